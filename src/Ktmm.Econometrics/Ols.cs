using Ktmm.Econometrics.Numerics;
using Ktmm.Econometrics.Regression;

namespace Ktmm.Econometrics;

/// <summary>Ordinary least squares, by QR with iterative refinement.</summary>
public static class Ols
{
    /// <summary>Regresses a series on a constant and other series.</summary>
    /// <exception cref="EstimationException">The sample has a gap or is too short, or the regressors are linearly dependent.</exception>
    public static RegressionResult Fit(Series dependent, IEnumerable<Series> regressors, RegressionOptions? options = null)
    {
        options ??= new();
        Design design = Design.Build(dependent, regressors, options.Constant, options.Sample);
        Samples.RequireDegreesOfFreedom($"The regression of {dependent.Name}", design.Sample, design.X.Columns);
        LeastSquares solution = LeastSquares.Fit(design.X, design.Y, design.Names, design.Sample);
        return new(new RawFit
        {
            Method = EstimationMethod.Ols,
            Design = design,
            Options = options,
            Names = design.Names,
            Estimates = solution.Coefficients,
            Covariance = solution.Qr.InverseGram().Scale(solution.SumOfSquares / (design.X.Rows - design.X.Columns)),
            Residuals = solution.Residuals,
            Directions = design.X,
            Condition = solution.Qr.Condition,
        });
    }
}
