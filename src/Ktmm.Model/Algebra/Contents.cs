namespace Ktmm.Model.Algebra;

/// <summary>Rare kinds of node that an expression holds somewhere, so that most trees need no walk to rule them out.</summary>
[Flags]
internal enum Contents : byte
{
    None = 0,

    /// <summary>A name that typed C# made from a <see cref="Coefficient"/>.</summary>
    Declaration = 1,
    YearAgo = 2,

    /// <summary>A calendar term, or a value at a fixed date.</summary>
    Date = 4,
}
