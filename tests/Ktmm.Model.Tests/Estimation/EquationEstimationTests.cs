using Ktmm.Econometrics;
using static Ktmm.Model.Tests.Estimation.EstimationExamples;

namespace Ktmm.Model.Tests.Estimation;

// Each line of the model language must give what the estimators, which are tested against peers, give on the same series.
public class EquationEstimationTests
{
    [Fact]
    public void TheSampleIsByDefaultAllThatTheDataAllow() =>
        Same(Ols.Fit(Cons.LogDiff(), [Wpriv.LogDiff().Lag()]), Equation.Parse("behavioural dlog(cons) = a + b*dlog(wpriv(-1))\ncoefficients a, b").Estimate(KleinData).Regression);

    [Fact]
    public void CovarianceRestrictionsAndParametersAreHonoured() => Same(
        Ols.Fit(Cons, [Prof, Wpriv], new() { Covariance = CovarianceKind.NeweyWest, NeweyWestLags = 3, Restrictions = ["prof + 2*wpriv = 1.5"] }),
        Estimate("parameter total = 1.5\n" + Free + "covariance newey-west 3\nrestrict a1 + 2*a2 = total").Regression);

    [Fact]
    public void ACoefficientOnABoundIsMarkedInTheModel()
    {
        EquationEstimate result = Estimate(Free + "bound 0 <= a2 <= 0.5");

        Assert.Equal([CoefficientBasis.Estimated, CoefficientBasis.Estimated, CoefficientBasis.OnBound], result.Equation.Coefficients.Select(item => item.Basis));
        Assert.Equal(0.5, result.Equation.Coefficients[2].Value);
        Close.Equal(Ols.Fit(Cons, [Prof, Wpriv]).Coefficients[2].Estimate, result.Regression.Coefficients["a2"].FreeEstimate.Value, 1e-12);
        Assert.Equal(("cons", "a2", 1), (result.Warnings[0].Equation, result.Warnings[0].Variable, result.Warnings[0].Line));
    }

    [Fact]
    public void StatedCoefficientsAreHeldWhileTheOthersAreEstimated()
    {
        EquationEstimate result = Estimate(Consumption + "coefficients a0, a1, a2 = 0.8 calibrated\nsample 1920..1938");
        RegressionResult expected = Ols.Fit(Cons - (0.8 * Wpriv), [Prof], new() { Sample = PeriodRange.Parse("1920..1938") });

        Same(expected, result.Regression);
        Close.Equal(Cons - expected.Residuals, result.Regression.Fitted, 1e-12);
        Close.Equal(expected.Forecast(Period.Annual(1940)).Forecast + (0.8 * Wpriv), result.Regression.Forecast(Period.Annual(1940)).Forecast, 1e-12);
        Assert.Equal((0.8, CoefficientBasis.Calibrated), (result.Equation.Coefficients[2].Value.Value, result.Equation.Coefficients[2].Basis));
        Assert.Equal(0, result.Covariance("a1", "a2"));
        Close.Equal(expected.Covariance[0][1], result.Covariance("A0", "a1"), 1e-12);
        Assert.Contains("Held at: a2 = 0.8 calibrated", result.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void ACoefficientMayAppearInSeveralTerms() => Same(
        Ols.Fit(Cons - Wpriv, [Prof - Wpriv]), Estimate("behavioural cons = a + b*prof + (1 - b)*wpriv\ncoefficients a, b").Regression);

    [Theory]
    [InlineData("coefficients a, speed, slope")]
    [InlineData("coefficients a = 0, speed = 0, slope = 0\nmethod nls")]
    public void AnErrorCorrectionFormGoesToNonlinearLeastSquares(string lines)
    {
        RegressionResult fit = Estimate("behavioural d(cons) = a + speed*(cons(-1) - slope*wpriv(-1))\n" + lines).Regression;
        RegressionResult linear = Ols.Fit(Cons.Diff(), [Cons.Lag(), Wpriv.Lag()]);

        Assert.Equal(EstimationMethod.NonlinearLeastSquares, fit.Method);
        Close.Equal(-linear.Coefficients[2].Estimate / linear.Coefficients[1].Estimate, fit.Coefficients["slope"].Estimate, 1e-10);
        Close.Equal(linear.Coefficients[1].StandardError, fit.Coefficients["speed"].StandardError, 1e-10);
        Close.Equal(linear.BreuschGodfrey(2).Statistic, fit.BreuschGodfrey(2).Statistic, 1e-8);
    }

    [Fact]
    public void AutoregressiveErrorsConvergeOrFollowStatedAndBoundedRhos()
    {
        static Series Filtered(Series series) => series - (0.2 * series.Lag());
        RegressionResult given = Ols.Fit(Filtered(Cons), [Series.Constant("one", Cons.Range, 0.8), Filtered(Prof), Filtered(Wpriv)], new() { Constant = false });

        Same(AutoregressiveLeastSquares.Fit(Cons, [Prof, Wpriv], 1), Estimate(Free + "ar 1").Regression);
        Same(given, Estimate(Free + "coefficients rho1 = 0.2 calibrated\nar 1").Regression);
        EquationEstimate bounded = Estimate(Free + "coefficients rho1\nar 1\nbound rho1 <= 0.2");
        Close.Equal(given.Residuals, bounded.Regression.Residuals, 1e-9);
        Assert.Equal(CoefficientBasis.OnBound, bounded.Equation.Coefficients[^1].Basis);
    }

    [Fact]
    public void DistributedLagsHonourTheirEnds() => Same(
        PolynomialDistributedLag.Fit(Cons, [Prof], [new(Wpriv, 2, 5) { NearZero = true, FarZero = true }]), Estimate(Free + "pdl a2 degree 2 length 5 near far").Regression);

    [Theory]
    [InlineData("method sur")]
    [InlineData("method 3sls\ninstruments 1, gov, tax, prof(-1)")]
    public void MarkedEquationsAreEstimatedTogether(string lines)
    {
        SystemEquation[] equations = [new(Cons, [Prof, Wpriv]) { Bounds = [new("wpriv", Upper: 0.5)] }, new(KleinData["inv"], [Prof.Lag()])];
        SystemResult expected = lines == "method sur" ? SeeminglyUnrelated.Fit(equations) : ThreeStageLeastSquares.Fit(equations, [KleinData["gov"], KleinData["tax"], Prof.Lag()]);

        ModelEstimate estimate = MacroModel.Parse($"{Free}bound a2 <= 0.5\n{lines}\nbehavioural inv = a0 + a1*prof(-1)\ncoefficients a0, a1\n{lines}").Estimate(KleinData);

        Same(expected.Equations[0], estimate["cons"].Regression);
        Same(expected.Equations[1], estimate["inv"].Regression);
        Assert.True(Assert.Single(estimate.Systems).Coefficients["cons:a2"].FreeEstimate > 0.5);
    }

    [Theory]
    [InlineData(Free + "method 2sls", "lists none")]
    [InlineData(Free + "method 2sls\ninstruments 1, gov", "not identified")]
    [InlineData(Free + "method 2sls\ninstruments 1, gov, tax\nar 1", "Autoregressive errors cannot")]
    [InlineData(Free + "method sur\ncovariance hc1", "only the classical")]
    [InlineData(Free + "ar 1 stop 0.005\ncovariance hc1", "stopping rule")]
    [InlineData(Free + "restrict a1*a2 = 1", "not linear")]
    [InlineData(Free + "restrict a1 + a2 = 1\nrestrict a1 + a2 = 2", "'a1 + a2 = 2' contradicts")]
    [InlineData(Free + "sample 1919..1941", "cons is missing in 1919")]
    [InlineData(Free + "sample 1921Q1..1941Q4", "The data are annual")]
    [InlineData(Free + "coefficients spare", "spare has no effect")]
    [InlineData(Consumption + "coefficients a0, a1 = 0.3 published, a2 = 0.8 published\nrestrict a1 + a2 = 1", "break the restriction")]
    [InlineData("behavioural cons = a*prof^b\ncoefficients a, b\nmethod sur", "not linear")]
    [InlineData("behavioural cons = a*log(inv)^b\ncoefficients a, b", "inv is -0.2 in 1921")]
    [InlineData("behavioural cons - a*prof = b\ncoefficients a, b", "left side")]
    [InlineData("behavioural cons = a*(prof > b)\ncoefficients a, b", "comparison")]
    [InlineData("behavioural cons = a*prof when inv > 0\ncoefficients a", "conditions")]
    [InlineData("behavioural cons = a*proff\ncoefficients a", "Did you mean prof?")]
    [InlineData("behavioural cons = a + b*@during(1993)\ncoefficients a, b", "b*@during(1993) is zero throughout")]
    public void WhatCannotBeHonouredIsRefused(string text, string reason)
    {
        EstimationException failure = Assert.Throws<EstimationException>(() => Estimate(text));

        Assert.Contains(reason, failure.Message, StringComparison.Ordinal);
        Assert.Equal(("cons", 1), (failure.Equation, failure.Line));
    }

    [Theory]
    [InlineData(0, 0.0)]
    [InlineData(double.NaN, null)]
    public void ABadValueIsNamedAndNoRowIsDropped(double value, double? reported)
    {
        Databank data = new([new Series("y", Period.Annual(2001), [5, 6, value, 7, 8, 9]), new Series("x", Period.Annual(2001), [1, 2, 3, 4, 5, 7])]);

        EstimationException failure = Assert.Throws<EstimationException>(() => Estimate("behavioural dlog(y) = a + b*x\ncoefficients a, b", data: data));

        Assert.Equal(("y", Period.Annual(2003), reported), (failure.Variable, failure.Period.Value, failure.Value));
    }
}
