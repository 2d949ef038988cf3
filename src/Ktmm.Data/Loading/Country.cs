namespace Ktmm.Data;

/// <summary>A country or region, as a data file names it.</summary>
/// <param name="Code">The publisher's code, such as <c>KEN</c>; empty where the file gives none.</param>
/// <param name="Name">The name; empty where the file gives none.</param>
public sealed record Country(string Code, string Name)
{
    /// <summary>The name and the code, as <c>Kenya (KEN)</c>.</summary>
    public override string ToString() => Code.Length > 0 && Name.Length > 0 ? $"{Name} ({Code})" : Code + Name;
}
