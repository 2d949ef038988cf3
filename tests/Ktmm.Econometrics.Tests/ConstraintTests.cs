using static Ktmm.Econometrics.Tests.RegressionData;

namespace Ktmm.Econometrics.Tests;

public class ConstraintTests
{
    private static readonly Series Y = Annual("y", 3, 4, 8, 9, 11, 15), B = Annual("b", 1, 2, 3, 4, 5, 6), C = Annual("c", 2, 1, 4, 3, 5, 7);

    [Theory]
    [InlineData("b + c = 1")]
    [InlineData("2b + 2*C = 2")]
    [InlineData("[1] = 1 - (c)")]
    [InlineData("-b/2 + .5 = c*5e-1")]
    public void RestrictedEstimatesAreExact(string restriction)
    {
        RegressionResult fit = Restricted(restriction);

        AllClose([136.0 / 29, 4.0 / 29, 25.0 / 29], fit.Coefficients.Estimates(), 1e-14);
        AllClose([1.271194, 1.271194], fit.Coefficients.Skip(1).Errors(), 5e-7);
        Assert.Equal(4, fit.DegreesOfFreedom);
    }

    [Fact]
    public void ARestrictionThatRepeatsOrContradictsIsNamed()
    {
        Refused(() => Restricted("b + c = 1", "2b + 2c = 2"), "'2b + 2c = 2' is redundant");
        Refused(() => Restricted("b + c = 1", "b + c = 2"), "'b + c = 2' contradicts 'b + c = 1'");
        Refused(() => Restricted("0.1b = 0.3c", "c = constant", "b = 3 constant"), "'b = 3 constant' is redundant");
        Refused(() => Restricted("b - b = 0"), "involves no coefficient");
        Refused(() => Restricted().Wald("b = 1", "b = 2"), "contradicts");
        Refused(() => Restricted("b + c = 1").Wald("3b + 3c = 1"), "no variance");
    }

    [Theory]
    [InlineData("b + d = 1", "names constant, b, c")]
    [InlineData("b*c = 1", "linear")]
    [InlineData("b + c", "expected =")]
    [InlineData("b = 0,5", "expected + or -")]
    [InlineData("b = 1 2", "expected + or -")]
    [InlineData("b(-1) = 0", "names")]
    [InlineData("[3] = 0", "from 0 to 2")]
    [InlineData("b/0 = 1", "not finite")]
    [InlineData("", "expected a number")]
    public void TextThatIsNotALinearRestrictionIsRefused(string text, string reason) => Assert.NotNull(Refused(() => Restricted(text), reason).Column);

    [Fact]
    public void NamesMayHoldOperators()
    {
        RegressionResult fit = Ols.Fit(Y, [B, B - C, -C.Pow(2)], new() { Restrictions = ["b-c + -(c^2) = 1"] });
        Close.Equal(1, fit.Coefficients[2].Estimate + fit.Coefficients[3].Estimate, 1e-14);
    }

    [Fact]
    public void ACoefficientOnABoundIsShownBesideItsFreeEstimate()
    {
        RegressionResult fit = Ols.Fit(Y, [B, C], new() { Bounds = [new("b", Upper: 1), new("c", Lower: 0)] }), pinned = Restricted("b = 1");

        AllClose(pinned.Coefficients.Estimates(), fit.Coefficients.Estimates(), 1e-14);
        AllClose(pinned.Coefficients.Errors(), fit.Coefficients.Errors(), 1e-14);
        AllClose(Restricted().Coefficients.Estimates(), fit.Coefficients.Select(item => item.FreeEstimate.Value), 1e-14);
        Assert.Equal([false, true, false], fit.Coefficients.Select(item => item.IsOnBound));
        Assert.Equal("b", Assert.Single(fit.Warnings).Variable);
        Assert.Contains("on bound", fit.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void ARestrictionCanCarryASecondCoefficientOntoItsBound()
    {
        RegressionResult fit = Ols.Fit(Y, [B, C], new() { Restrictions = ["b + c = 1"], Bounds = [new("b", 0.3, 1), new("c", 0, 0.7)] });

        Assert.Equal([0.3, 0.7], fit.Coefficients.Skip(1).Estimates());
        Assert.All(fit.Coefficients.Skip(1), item => Assert.True(item.IsOnBound));
        Assert.Equal(5, fit.DegreesOfFreedom);
    }

    [Fact]
    public void ImpossibleBoundsAreRefused()
    {
        Refused(() => Ols.Fit(Y, [B, C], new() { Restrictions = ["b + c = 1"], Bounds = [new("b", Lower: 0.6), new("c", Lower: 0.6)] }), "bounds on b, c together with 'b + c = 1'");
        Refused(() => Ols.Fit(Y, [B, C], new() { Restrictions = ["b = 2"], Bounds = [new("b", Upper: 1)] }), "bounds on b");
        Refused(() => Ols.Fit(Y, [B, C], new() { Bounds = [new("b", 1, 0)] }), "No value of b");
        Refused(() => Ols.Fit(Y, [B, C], new() { Bounds = [new("b", double.NaN)] }), "No value of b");
    }

    [SeededProperty(MaxTest = 50)]
    public void BoundedLeastSquaresIsTheBestOfEveryWayToHoldBounds(int seed, bool restricted)
    {
        Random random = new(seed);
        Series common = random.White("common", 12), y = 3 * random.White("y", 12);
        Series[] x = [.. "pqrs".Select(name => (common + (0.5 * random.White("own", 12))).With(name.ToString()))];
        string[] restrictions = restricted ? ["p + q + r + s = 1"] : [];
        string[] Held(int code) => [.. x.Select((item, index) => (item.Name, State: code / (int)Math.Pow(3, index) % 3))
            .Where(item => item.State < 2).Select(item => item.Name + (item.State == 0 ? " = 0" : " = 0.6"))];

        RegressionResult best = Enumerable.Range(0, 81).Select(Held).Where(held => held.Length + restrictions.Length <= 4)
            .Select(held => Ols.Fit(y, x, new() { Restrictions = [.. restrictions, .. held] }))
            .Where(fit => fit.Coefficients.Skip(1).All(item => item.Estimate is >= 0 and <= 0.6)).MinBy(fit => fit.ResidualSumOfSquares);
        RegressionOptions options = new() { Restrictions = restrictions, Bounds = [.. x.Select(item => new CoefficientBound(item.Name, 0, 0.6))] };

        AllClose(best.Coefficients.Estimates(), Ols.Fit(y, x, options).Coefficients.Estimates());
        Series Fitted(IReadOnlyList<double> b) => b[0] + (b[1] * x[0]) + (b[2] * x[1]) + (b[3] * x[2]) + (b[4] * x[3]);
        RegressionResult nonlinear = NonlinearLeastSquares.Fit(y, Fitted, best.Coefficients.Select(item => (item.Name, 2.0)), options);
        Close.Equal(best.ResidualSumOfSquares, nonlinear.ResidualSumOfSquares, 1e-10);
        Assert.Equal(best.DegreesOfFreedom, nonlinear.DegreesOfFreedom);
    }

    private static RegressionResult Restricted(params string[] restrictions) => Ols.Fit(Y, [B, C], new() { Restrictions = restrictions });
}
