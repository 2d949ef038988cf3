namespace Ktmm.Reporting;

/// <summary>Which periods a chart shows.</summary>
public sealed record ChartOptions
{
    /// <summary>The periods shown; by default all that the series cover.</summary>
    public PeriodRange? Range { get; init; }

    /// <summary>The first period that is not history. The chart is shaded from then on, and its legend says so.</summary>
    public Period? ForecastFrom { get; init; }
}
