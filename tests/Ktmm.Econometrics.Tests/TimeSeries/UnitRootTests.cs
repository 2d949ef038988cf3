using Ktmm.Econometrics.Tests.Reference;
using Ktmm.Econometrics.UnitRoots;

namespace Ktmm.Econometrics.Tests.TimeSeries;

public class UnitRootTests
{
    private static readonly Series Short = Simulated.Of("short", 4, 6, 5, 9, 7, 8, 12, 10);

    [Theory]
    [InlineData(5, 3)]
    [InlineData(7, 0)]
    [InlineData(0, 0)]
    [InlineData(1e9, 0.1)]
    [InlineData(-0.3, 1e-7)]
    public void AnExactLineIsRefusedByEveryTest(double start, double step)
    {
        Series line = Simulated.Of("line", Enumerable.Range(0, 30).Select(index => start + (step * index))), walk = new Simulated(1).Walk("walk", 30);
        List<Func<object>> tests =
        [
            () => UnitRoot.SarganBhargava(line), () => UnitRoot.Kpss(line), () => UnitRoot.OrderOfIntegration([walk, line]),
            () => EngleGranger.Test(walk, [line]), () => EngleGranger.Test(line, [walk]), () => Johansen.Test([walk, line]),
        ];
        foreach (Deterministic terms in Enum.GetValues<Deterministic>())
        {
            tests.AddRange(() => UnitRoot.Adf(line, terms), () => UnitRoot.Adf(line, terms, 0), () => UnitRoot.PhillipsPerron(line, terms));
        }

        Assert.All(tests, test => RefusedAsExact("line", test));
    }

    [Fact]
    public void AnExactRecursionIsRefused()
    {
        Series growth = Simulated.Of("growth", Enumerable.Range(0, 30).Select(index => 100 * Math.Pow(1.05, index)));
        Series seasons = Simulated.Of("seasons", Enumerable.Range(0, 40).Select(index => Math.Pow(index % 4, 2)));
        RefusedAsExact("growth", () => UnitRoot.Adf(growth));
        RefusedAsExact("growth", () => UnitRoot.PhillipsPerron(growth));
        RefusedAsExact("log(growth)", () => UnitRoot.Adf(growth.Log()));
        RefusedAsExact("seasons", () => UnitRoot.Adf(seasons));
    }

    [Fact]
    public void AShortSampleCapsTheChoiceOfLagsAndSaysSo()
    {
        UnitRootResult automatic = UnitRoot.Adf(Short, Deterministic.Trend), asked = UnitRoot.Adf(Short, Deterministic.Trend, options: new() { MaxLags = 5 });
        Assert.Equal((0, 0, 1), (automatic.Lags, automatic.MaxLags, asked.MaxLags));
        Assert.Contains("capped at 0", automatic.ToString());
        Assert.Contains(asked.Warnings, warning => warning.Message.Contains("capped at 1, not 5"));
        Assert.Contains(automatic.Warnings, warning => warning.Message.Contains("extrapolated"));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(2)]
    [InlineData(-1)]
    [InlineData(int.MaxValue)]
    public void TooManyLagsAreRefusedWithTheLargestFeasibleNumber(int lags)
    {
        Assert.Contains("largest feasible number is 1", Assert.Throws<EstimationException>(() => UnitRoot.Adf(Short, Deterministic.Trend, lags)).Message);
        Assert.Equal(2, UnitRoot.Adf(Short, Deterministic.Trend, 1).Regression.DegreesOfFreedom);
    }

    [Fact]
    public void ANarrowRejectionAfterChoosingLagsInAShortSampleIsFlagged()
    {
        Simulated draw = new(1);
        Series walk = Enumerable.Range(0, 2000).Select(_ => draw.Walk("x", 25)).First(series => UnitRoot.Adf(series) is { Lags: 1, PValue: > 0.01 and < 0.05 });
        Assert.Contains("too often", Assert.Single(UnitRoot.Adf(walk).Warnings).Message);
        Assert.Empty(UnitRoot.Adf(walk, lags: 1).Warnings);
    }

    [Fact]
    public void APegThatBreaksLateCapsTheLagsOrNamesTheRedundantOne()
    {
        Series peg = Simulated.Of("peg", [.. Enumerable.Repeat(7.0, 26), 9, 8, 13, 11]);

        // The last level is 7 plus the three changes before it, so a third lag adds nothing.
        Assert.Equal(2, UnitRoot.Adf(peg).MaxLags);
        Assert.Equal("d(peg)(-3)", Assert.Throws<EstimationException>(() => UnitRoot.Adf(peg, lags: 3)).Variable);
    }

    [Fact]
    public void AGapIsAnErrorButMissingEndsAreNot()
    {
        Series walk = new Simulated(1).Walk("walk", 30), gap = Series.Generate("gap", walk.Range, period => period.Year == 1910 ? double.NaN : walk[period]);
        Assert.Equal(Period.Annual(1910), Assert.Throws<EstimationException>(() => UnitRoot.Adf(gap)).Period);
        Assert.Equal(UnitRoot.Adf(walk).Statistic, UnitRoot.Adf(walk.Slice(PeriodRange.Parse("1890..1950"))).Statistic);
    }

    [Fact]
    public void BadChoicesAreRefused()
    {
        Series walk = new Simulated(1).Walk("walk", 30);
        Func<object>[] calls =
        [
            () => UnitRoot.Adf(walk, (Deterministic)3), () => UnitRoot.Kpss(walk, (Deterministic)(-1)), () => UnitRoot.Kpss(walk, Deterministic.None),
            () => UnitRoot.Adf(walk, options: new() { MaxLags = -1 }), () => UnitRoot.Adf(walk, options: new() { Criterion = (LagCriterion)9 }),
            () => UnitRoot.PhillipsPerron(walk, lags: 29), () => UnitRoot.Kpss(walk, lags: -1), () => UnitRoot.Adf(walk).Rejects(5),
            () => UnitRoot.Adf(Simulated.Of("one", 1)), () => UnitRoot.PhillipsPerron(Simulated.Of("three", 1, 3, 2)), () => UnitRoot.Kpss(Simulated.Of("few", 1, 3, 2, 5)),
            () => UnitRoot.OrderOfIntegration([]), () => UnitRoot.OrderOfIntegration([walk], new() { MaxOrder = -1 }), () => UnitRoot.OrderOfIntegration([walk])["wlak"],
        ];
        Assert.All(calls, call => Assert.Throws<EstimationException>(call));
        Assert.Contains("whatever the data", Assert.Single(UnitRoot.Kpss(walk, lags: 25).Warnings).Message);
    }

    [Theory]
    [InlineData("lrm")]
    [InlineData("lry")]
    [InlineData("ibo")]
    [InlineData("ide")]
    public void TheTRatioRuleStopsAtTheLongestSignificantLag(string name)
    {
        Series series = ReferenceCase.LoadData("denmark.csv")[name];
        int expected = Enumerable.Range(0, 9).Last(lags => lags == 0
            || Math.Abs(UnitRoot.Adf(series.Slice(new(series.Range.First + 8 - lags, series.Range.Last)), lags: lags).Regression.Coefficients[^1].Statistic.Value) > 1.645);
        Assert.Equal(expected, UnitRoot.Adf(series, options: new() { Criterion = LagCriterion.TRatio, MaxLags = 8 }).Lags);
    }

    [Fact]
    public void PValuesRiseWithTauAndPassThroughTheCriticalValues()
    {
        foreach ((Deterministic terms, int variables) in Enumerable.Range(1, 12).SelectMany(count => new[] { (Deterministic.Constant, count), (Deterministic.Trend, count) }).Append((Deterministic.None, 1)))
        {
            foreach (int size in new[] { variables + 1, variables + 2, variables + 4, 20, 25, 100, 100_000 })
            {
                CriticalValues critical = DickeyFullerDistribution.CriticalValues(terms, variables, size);
                double PValue(double tau) => DickeyFullerDistribution.PValue(tau, terms, variables, size);
                foreach ((double level, double value) in new[] { (0.01, critical.OnePercent), (0.05, critical.FivePercent), (0.1, critical.TenPercent.Value) })
                {
                    Assert.True(PValue(value - 1e-9) < level && PValue(value + 1e-9) > level, $"{terms}, N = {variables}, n = {size}, level {level}");
                }

                double[] curve = [.. Enumerable.Range(-60, 80).Select(step => PValue(step / 4.0))];
                Assert.Equal(curve.Order(), curve);
                Assert.True(curve[0] >= 0 && curve[^1] <= 1);
            }
        }
    }

    [Fact]
    public void ThePValueAndTheCriticalValueGiveOneVerdict()
    {
        Simulated draw = new(25);
        for (int trial = 0; trial < 500; trial++)
        {
            Series series = draw.Autoregression("x", 26, 0.6);
            Assert.All([UnitRoot.Adf(series, lags: 0), UnitRoot.PhillipsPerron(series)], test => Assert.Equal(test.Statistic < test.CriticalValues.FivePercent, test.Rejects()));
            Assert.All([UnitRoot.Kpss(series), UnitRoot.SarganBhargava(series)], test => Assert.Equal(test.Statistic > test.CriticalValues.FivePercent, test.Rejects()));
        }
    }

    [Fact]
    public void OneCallGivesTheOrderOfEachSeries()
    {
        Simulated draw = new(2);
        Series twice = Simulated.Accumulate("twice", draw.Walk("e", 200));
        IntegrationResult table = UnitRoot.OrderOfIntegration([draw.Noise("noise", 200), draw.Walk("walk", 200), twice, Simulated.Accumulate("thrice", twice)]);

        Assert.Equal([0, 1, 2, null], table.Variables.Select(item => item.Order));
        Assert.Equal(["twice", "d(twice)", "d(d(twice))"], table["TWICE"].Stages.Select(stage => stage.Adf.Variable));
        Assert.Equal(UnitRoot.Kpss(twice.Diff()).Statistic, table["twice"].Stages[1].Kpss.Statistic);
        Assert.Contains("above I(2)", table.ToString());
        IntegrationResult trending = UnitRoot.OrderOfIntegration([draw.Walk("walk", 200, 1)], new() { Deterministic = Deterministic.Trend, Lags = 2 });
        Assert.Equal([(Deterministic.Trend, 2), (Deterministic.Constant, 2)], trending["walk"].Stages.Select(stage => (stage.Adf.Deterministic, stage.Adf.Lags)));
    }

    [Fact]
    public void TheTableSaysWhereAnOrderIsInDoubt()
    {
        IntegrationResult tooShort = UnitRoot.OrderOfIntegration([Short]);
        Assert.Null(tooShort["short"].Order);
        Assert.Contains(tooShort.Warnings, warning => warning.Message.Contains("undecided"));

        // Eight needless lags cost ADF the power that Phillips-Perron keeps.
        Assert.Contains(UnitRoot.OrderOfIntegration([new Simulated(1).Noise("noise", 30)], new() { Lags = 8 }).Warnings, warning => warning.Message.Contains("disagree on noise"));
        Series[] flat = [Simulated.Of("a", 1, 1, 1, 1), Simulated.Of("b", 2, 2, 2, 2)];
        Assert.Equal(["a", "b"], Assert.Throws<EstimationException>(() => UnitRoot.OrderOfIntegration(flat)).Problems.Select(problem => problem.Variable));
    }

    private static void RefusedAsExact(string name, Func<object> test)
    {
        EstimationException error = Assert.Throws<EstimationException>(test);
        Assert.Contains("no random variation", error.Message);
        Assert.Equal(name, error.Variable);
    }
}
