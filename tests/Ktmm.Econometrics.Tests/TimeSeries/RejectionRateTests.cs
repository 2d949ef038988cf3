using Xunit.Abstractions;

namespace Ktmm.Econometrics.Tests.TimeSeries;

/// <summary>Each test should reject a true null 5% of the time, and a plainly false one nearly always.</summary>
public class RejectionRateTests(ITestOutputHelper output)
{
    private const int Trials = 3000;

    [Theory]
    [InlineData(Deterministic.None, 25, 0)]
    [InlineData(Deterministic.Constant, 12, 0)]
    [InlineData(Deterministic.Constant, 25, 1)]
    [InlineData(Deterministic.Trend, 25, 0)]
    [InlineData(Deterministic.Trend, 200, null)]
    public void Adf(Deterministic terms, int length, int? lags) =>
        HoldsItsLevel(draw => UnitRoot.Adf(draw.Walk("x", length, terms == Deterministic.Trend ? 1 : 0), terms, lags).Rejects());

    [Fact]
    public void AdfWithAutocorrelatedChanges() => HoldsItsLevel(draw => UnitRoot.Adf(Simulated.Accumulate("x", draw.Autoregression("e", 200, 0.6))).Rejects());

    [Theory]
    [InlineData(Deterministic.None)]
    [InlineData(Deterministic.Constant)]
    [InlineData(Deterministic.Trend)]
    public void PhillipsPerron(Deterministic terms) => HoldsItsLevel(draw => UnitRoot.PhillipsPerron(draw.Walk("x", 200), terms).Rejects());

    [Theory]
    [InlineData(Deterministic.Constant, 10, 0)]
    [InlineData(Deterministic.Trend, 25, 0)]
    [InlineData(Deterministic.Constant, 200, null)]
    public void Kpss(Deterministic terms, int length, int? lags) => HoldsItsLevel(draw => UnitRoot.Kpss(draw.Noise("x", length), terms, lags).Rejects());

    [Theory]
    [InlineData(10)]
    [InlineData(65)]
    public void SarganBhargava(int length) => HoldsItsLevel(draw => UnitRoot.SarganBhargava(draw.Walk("x", length)).Rejects());

    [Theory]
    [InlineData(Deterministic.Constant, 2, 25, 0)]
    [InlineData(Deterministic.Trend, 4, 50, 0)]
    [InlineData(Deterministic.Constant, 3, 200, 1)]
    public void EngleGrangerTauAndDurbinWatson(Deterministic terms, int variables, int length, int lags)
    {
        EngleGrangerResult Run(Simulated draw) => EngleGranger.Test(draw.Walk("y", length), Walks(draw, variables - 1, length), terms, lags);
        HoldsItsLevel(draw => Run(draw).Rejects());
        HoldsItsLevel(draw => Run(draw) is var result && result.DurbinWatson > result.DurbinWatsonCriticalValue);
    }

    [Theory]
    [InlineData(JohansenCase.None)]
    [InlineData(JohansenCase.RestrictedConstant)]
    [InlineData(JohansenCase.UnrestrictedConstant)]
    [InlineData(JohansenCase.RestrictedTrend)]
    [InlineData(JohansenCase.UnrestrictedTrend)]
    public void JohansenTraceAndMaximumEigenvalue(JohansenCase model)
    {
        // Each table assumes that the data have the trend that its case allows.
        Series trend = Series.Trend(new(Simulated.Start, Simulated.Start + 299));
        Series shape = model == JohansenCase.UnrestrictedTrend ? 0.05 * trend * trend : model >= JohansenCase.UnrestrictedConstant ? trend : 0 * trend;
        JohansenResult Run(Simulated draw) => Johansen.Test([draw.Walk("x", 300) + shape, draw.Walk("y", 300)], model, 0);
        HoldsItsLevel(draw => Run(draw).Rank > 0);
        HoldsItsLevel(draw => Run(draw).MaximumEigenvalue[0].PValue < 0.05);
    }

    [Fact]
    public void JohansensSmallSamplePValueMendsTheExcessOfRejections()
    {
        JohansenResult Run(Simulated draw) => Johansen.Test(Walks(draw, 3, 40), JohansenCase.RestrictedConstant, 0);
        HoldsItsLevel(draw => Run(draw).Trace[0].SmallSamplePValue < 0.05);
        Assert.True(Count(draw => Run(draw).Rank > 0) > 0.07 * Trials);
    }

    [Fact]
    public void FalseNullsAreRejected()
    {
        Simulated draw = new(1);
        Series stationary = draw.Autoregression("u", 300, 0.5), walk = draw.Walk("x", 300, drift: 0.5), partner = (2 * walk) + stationary;
        Assert.True(UnitRoot.Adf(stationary).Rejects(0.001));
        Assert.True(UnitRoot.PhillipsPerron(stationary).Rejects(0.001));
        Assert.True(UnitRoot.SarganBhargava(stationary).Rejects(0.001));
        Assert.True(UnitRoot.Kpss(walk).Rejects(0.001));
        Assert.True(EngleGranger.Test(partner, [walk]).Rejects(0.001));
        Assert.True(Johansen.Test([partner, walk]).Trace[0].Rejects(0.001));
    }

    private static IEnumerable<Series> Walks(Simulated draw, int count, int length) => Enumerable.Range(0, count).Select(index => draw.Walk($"x{index}", length));

    private void HoldsItsLevel(Func<Simulated, bool> rejects) => Simulated.AssertRate(0.05, Count(rejects), Trials);

    private int Count(Func<Simulated, bool> rejects)
    {
        Simulated draw = new(1987);
        int count = Enumerable.Range(0, Trials).Count(_ => rejects(draw));
        output.WriteLine(FormattableString.Invariant($"Rejected {100.0 * count / Trials:0.0}%"));
        return count;
    }
}
