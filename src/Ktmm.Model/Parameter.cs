using Ktmm.Model.Syntax;

namespace Ktmm.Model;

/// <summary>A stated number that any equation of a model may use. It is never estimated.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Value">Its value.</param>
/// <param name="Description">What it means.</param>
public sealed record Parameter(string Name, double Value, string Description = "")
{
    internal Place Place { get; init; }
}
