using Xunit.Abstractions;

namespace Ktmm.Econometrics.Tests.TimeSeries;

public class GeneralToSpecificTests(ITestOutputHelper output)
{
    private static readonly string[] Truth = ["y(-1)", "a", "b(-1)"];

    [Fact]
    public void RecoversAKnownModel()
    {
        const int Trials = 200, Irrelevant = 8;
        Simulated draw = new(1992);
        int relevant = 0, irrelevant = 0, exact = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            (Series y, Series[] general) = Economy(draw);
            string[] chosen = NamesIn(GeneralToSpecific.Reduce(y, general, new() { Significance = 0.01 }));
            relevant += chosen.Intersect(Truth).Count();
            irrelevant += chosen.Except(Truth).Count();
            exact += chosen.SequenceEqual(Truth) ? 1 : 0;
        }

        output.WriteLine($"Relevant {relevant}, irrelevant {irrelevant}, exact {exact}");

        // An irrelevant term stays by its own t test, or now and then to satisfy one of six other tests at 1%.
        Assert.InRange(relevant, 0.99 * 3 * Trials, 3 * Trials);
        Simulated.AssertRate(0.01, irrelevant, Irrelevant * Trials, allowance: 0.06 / Irrelevant);
        Simulated.AssertRate(Math.Pow(0.99, Irrelevant), exact, Trials, allowance: 0.06);
    }

    [Fact]
    public void EveryStepIsAdmissibleAndOnTheGeneralSample()
    {
        (Series y, Series[] general) = Economy(new(1));
        List<double> reports = [];
        ReductionResult result = GeneralToSpecific.Reduce(y, general, progress: new Recorder(reports));

        Assert.Equal(general.Length - result.Regression.Regressors.Count, result.Path.Count);
        Assert.True(result.Path.Count >= 6);
        RegressionResult before = result.General;
        foreach (ReductionStep step in result.Path)
        {
            Series[] removed = [.. general.Except(step.Regression.Regressors)];
            Assert.Equal(before.Regressors.Except(step.Regression.Regressors).Single().Name, step.Coefficient.Name);
            Assert.True(before.Coefficients[step.Coefficient.Name].PValue >= 0.05);
            Assert.Equal(result.General.Sample, step.Regression.Sample);
            Assert.True(step.Regression.Diagnose().Passes(0.01));
            Close.Equal(step.Regression.OmittedVariables(removed).Statistic, step.ReductionTest.Statistic, 1e-9);
            Assert.False(step.ReductionTest.Rejects());
            Assert.Contains($"Remove {step.Coefficient.Name} ", result.ToString());
            before = step.Regression;
        }

        Assert.Equal(reports.Order(), reports);
        Assert.Equal(1, reports[^1]);
    }

    [Fact]
    public void SparesWhatTheUserFixes()
    {
        (Series y, Series[] general) = Economy(new(1));
        Assert.DoesNotContain("c(-1)", NamesIn(GeneralToSpecific.Reduce(y, general)));
        ReductionResult result = GeneralToSpecific.Reduce(y, general, new() { Keep = ["C(-1)", "constant"] });

        Assert.Contains("c(-1)", NamesIn(result));
        Assert.Empty(result.Warnings);
        Assert.Contains("Did you mean", Assert.Throws<EstimationException>(() => GeneralToSpecific.Reduce(y, general, new() { Keep = ["c(-3)"] })).Message);
    }

    [Fact]
    public void KeepsAnInsignificantTermThatADiagnosticNeeds()
    {
        // A dummy with t of 4 misses this strict level, but without it the residuals are far from normal.
        Simulated draw = new(4);
        Series x = draw.Noise("x", 60), dummy = Series.Dummy(x.Range, Period.Annual(1930));
        Series y = (5 * x) + (draw.Noise("e", 60) * (1 - dummy)) + (5 * dummy);
        ReductionOptions options = new() { Significance = 1e-8 };
        ReductionResult result = GeneralToSpecific.Reduce(y, [x, dummy], options);

        Assert.Equal(["x", dummy.Name], NamesIn(result));
        Assert.Equal(dummy.Name, Assert.Single(result.Warnings).Variable);
        Assert.Equal(["x"], NamesIn(GeneralToSpecific.Reduce(y, [x, dummy], options with { DiagnosticSignificance = 1e-15 })));
    }

    [Fact]
    public void ProposesDummiesForOutliersAndOtherwiseSaysThatTheGeneralModelFails()
    {
        Simulated draw = new(6);
        Series x = draw.Noise("x", 60), idle = draw.Noise("idle", 60);
        Series y = x + draw.Noise("e", 60) + (12 * Series.Dummy(x.Range, Period.Annual(1930))) - (7 * Series.Dummy(x.Range, Period.Annual(1960)));
        ReductionResult plain = GeneralToSpecific.Reduce(y, [x, idle]), mended = GeneralToSpecific.Reduce(y, [x, idle], new() { OutlierSignificance = 0.001 });

        Assert.Contains(plain.Warnings, warning => warning.Message.Contains("general model fails") && warning.Message.Contains("Jarque-Bera"));
        Assert.Equal(["x", "@during(1930)", "@during(1960)"], NamesIn(mended));
        Assert.Equal([ReductionAction.AddDummy, ReductionAction.AddDummy, ReductionAction.Remove], mended.Path.Select(step => step.Action));
        Assert.Empty(mended.Warnings);
        Assert.Equal(6, GeneralToSpecific.Reduce(y, [x], new() { OutlierSignificance = 0.5 }).Path.Count(step => step.Action == ReductionAction.AddDummy));
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 1)]
    public void NoiseReducesToOneCoefficient(bool constant, int regressors)
    {
        Simulated draw = new(7);
        ReductionResult result = GeneralToSpecific.Reduce(draw.Noise("y", 50), [draw.Noise("a", 50), draw.Noise("b", 50)], new() { Constant = constant, Significance = 0.001 });
        Assert.Equal(regressors, result.Regression.Regressors.Count);
    }

    [Fact]
    public void RefusesBadInputAndCanBeCancelled()
    {
        (Series y, Series[] general) = Economy(new(1));
        Assert.Contains("exact", Assert.Throws<EstimationException>(() => GeneralToSpecific.Reduce(2 * general[0], general)).Message);
        Assert.Throws<EstimationException>(() => GeneralToSpecific.Reduce(y, general, new() { Significance = 5 }));
        Assert.Throws<EstimationException>(() => GeneralToSpecific.Reduce(y, general, new() { OutlierSignificance = 2.5 }));
        Assert.Throws<OperationCanceledException>(() => GeneralToSpecific.Reduce(y, general, cancellationToken: new(canceled: true)));
    }

    /// <summary>y = 0.5 y(-1) + a - b(-1) + e over 100 years, inside a model with two lags of y, a, b and c.</summary>
    internal static (Series Dependent, Series[] General) Economy(Simulated draw)
    {
        Series[] drivers = [.. "abc".Select(name => draw.Autoregression(name.ToString(), 103, 0.5))];
        Series y = Simulated.Accumulate("y", drivers[0] - drivers[1].Lag() + draw.Noise("e", 103), 0.5);
        return (y, [.. Adl.Fit(y, drivers, 2).Regression.Regressors]);
    }

    private static string[] NamesIn(ReductionResult result) => [.. result.Regression.Regressors.Select(series => series.Name)];

    private sealed class Recorder(List<double> reports) : IProgress<double>
    {
        public void Report(double value) => reports.Add(value);
    }
}
