using System.Text.Json.Nodes;
using Ktmm.Model;
using static Ktmm.Solver.Tests.Documents.PublishedSchema;

namespace Ktmm.Solver.Tests.Documents;

public class AnalysisJsonTests
{
    private static readonly PeriodRange Range = PeriodRange.Parse("2001..2002");
    private static readonly Databank Data = new([new Series("g", Period.Annual(2000), [9, 10, 11]), new Series("y", Period.Annual(2000), [45, 51, 54])]);

    // The multiplier is 1 / (1 - 0.8) = 5.
    private static readonly Simulator Keynes = Simulator.Compile(MacroModel.Parse("c = 0.8*y\ny = c + g"));
    private static readonly Solution Baseline = Keynes.Solve(Data, Range);

    [Fact]
    public void AnalysesGiveTheirNumbers()
    {
        Comparison comparison = Keynes.Solve(Data, Range, Scenario.Empty.Shift("g", 2, Range)).Compare(Baseline);
        JsonNode multipliers = ResultOf(Keynes.Multipliers(Baseline, ["y"], ["g"]).ToJson())["multipliers"][0];
        Assert.Equal(5, (double)multipliers["impact"]["values"][1], 8);
        Assert.Equal(0, (double)multipliers["matrix"][1][0], 8);
        Assert.Equal(10, (double)ResultOf(comparison.ToJson())["difference"][1]["values"][0], 8);
        Assert.Equal(4, (double)ResultOf(Keynes.ReducedForm().ToJson())["coefficients"][0][0], 8);
        Assert.Equal(10, (double)ResultOf(Keynes.AttributeToTerms("y", comparison).ToJson())["total"]["values"][0], 8);
        Assert.Equal(1, (double)ResultOf(ForecastEvaluation.InSample(Baseline, Data, ["y"]).ToJson())["accuracy"][0]["rmse"], 8);
    }

    [Fact]
    public void RangesThatTravelAsJsonMergeIntoTheWholeRun()
    {
        StochasticSolution whole = Run(0, 40), merged = StochasticSolution.FromJson(Run(25, 15).ToJson()).Merge(StochasticSolution.FromJson(Run(0, 25).ToJson()));
        Assert.True(Accepts(whole.ToJson()));
        Assert.InRange(whole.Failures.Count, 1, 39);
        Assert.Equal(whole.Failures, merged.Failures);
        Assert.Equal(whole.Quantile("y", 0.3).Values.ToArray(), merged.Quantile("y", 0.3).Values);
        Assert.Equal(whole.ToJson(), merged.ToJson());
    }

    [Fact]
    public void SummaryGivesStatisticsAndCountsFailures()
    {
        StochasticSolution run = Run(0, 40);
        JsonNode summary = ResultOf(run.ToSummaryJson([0.1, 0.9]));
        Assert.Equal(run.Failures.Count, (int)summary["failures"]);
        Assert.Equal(run.Quantile("y", 0.9).Values[1], (double)summary["variables"][1]["quantiles"][1]["values"][1]);
    }

    [Fact]
    public void DrawLostWithoutAFailureIsRefused()
    {
        JsonNode document = JsonNode.Parse(Run(0, 40).ToJson());
        document["failures"] = new JsonArray();
        Assert.Contains("failures", Assert.Throws<DataException>(() => StochasticSolution.FromJson(document.ToJsonString())).Message, StringComparison.Ordinal);
    }

    // A large negative error leaves the root with no value, so some replications fail.
    private static StochasticSolution Run(int first, int count) =>
        Simulator.Compile(MacroModel.Parse("behavioural c = g\ny = sqrt(c - 9)")).SolveStochastic(
            Data, Range, Scenario.Empty, Shocks.Bootstrap(new([new Series("c", Period.Annual(1), [-3, 0.1, 0.5, 0.7, 1.7])])), new() { FirstReplication = first, Replications = count, Seed = 3 });
}
