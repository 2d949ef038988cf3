using static Ktmm.Econometrics.Tests.RegressionData;

namespace Ktmm.Econometrics.Tests;

public class SlopesTests
{
    private static readonly Series X = new Random(1).White("x", 40), Z = new Random(2).White("z", 40), Noise = new Random(3).White("e", 40);
    private static readonly Series Y = ((0.6 * X) + (0.4 * Z) + (0.5 * Noise)).With("y");

    [Theory]
    [InlineData(CovarianceKind.Classical)]
    [InlineData(CovarianceKind.NeweyWest)]
    public void RestrictionsThatAllowZeroSlopesGiveTheFOfTheSubstitutedEquation(CovarianceKind kind)
    {
        RegressionOptions options = new() { Covariance = kind };

        Same(Ols.Fit(Y, [(2 * X) + Z], options).FTest, Ols.Fit(Y, [X, Z], options with { Restrictions = ["x = 2z"] }).FTest);
        Same(Ols.Fit(Y, [Z, (2 * X) + X.Lag()], options with { Sample = X.Lag(2).Range.Overlap(X.Range) }).FTest,
            PolynomialDistributedLag.Fit(Y, [Z], [new(X, 1, 3) { FarZero = true }], options).FTest);
    }

    [Fact]
    public void ASlopeOnItsBoundIsTakenAsFixed() =>
        Same(Ols.Fit(Y - (0.1 * X), [Z]).FTest, Ols.Fit(Y, [X, Z], new() { Bounds = [new("x", Upper: 0.1)] }).FTest);

    [Fact]
    public void RestrictionsThatRuleOutZeroSlopesGiveTheFOfRSquared()
    {
        RegressionResult fit = Ols.Fit(Y, [X, Z], new() { Restrictions = ["x + z = 1"] });

        Close.Equal(38 * fit.RSquared.Value / (1 - fit.RSquared.Value), fit.FTest.Statistic, 1e-12);
        Assert.Contains("only a guide", fit.FTest.Convention, StringComparison.Ordinal);
        Assert.DoesNotContain("NA", fit.Diagnose().ToString(), StringComparison.Ordinal);
        Assert.Null(Ols.Fit(Y, [X, Z], new() { Restrictions = ["x + z = 9"] }).FTest);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void ARobustFLeavesOutOnePeriodDummies(int count)
    {
        IEnumerable<Series> dummies = Enumerable.Range(2010, count).Select(year => Series.Dummy(X.Range, Period.Annual(year)));

        RegressionResult fit = Ols.Fit(Noise, [X, .. dummies], new() { Covariance = CovarianceKind.HC1 });

        Same(fit.Wald("x = 0"), fit.FTest);
        Assert.Equal(1 + count, Ols.Fit(Noise, [X, .. dummies]).FTest.DegreesOfFreedom);
    }

    private static void Same(TestResult expected, TestResult actual)
    {
        Close.Equal(expected.Statistic, actual.Statistic, 1e-10);
        Assert.Equal((expected.DegreesOfFreedom, expected.DenominatorDegreesOfFreedom), (actual.DegreesOfFreedom, actual.DenominatorDegreesOfFreedom));
    }
}
