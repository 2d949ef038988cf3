using static Ktmm.Econometrics.Tests.RegressionData;

namespace Ktmm.Econometrics.Tests;

public class LongSampleTests
{
    private const int Length = 5000;

    private static readonly Series X = new Random(1).White("x", Length), Noise = new Random(2).White("e", Length), Trend = Series.Trend(X.Range);

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 1e-12)]
    [InlineData(true, 1e15)]
    public void BlocksOfRowsGiveWhatTheWholeMatrixDoes(bool constant, double unit)
    {
        Series[] regressors = [(unit * X).With("x"), X.Lag(3), Trend, Series.Dummy(X.Range, X.Range.First + 3000)];
        Series y = 3 + X + (0.01 * Trend) + Noise;

        // A bound that never binds sends the fit through the general solver.
        RegressionResult whole = Ols.Fit(y, regressors, new() { Constant = constant, Bounds = [new("x", Lower: 0)] });
        RegressionResult blocks = Ols.Fit(y, regressors, new() { Constant = constant });

        Assert.All(whole.Coefficients.Zip(blocks.Coefficients), pair =>
        {
            Close.Equal(1, pair.Second.Estimate / pair.First.Estimate, 1e-13);
            Close.Equal(1, pair.Second.StandardError / pair.First.StandardError, 1e-12);
        });
        Close.Equal(whole.Residuals, blocks.Residuals, 1e-12);
    }

    [Fact]
    public void AnExactFitIsSeen()
    {
        RegressionResult fit = Ols.Fit(7 + (3 * Trend), [Trend, X]);

        AllClose([7, 3, 0], fit.Coefficients.Estimates(), 1e-15);
        Assert.Null(fit.DurbinWatson);
    }

    [Fact]
    public void DependentAndNearlyDependentRegressorsAreStillCaught()
    {
        Series year = Trend + 100_000;

        Refused(() => Ols.Fit(Noise, [X, Trend, X + Trend]), "linearly dependent");
        AllClose([-1e15, 3e10, -3e5, 1], Ols.Fit(Trend.Pow(3), [year, year.Pow(2), year.Pow(3)]).Coefficients.Estimates(), 1e-14);
    }
}
