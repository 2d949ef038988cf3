using Ktmm.Solver;

namespace Ktmm.Reporting.Tables;

/// <summary>Differences from a baseline, under units that tell percent from percentage points.</summary>
internal static class Differences
{
    public static Series Of(Comparison comparison, string variable, DifferenceKind kind)
    {
        Series baseline = comparison.Baseline[variable];
        bool percent = kind switch
        {
            DifferenceKind.Automatic => baseline.Unit.Length > 0 && !baseline.Unit.StartsWith('%') && baseline.Values.All(value => value > 0),
            DifferenceKind.Absolute => false,
            DifferenceKind.Percent => true,
            _ => throw new DataException("A difference is Automatic, Absolute or Percent."),
        };
        return percent
            ? comparison.PercentDifference(variable).With(unit: "% of baseline", provenance: Provenance.Unspecified)
            : comparison.Difference(variable).With(unit: Unit(baseline.Unit), provenance: Provenance.Unspecified);
    }

    public static string Caption(string unit) => SeriesSet.WithUnit("Difference from the baseline", unit);

    /// <summary>The unit of a difference between two values in this unit.</summary>
    public static string Unit(string unit) => unit.StartsWith('%') ? "Percentage points" + unit[1..] : unit;
}
