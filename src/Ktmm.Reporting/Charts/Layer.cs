namespace Ktmm.Reporting.Charts;

internal enum Shape
{
    Line,
    Band,
    Bars,
    Points,
}

/// <summary>One thing drawn, with its entry in the legend.</summary>
internal sealed record Layer(Shape Shape, string Label, Series Values, string Colour)
{
    /// <summary>The other edge of a band, or the foot of stacked bars.</summary>
    public Series? Foot { get; init; }

    /// <summary>An SVG dash pattern; empty for a solid line.</summary>
    public string Dashes { get; init; } = "";

    public IEnumerable<Series> Extents => Foot is null ? [Values] : [Values, Foot];
}
