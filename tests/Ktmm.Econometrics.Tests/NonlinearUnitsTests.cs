using static Ktmm.Econometrics.Tests.RegressionData;

namespace Ktmm.Econometrics.Tests;

public class NonlinearUnitsTests
{
    private static readonly Series X = (10 + new Random(1).White("x", 40)).With("x"), Noise = new Random(2).White("e", 40);

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e6)]
    [InlineData(1e15)]
    public void ARateThatStartsAtZeroIsFoundInAnyUnits(double unit)
    {
        Series y = (2 * (0.1 * X).Exp()) + (0.1 * Noise);
        CoefficientEstimate Rate(Series x) => NonlinearLeastSquares.Fit(y, b => b[0] * (b[1] * x).Exp(), [("a", 1), ("b", 0)]).Coefficients["b"];

        (CoefficientEstimate plain, CoefficientEstimate scaled) = (Rate(X), Rate(unit * X));

        AllClose([plain.Estimate, plain.StandardError], [unit * scaled.Estimate, unit * scaled.StandardError], 1e-7);
    }

    [Theory]
    [InlineData(1e9, 1e-6)]
    [InlineData(1e12, 1e-3)]
    public void ASmallEffectOnALargeLevelIsThatOfLeastSquares(double level, double tolerance)
    {
        Series y = level + (2 * X) + Noise;

        CoefficientEstimate linear = Ols.Fit(y, [X]).Coefficients[1];
        CoefficientEstimate found = NonlinearLeastSquares.Fit(y, b => b[0] + (b[1] * X), [("a", level), ("b", 1)]).Coefficients[1];

        AllClose([linear.Estimate, linear.StandardError], [found.Estimate, found.StandardError], tolerance);
    }

    [Fact]
    public void ASearchThatStraysSaysWhereAndAsksForOtherStarts() =>
        Refused(() => NonlinearLeastSquares.Fit(X + Noise, b => b[0] + (b[1] * X).Exp(), [("a", 1), ("b", -500)]), "b = -500", "other starting values");
}
