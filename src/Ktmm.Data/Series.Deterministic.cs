namespace Ktmm.Data;

// Series that depend on the calendar alone.
public sealed partial class Series
{
    /// <summary>The same value in every period.</summary>
    public static Series Constant(string name, PeriodRange range, double value) => Generate(name, range, _ => value);

    /// <summary>A series with the value that a function gives for each period.</summary>
    public static Series Generate(string name, PeriodRange range, Func<Period, double> value) => Adopt(name, range.First, [.. range.Select(value)]);

    /// <summary>1 during a period or range and 0 elsewhere, named <c>@during(1993)</c>.</summary>
    public static Series Dummy(PeriodRange range, PeriodRange during) =>
        Generate(during.Count == 1 ? $"@during({during.First})" : $"@during({during})", range, period => during.Contains(period) ? 1 : 0);

    /// <summary>1 in one quarter or month of each year and 0 elsewhere, named <c>@seas(2)</c>.</summary>
    /// <exception cref="DataException">A year of this frequency has no such season.</exception>
    public static Series SeasonalDummy(PeriodRange range, int season)
    {
        Period first = Period.Of(range.Frequency, range.First.Year, season);
        return Generate(Invariant($"@seas({season})"), range, period => period.Season == first.Season ? 1 : 0);
    }

    /// <summary>Periods since <paramref name="origin"/>, by default the first of the range, named <c>@trend(1970)</c>.</summary>
    public static Series Trend(PeriodRange range, Period? origin = null)
    {
        Period zero = origin ?? range.First;
        return Generate($"@trend({zero})", range, period => period - zero);
    }
}
