namespace Ktmm.Econometrics;

/// <summary>A path with the bounds inside which a stable equation should keep it. All three series cover the same periods.</summary>
[TypeFormatterSource]
public sealed class BandedSeries
{
    internal BandedSeries(Series path, Series lower, Series upper) => (Path, Lower, Upper) = (path, lower, upper);

    /// <summary>The statistic in each period; missing where it does not exist.</summary>
    public Series Path { get; }

    /// <summary>The lower bound.</summary>
    public Series Lower { get; }

    /// <summary>The upper bound.</summary>
    public Series Upper { get; }

    /// <summary>The periods in which the path is outside its bounds; empty where it stays inside.</summary>
    public IReadOnlyList<Period> Crossings => field ??= [.. Path.Range.Where(period => Path[period] < Lower[period] || Path[period] > Upper[period])];

    /// <summary>A table of the path and its bounds.</summary>
    public override string ToString() => TextTable.OfSeries([Path, Lower, Upper], Path.Range);
}
