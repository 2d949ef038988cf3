using Ktmm.Model;
using Ktmm.Solver;

namespace Ktmm.Kenya.Macro;

/// <summary>Reasons to doubt an outlook that neither the estimator nor the solver can see.</summary>
internal static class OutlookChecks
{
    private const double SmallRise = 1e-4;
    private const double LargestCredibleMultiplier = 3;

    public static IEnumerable<Problem> OfData(Databank given, Databank complete, MacroModel model)
    {
        string[] changed = [.. given.Where(series => Accounts.Disagreements(series, complete[series.Name]).Any()).Select(series => series.Name)];
        if (changed.Length > 0)
        {
            yield return new($"These series disagreed with those that they are calculated from, and were calculated afresh: {string.Join(", ", changed)}.")
            {
                Severity = Severity.Warning,
                Variable = changed[0],
            };
        }

        IEnumerable<string> known = ModelText.Variables.Concat(model.Variables).Select(variable => variable.Name);
        foreach (string name in given.Select(series => series.Name).Except(known, Names.Comparer))
        {
            yield return new($"The model has no variable named {name}, so that series is not used.{Names.Suggest(name, known)}") { Severity = Severity.Warning, Variable = name };
        }
    }

    /// <summary>Tries a small rise in government consumption in the first year.</summary>
    public static IEnumerable<Problem> OfMultiplier(Simulator simulator, Databank data, Solution baseline)
    {
        Period year = baseline.Range.First;
        if (!simulator.Model.Determines("CGQY") && simulator.TrySolve(data, baseline.Range, out Solution? shocked, out _, baseline.Scenario.Scale("CGQY", 1 + SmallRise, year)))
        {
            double multiplier = (shocked["GDPREAL"][year] - baseline["GDPREAL"][year]) / (SmallRise * baseline["CGQY"][year]);
            if (multiplier is < 0 or > LargestCredibleMultiplier)
            {
                yield return new(Invariant($"The first-year multiplier of government consumption is {multiplier:0.0}, which is not credible. Do not judge policy by this version of the model."))
                {
                    Severity = Severity.Warning,
                    Variable = "GDPREAL",
                    Period = year,
                    Value = multiplier,
                };
            }
        }
    }
}
