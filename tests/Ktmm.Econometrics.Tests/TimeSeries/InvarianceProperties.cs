namespace Ktmm.Econometrics.Tests.TimeSeries;

/// <summary>Results do not depend on the units of a series, or on the order of regressors.</summary>
public class InvarianceProperties
{
    private const double Tolerance = 1e-8;

    [SeededProperty]
    public void UnitRootTests(int seed, sbyte units, byte level)
    {
        Series walk = new Simulated(seed).Walk("x", 40), other = (walk + (100.0 * level)) * Factor(units);
        Func<Series, UnitRootResult>[] tests =
        [
            series => UnitRoot.Adf(series), series => UnitRoot.Adf(series, Deterministic.Trend, options: new() { Criterion = LagCriterion.TRatio }),
            series => UnitRoot.PhillipsPerron(series), series => UnitRoot.Kpss(series, Deterministic.Trend), UnitRoot.SarganBhargava,
        ];
        Assert.All(tests, test => Close.Equal(test(walk).Statistic, test(other).Statistic, Tolerance));
    }

    [SeededProperty]
    public void EngleGrangerTest(int seed, sbyte first, sbyte second)
    {
        (Series y, Series a, Series b) = Walks(seed);
        Close.Equal(EngleGranger.Test(y, [a, b]).Statistic, EngleGranger.Test(y * Factor(first), [b * Factor(second), a]).Statistic, Tolerance);
    }

    [SeededProperty]
    public void JohansenTest(int seed, sbyte first, sbyte second, byte model)
    {
        (Series y, Series a, Series b) = Walks(seed);
        JohansenCase terms = (JohansenCase)((model % 5) + 1);
        JohansenResult plain = Johansen.Test([y, a, b], terms), other = Johansen.Test([y * Factor(first), b * Factor(second), a], terms);

        Assert.All(plain.Trace.Zip(other.Trace), pair => Close.Equal(pair.First.Statistic, pair.Second.Statistic, Tolerance));
        Close.Equal(plain.Normalise(1).Beta[2][0], other.Normalise(1).Beta[1][0] * Factor(second) / Factor(first), Tolerance);
        Close.Equal(plain.Normalise(1).Alpha[2][0], other.Normalise(1).Alpha[1][0] * Factor(first) / Factor(second), Tolerance);
    }

    [SeededProperty]
    public void RecursiveEstimates(int seed, sbyte first, sbyte second, byte year)
    {
        (Series y, Series a, Series b) = Walks(seed);
        Series shift = Series.Dummy(y.Range, new(y.Range.First, y.Range.First + (year % 39)));
        RecursiveResult plain = RecursiveLeastSquares.Fit(y, [a, b, shift]), other = RecursiveLeastSquares.Fit(y * Factor(first), [shift * Factor(second), b * Factor(second), a]);

        Close.Equal(plain.Residuals, other.Residuals / Factor(first), Tolerance);
        Close.Equal(plain["b"].Estimate, other.Coefficients[2].Estimate * Factor(second) / Factor(first), Tolerance);
        Assert.Equal(plain.Coefficients[0].Estimate.AvailableRange, other.Coefficients[0].Estimate.AvailableRange);
        Assert.Equal(plain.Cusum.Crossings, other.Cusum.Crossings);
    }

    [SeededProperty]
    public void LongRunSolution(int seed, sbyte first, sbyte second)
    {
        (Series y, Series a, Series b) = Walks(seed);
        AdlResult plain = Adl.Fit(y, [a, b], 2), other = Adl.Fit(y * Factor(first), [b * Factor(second), a], 2);

        Close.Equal(plain.LongRun["b"].Estimate, other.LongRun[1].Estimate * Factor(second) / Factor(first), Tolerance);
        Close.Equal(plain.LongRun["a"].PValue.Value, other.LongRun["a"].PValue.Value, Tolerance);
        Close.Equal(plain.LagTests[1].Statistic, other.LagTests[1].Statistic, Tolerance);
    }

    [SeededProperty(MaxTest = 25)]
    public void Reduction(int seed, sbyte units)
    {
        (Series y, Series[] general) = GeneralToSpecificTests.Economy(new(seed));
        IEnumerable<string> Path(Series dependent, IEnumerable<Series> regressors) =>
            GeneralToSpecific.Reduce(dependent, regressors, new() { OutlierSignificance = 0.01 }).Path.Select(step => step.Coefficient.Name);
        Assert.Equal(Path(y, general), Path(y * Factor(units), general.Reverse().Select((series, index) => (series * Factor(units * index)).With(series.Name))));
    }

    private static double Factor(int units) => (units % 2 == 0 ? 1 : -3) * Math.Pow(10, units % 13);

    private static (Series Y, Series A, Series B) Walks(int seed)
    {
        Simulated draw = new(seed);
        return (draw.Walk("y", 40), draw.Walk("a", 40), draw.Walk("b", 40));
    }
}
