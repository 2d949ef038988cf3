using Ktmm.Econometrics.Regression;

namespace Ktmm.Econometrics;

/// <summary>Three-stage least squares.</summary>
public static class ThreeStageLeastSquares
{
    /// <summary>Estimates simultaneous equations jointly, weighting them by the covariance of their two-stage residuals.</summary>
    /// <param name="equations">The equations.</param>
    /// <param name="instruments">The instruments of them all, the exogenous regressors among them. A constant is added if any equation has one.</param>
    /// <param name="options">The sample, iteration and restrictions across equations.</param>
    /// <exception cref="EstimationException">As for <see cref="TwoStageLeastSquares.Fit"/>; or the equations' residuals are linearly dependent.</exception>
    public static SystemResult Fit(IEnumerable<SystemEquation> equations, IEnumerable<Series> instruments, SystemOptions? options = null) =>
        SystemRegression.Fit([.. equations], [.. instruments], options ?? new());
}
