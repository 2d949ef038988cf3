using static Ktmm.Econometrics.Tests.RegressionData;

namespace Ktmm.Econometrics.Tests;

// Methods that the reference files do not cover. Values are from R 4.2.2 unless a comment names gretl 2022c.
public class RegressionPeerTests
{
    private static readonly Series Y = Kenya["cons"].Log(), X = Kenya["gdp"].Log(), Wages = (Klein["pwage"] + Klein["gwage"]).With("wages"), Profits = Klein["cprofits"];

    private static readonly Series[] KleinRegressors = [Profits, Profits.Lag(), Wages];

    private static readonly Series[] KleinInstruments =
        [Klein["gexpenditure"], Klein["taxes"], Klein["gwage"], Series.Trend(Wages.Range), Klein["capital"], Profits.Lag(), Klein["gnp"].Lag()];

    [Fact]
    public void ForecastsAndIntervalsMatchPredict()
    {
        RegressionResult fit = Ols.Fit(Y, [X], new() { Sample = PeriodRange.Parse("1950..2014") });
        ForecastResult forecast = fit.Forecast(PeriodRange.Parse("2015..2017"));

        AllClose([11.6783067324, 11.7330734414, 11.7788757687], forecast.Forecast.Values, 1e-10);
        AllClose([0.0762872034703, 0.0764557546934, 0.0766019777383], forecast.StandardError.Values, 1e-10);
        AllClose([11.5258589208, 11.5802888071, 11.6257989309], forecast.Lower().Values, 1e-10);
        Close.Equal(0.986304805668, fit.Coefficients[1].Estimate + fit.Coefficients[1].MarginOfError(), 1e-10);
        Close.Equal(11.7788757687, fit.Forecast(Period.Annual(2018), [X.Lag()]).Forecast.Values[0], 1e-10);
        Refused(() => fit.Forecast(Period.Annual(2018)), "log(gdp) is missing in 2018");
    }

    [Fact]
    public void CorrelationsMatchCorAndPacf()
    {
        Close.Equal(0.722053490768, Correlation.Matrix([X.Diff(), Y.Diff()])["d(log(gdp))", "d(log(cons))"], 1e-10);
        AllClose([-0.0747556166436, -0.0909892208854, -0.0184915314325, -0.124183150136], Correlation.Correlogram(X.Diff(), 4).Lags.Select(row => row.PartialAutocorrelation));
    }

    [Fact]
    public void PolynomialLagsMatchRegressionOnAlmonsVariables()
    {
        AlmonLag lag = new(X.Diff().With("g"), Degree: 2, Length: 6);
        RegressionResult fit = PolynomialDistributedLag.Fit(Y.Diff(), [], [lag]);
        CoefficientEstimate sum = fit.LinearCombination("g + g(-1) + g(-2) + g(-3) + g(-4) + g(-5)");

        AllClose([0.809307456169, 0.255824970245, -0.0941384739419, -0.240582876393, -0.183508237108, 0.0770854439131], fit.Coefficients.Skip(1).Estimates());
        AllClose([0.168141394842, 0.10040693888, 0.105797068871, 0.107538171673, 0.0972185194792, 0.146309871785], fit.Coefficients.Skip(1).Errors());
        AllClose([0.623988282884, 0.471227602353, 2.17691033144], [sum.Estimate, sum.StandardError, fit.RestrictionTest.Statistic]);
        AllClose(
            [0.788016698827, 0.25633661042, -0.0883051036663, -0.245908443432, -0.216473408876, 0],
            PolynomialDistributedLag.Fit(Y.Diff(), [], [lag with { FarZero = true }]).Coefficients.Skip(1).Estimates());
    }

    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(100, 0, 0.5)]
    [InlineData(-5000, 20, 1.5)]
    public void APowerCurveMatchesNlsFromAnyStart(double a, double b, double power)
    {
        RegressionResult fit = NonlinearLeastSquares.Fit(Kenya["cons"], c => c[0] + (c[1] * Kenya["gdp"].Pow(c[2])), [("a", a), ("b", b), ("power", power)]);

        AllClose([4074.68292114, 0.177938334811, 1.13727680304], fit.Coefficients.Estimates(), 1e-7);
        AllClose([1013.68989507, 0.0559510431335, 0.0262793560024], fit.Coefficients.Errors(), 1e-7);
    }

    [Fact]
    public void SecondOrderErrorsMatchGaussNewton()
    {
        RegressionResult fit = AutoregressiveLeastSquares.Fit(Y, [X], order: 2);

        AllClose([-0.32757718802, 1.01913032999, 0.676124900316, 0.19337883002], fit.Coefficients.Estimates());
        AllClose([0.586249771059, 0.0530787616853, 0.121173286558, 0.120748247198], fit.Coefficients.Errors());
    }

    [SeededProperty(MaxTest = 5)]
    public void NoPointOfAGridBeatsTheSearchForSecondOrderErrors(int seed)
    {
        Random random = new(seed);
        Series y = Y + (0.02 * random.White("e", 68).Lead(51)), x = X + (0.02 * random.White("e", 68).Lead(51));
        Series[] regressors = [x, y.Lag()];
        double found = AutoregressiveLeastSquares.Fit(y, regressors, order: 2).ResidualSumOfSquares;

        foreach ((double first, double second) in from a in Enumerable.Range(-9, 19) from b in Enumerable.Range(-9, 19) select (a / 10.0 * (1 - (b / 10.0)), b / 10.0))
        {
            Series Filtered(Series series) => series - (first * series.Lag()) - (second * series.Lag(2));
            Assert.True(found <= Ols.Fit(Filtered(y), regressors.Select(Filtered)).ResidualSumOfSquares);
        }
    }

    // gretl: tsls --robust with HC0, and $hqc.
    [Fact]
    public void RobustTwoStageErrorsAndHannanQuinnMatchGretl()
    {
        RegressionResult fit = TwoStageLeastSquares.Fit(Klein["consumption"], KleinRegressors, KleinInstruments, new() { Covariance = CovarianceKind.HC0 });

        AllClose([1.54976475396, 0.110980660744, 0.0924887461785, 0.0480448863836], fit.Coefficients.Errors());
        Close.Equal(6.24157156421, Ols.Fit(Klein["consumption"], [Profits]).InformationCriteria.HannanQuinn, 1e-10);
    }

    [Fact]
    public void SerialCorrelationAfterTwoStagesIsTheTestOfTheLaggedResidualAsItsOwnInstrument()
    {
        RegressionResult fit = TwoStageLeastSquares.Fit(Klein["consumption"], KleinRegressors, KleinInstruments);
        Series lagged = Series.Constant("lagged", fit.Sample, 0).Overlay(fit.Residuals.Lag());

        RegressionResult augmented = TwoStageLeastSquares.Fit(Klein["consumption"], [.. KleinRegressors, lagged], [.. KleinInstruments, lagged]);

        Close.Equal(augmented.Coefficients["lagged"].PValue.Value, fit.BreuschGodfrey(1).FForm.PValue, 1e-10);
    }

    // gretl: estimate method=sur after restrict. Its iteration stops early, so the second case agrees to fewer digits.
    [Fact]
    public void RestrictedSystemsMatchGretl()
    {
        SystemEquation consumption = new(Klein["consumption"], [Profits, Wages]), investment = new(Klein["invest"], [Profits, Klein["capital"]]);

        SystemResult within = SeeminglyUnrelated.Fit([consumption with { Restrictions = ["cprofits + wages = 1"] }, investment]);
        SystemResult across = SeeminglyUnrelated.Fit([consumption, investment], new() { Restrictions = ["consumption:cprofits = invest:cprofits"], Iterate = true });

        AllClose([16.2662806425, 0.161320692227, 0.838679307773, 7.11644026176, 0.717577851417, -0.0890330915316], within.Coefficients.Estimates());
        AllClose([1.27254036704, 0.0509390940589, 0.0509390940589, 5.45180775352, 0.0657990422007, 0.0262065317081], within.Coefficients.Errors());
        AllClose([14.3466225418, 0.566373069657, 0.72052858695, 1.19296140431, 0.566373069657, -0.0466986941549], across.Coefficients.Estimates(), 1e-4);
        Assert.Equal([20, 19], within.Equations.Select(fit => fit.DegreesOfFreedom));
        Close.Equal(Math.Pow(within.Coefficients["invest:capital"].Statistic.Value, 2), within.Wald("invest:capital = 0").Statistic, 1e-10);
    }

    // No peer computes Ericsson's test, so its distribution is checked instead.
    [Fact]
    public void EricssonsStatisticIsStandardNormalWhenTheEquationIsTrue()
    {
        Random random = new(1983);
        EncompassingResult[] trials = [.. Enumerable.Range(0, 1000).Select(_ =>
        {
            Series x = random.White("x", 100), y = x + random.White("e", 100);
            return Encompassing.Test(Ols.Fit(y, [x]), Ols.Fit(y, [x + random.White("e", 100)]));
        })];

        Assert.InRange(trials.Count(trial => trial.First.Ericsson.Rejects()), 30, 70);
        Assert.InRange(trials.Average(trial => Math.Pow(trial.First.Ericsson.Statistic, 2)), 0.85, 1.15);
        Assert.InRange(trials.Count(trial => trial.Second.Ericsson.Rejects()), 990, 1000);
    }

    [Fact]
    public void TheLineOfDiagnosticsHoldsEachTestInItsSmallSampleForm()
    {
        RegressionResult fit = Ols.Fit(Y, [X, Y.Lag()]);
        DiagnosticsResult line = fit.Diagnose(new() { SerialCorrelationOrder = 1 });

        Assert.Equal(
            new[] { fit.JarqueBera(), fit.BreuschGodfrey(1).FForm, fit.Arch(1).FForm, fit.White().FForm, fit.Reset() }.Select(test => test.Statistic),
            line.Tests.Select(test => test.Statistic));
        Assert.Matches(@"^R2 = 0\.99\d; RBAR2 = 0\.99\d; D-W = \d\.\d\d; F = .*; J-B = .*; BG = .*; ARCH = .*; White = .*; RESET = \d+\.\d\d \(0\.\d{3}\); n = 67$", line.ToString());
    }
}
