namespace Ktmm.Reporting;

/// <summary>How a table over periods is laid out.</summary>
public sealed record TableOptions
{
    /// <summary>The periods shown; by default all that the series cover.</summary>
    public PeriodRange? Range { get; init; }

    /// <summary>The first period that is not history. A note says so, and HTML and xlsx shade the cells from then on.</summary>
    public Period? ForecastFrom { get; init; }

    /// <summary>The decimal places shown; by default each series gets enough for four digits of its largest value.</summary>
    public int? Decimals { get; init; }

    /// <summary>Whether each period is a row instead of a column; by default, where there are over 12 periods and more periods than series.</summary>
    public bool? PeriodsDown { get; init; }
}
