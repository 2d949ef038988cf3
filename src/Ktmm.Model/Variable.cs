using Ktmm.Model.Syntax;

namespace Ktmm.Model;

/// <summary>The description of a model's variable.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Description">What it measures.</param>
/// <param name="Unit">The unit of its values.</param>
public sealed record Variable(string Name, string Description = "", string Unit = "")
{
    internal Place Place { get; init; }
}
