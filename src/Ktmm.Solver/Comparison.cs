namespace Ktmm.Solver;

/// <summary>A solution set against a baseline.</summary>
[TypeFormatterSource]
public sealed class Comparison
{
    internal Comparison(Solution solution, Solution baseline)
    {
        (Solution, Baseline) = (solution, baseline);
        Range = solution.Range.Overlap(baseline.Range) ?? throw new SolverException($"A solution over {solution.Range} cannot be compared with one over {baseline.Range}.");
    }

    /// <summary>The solution that is compared.</summary>
    public Solution Solution { get; }

    /// <summary>What it is compared with.</summary>
    public Solution Baseline { get; }

    /// <summary>The periods that both cover.</summary>
    public PeriodRange Range { get; }

    /// <summary>The solution less the baseline, in the variable's own units.</summary>
    public Series Difference(string variable)
    {
        Series values = Solution[variable];
        return (values - Baseline[variable]).With(values.Name, values.Description, values.Unit);
    }

    /// <summary>The difference, in percent of the baseline's size, so that it has the sign of the difference.</summary>
    /// <exception cref="DataException">The baseline is zero in some period.</exception>
    public Series PercentDifference(string variable)
    {
        Series difference = Difference(variable);
        return (100 * difference / Baseline[variable].Abs()).With(difference.Name, difference.Description, "%");
    }

    /// <summary>A table of the differences in the first few variables.</summary>
    public override string ToString() =>
        "Difference from the baseline\n" + Solution.Print([.. Solution.Endogenous.Intersect(Baseline.Endogenous, Names.Comparer)], Difference, Range);
}
