using static Ktmm.Econometrics.Tests.RegressionData;

namespace Ktmm.Econometrics.Tests;

public class RegressionInputTests
{
    private static readonly Series Y = Annual("y", 3, 4, 8, 9, 11, 15), X = Annual("x", 1, 2, 3, 4, 5, 6), Z = Annual("z", 2, 1, 4, 3, 5, 7);

    [Fact]
    public void AConstantWithEverySeasonalDummyIsRefusedNamingThem()
    {
        Series y = new("y", Period.Quarterly(2001, 1), new Random(1).White("y", 20).Values), x = new("x", y.Range.First, new Random(2).White("x", 20).Values);
        Series[] seasons = [.. Enumerable.Range(1, 4).Select(season => Series.SeasonalDummy(y.Range, season))];

        Refused(() => Ols.Fit(y, [x, .. seasons]), "regressors constant, @seas(1), @seas(2), @seas(3), @seas(4) are linearly dependent");

        RegressionResult identified = Ols.Fit(y, seasons, new() { Restrictions = ["[1] + [2] + [3] + [4] = 0"] });
        Close.Equal(y.Values.Average(), identified.Coefficients[0].Estimate, 1e-13);
        Assert.Null(identified.RestrictionTest);
        Assert.Contains("cannot be tested", Assert.Single(identified.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void EveryDependentColumnIsReported()
    {
        EstimationException failure = Refused(
            () => Ols.Fit(Y, [X, Series.Dummy(Y.Range, Period.Annual(1993)), (0.1 * X).With("tenth")]), "@during(1993) is zero throughout 2001..2006", "x, tenth are");
        Assert.Equal(["@during(1993)", "tenth"], failure.Problems.Select(problem => problem.Variable));
    }

    [Fact]
    public void ADependenceHiddenByRoundingIsFound()
    {
        Series level = (Kenya["gdp"].Log() + 1000).With("p");
        Refused(() => Ols.Fit(Kenya["cons"], [level, level.Lag(), Kenya["gdp"].LogDiff()]), "p, p(-1), dlog(gdp) are linearly dependent");
    }

    [Fact]
    public void ACubicInCalendarYearsIsSolvedWithAWarning()
    {
        Series t = Series.Generate("t", PeriodRange.Parse("2000..2019"), period => period.Year);

        RegressionResult fit = Ols.Fit((t - 2000).Pow(3), [t, t.Pow(2), t.Pow(3)]);

        AllClose([-8e9, 1.2e7, -6000, 1], fit.Coefficients.Estimates(), 1e-13);
        Assert.Contains(fit.Warnings, warning => warning.Message.Contains("condition number", StringComparison.Ordinal));
    }

    [Fact]
    public void TheLogarithmOfZeroNamesTheSeriesThePeriodAndTheValue()
    {
        DataException failure = Assert.Throws<DataException>(() => Ols.Fit(Annual("y", 5, 6, 0, 7, 8, 9).LogDiff(), [X]));
        Assert.Equal(("y", Period.Annual(2003), 0.0), (failure.Variable, failure.Period.Value, failure.Value.Value));
    }

    [Fact]
    public void TheSampleIsTrimmedAtItsEndsButNeverInside()
    {
        Assert.Equal(PeriodRange.Parse("2002..2005"), Ols.Fit(Annual("y", 3, 4, 8, 9, 11, double.NaN), [Z.Lag()]).Sample);

        Series gappy = Annual("g", 2, 1, double.NaN, 3, 5, 7);
        Func<object>[] uses =
        [
            () => Ols.Fit(Y, [gappy]), () => Ols.Fit(gappy, [X]), () => TwoStageLeastSquares.Fit(Y, [X], [gappy]), () => Ols.Fit(Y, [X]).OmittedVariables(gappy),
            () => AutoregressiveLeastSquares.Fit(Y, [gappy], 1), () => Correlation.Matrix([Y, gappy]), () => SeeminglyUnrelated.Fit([new(Y, [X]), new(Z, [gappy])]),
        ];
        Assert.All(uses, use => Assert.Equal(Period.Annual(2003), Refused(use, "g is missing in 2003").Period));
        Refused(() => Ols.Fit(Y, [X.Lag()], new() { Sample = Y.Range }), "x(-1) is missing in 2001");
    }

    [Fact]
    public void UnusableSeriesAndOptionsAreRefused()
    {
        Refused(() => Ols.Fit(Y, [new Series("q", Period.Quarterly(2001, 1), [1, 2])]), "q is quarterly, but y is annual");
        Refused(() => Ols.Fit(Y, [X], new() { Sample = PeriodRange.Parse("2001Q1..2002Q4") }), "the sample 2001Q1..2002Q4 is quarterly");
        Refused(() => Ols.Fit(Y, [X.Lag(10)]), "y ends in 2006", "starts in 2011");
        Refused(() => Ols.Fit(Y, [Annual("none", double.NaN)]), "none has no values");
        Refused(() => Ols.Fit(Y, [X, Z], new() { Sample = PeriodRange.Parse("2001..2003") }), "3 coefficients", "has 3");
        Refused(() => Ols.Fit(Y, [X * 1e200]), "too large");
        Refused(() => Ols.Fit(Y, [X * 1e-200]), "too small");
        Refused(() => Ols.Fit(Y, [X], new() { NeweyWestLags = 2 }), "the covariance is Classical");
        Refused(() => Ols.Fit(Y, [X], new() { Covariance = CovarianceKind.NeweyWest, NeweyWestLags = -1 }), "from 0 to 5");
        Refused(() => Ols.Fit(Y, [X]).Coefficients["xx"], "Did you mean x?");
        Refused(() => Ols.Fit(Y, [X, Z.With("X")]).Coefficients["x"], "Several");
        Refused(() => Ols.Fit(Y, [X]).BreuschGodfrey(0), "at least 1");
        Refused(() => Ols.Fit(Y, [X]).BreuschGodfrey(4), "no degrees of freedom");
        Refused(() => Ols.Fit(Y, [X]).Arch(5), "no degrees of freedom");
        Refused(() => Ols.Fit(Y, []).Reset(), "combinations of the regressors");
        Refused(() => Ols.Fit(Y, [X]).OmittedVariables(Z, 2 * X), "x, 2*x are linearly dependent");
        Refused(() => Ols.Fit(Y, [X]).ChowBreakpoint(Period.Annual(2006)), "ChowForecast");
        Refused(() => Ols.Fit(Y, [X]).ChowBreakpoint(Period.Annual(1990)), "inside the sample");
        Refused(() => Ols.Fit(Y, [X]).JarqueBera().Rejects(5), "between 0 and 1");
        Refused(() => Correlation.Matrix([Y, Series.Constant("flat", Y.Range, 0.1)]), "flat never moves");
    }

    [Fact]
    public void AnIdentityHasNoStatisticsRatherThanNoise()
    {
        RegressionResult fit = Ols.Fit((0.1 * X) + (0.7 * Z), [X, Z]);

        Assert.All(new object[] { fit.DurbinWatson, fit.FTest, fit.InformationCriteria, fit.Coefficients[0].PValue }, Assert.Null);
        Refused(fit.JarqueBera, "no random variation");
        Assert.False(fit.Diagnose().Passes());
        Assert.Contains("is exact", fit.ToString(), StringComparison.Ordinal);
        Assert.Null(Ols.Fit(Series.Constant("flat", Y.Range, 0.1), [X]).RSquared);
    }

    [Fact]
    public void AOneYearDummyWorksInEveryTest()
    {
        (Series y, Series x) = (Kenya["cons"].LogDiff(), Kenya["gdp"].LogDiff());
        Series[] regressors = [x, Series.Dummy(y.Range, Period.Annual(2016))];
        RegressionResult fit = Ols.Fit(y, regressors);

        Assert.Equal(5, fit.Diagnose().Tests.Count);
        Assert.Equal(3, fit.White(crossProducts: true).DegreesOfFreedom);

        // The dummy takes its year out of the sample, so each test equals the one on the other years alone.
        static Series Without2016(Series series) => new(series.Name, series.Range.First, series.Values.RemoveAt(series.Range.Count - 2));
        RegressionResult dropped = Ols.Fit(Without2016(y), [Without2016(x)]);
        Assert.Equal(dropped.ChowBreakpoint(Period.Annual(1980)).ToString().Split("],")[0], fit.ChowBreakpoint(Period.Annual(1980)).ToString().Split("],")[0]);
        Close.Equal(dropped.ChowForecast(4).PValue, fit.ChowForecast(5).PValue, 1e-10);

        RegressionResult robust = Ols.Fit(y, regressors, new() { Covariance = CovarianceKind.HC3 });
        AllClose(Ols.Fit(Without2016(y), [Without2016(x)], new() { Covariance = CovarianceKind.HC3 }).Coefficients.Errors(), robust.Coefficients.Take(2).Errors());
        Assert.Equal(Period.Annual(2016), Assert.Single(robust.Warnings).Period);
    }

    [Fact]
    public void InstrumentsThatCannotIdentifyAreRefusedAndWeakOnesFlagged()
    {
        Refused(() => TwoStageLeastSquares.Fit(Y, [X, Z], [Z]), "3 coefficients but 2 instruments");
        Refused(() => TwoStageLeastSquares.Fit(Y, [X], [Z, 2 * Z]), "instruments z, 2*z are linearly dependent");
        Refused(() => TwoStageLeastSquares.Fit(Y, [X], [Annual("even", 1, -1, 0, 0, -1, 1)]), "say nothing of x");
        Assert.Equal("x", Assert.Single(TwoStageLeastSquares.Fit(Y, [X], [Annual("weak", 1, -1, 0, 0.2, -1, 1)]).Warnings).Variable);
    }

    [Fact]
    public void OtherEstimatorsRefuseWhatTheyCannotDo()
    {
        Refused(() => SeeminglyUnrelated.Fit([new(Y, [X]), new((1 - Y).With("rest"), [X])]), "residual(y), residual(rest) are linearly dependent");
        Refused(() => NonlinearLeastSquares.Fit(Y, b => b[0] * b[1] * X, [("a", 1), ("b", 1)]), "d(fit)/d(a), d(fit)/d(b) are linearly dependent");
        Refused(() => PolynomialDistributedLag.Fit(Y, [], [new(X, Degree: 2, Length: 2)]), "degree 2 and length 2");
        Refused(() => AutoregressiveLeastSquares.Fit(Y, [X], 0), "from 1 to 24");
        Refused(() => AutoregressiveLeastSquares.Fit(Y, [X], 1, new() { Sample = Y.Range }), "y is missing in 2000", "before the sample 2001..2006");
        Assert.Contains("not stationary", Assert.Single(AutoregressiveLeastSquares.Fit(Kenya["gdp"], [Kenya["xr"]], 1).Warnings).Message, StringComparison.Ordinal);
        Refused(() => Encompassing.Test(Ols.Fit(Y, [X]), Ols.Fit(Y, [X, Z])), "special case");
        Refused(() => Encompassing.Test(Ols.Fit(Y, [X]), Ols.Fit(Y, [Z.Lag()])), "2001..2006 and 2002..2006");
        Refused(() => Encompassing.Test(Ols.Fit(Y, [X]), Ols.Fit(Y.Log(), [Z])), "different values");
        Refused(() => TwoStageLeastSquares.Fit(Y, [X], [Z]).ChowForecast(1), "Wald");
    }

    [Fact]
    public void ResidualsOfAssumedDataAreAssumed() =>
        Assert.Equal(ProvenanceKind.Assumed, Ols.Fit(Y, [X.With(provenance: new(ProvenanceKind.Assumed, "a rule"))]).Residuals.Provenance.Kind);
}
