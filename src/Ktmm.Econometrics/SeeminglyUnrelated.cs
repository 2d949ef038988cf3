using Ktmm.Econometrics.Regression;

namespace Ktmm.Econometrics;

/// <summary>Zellner's seemingly unrelated regressions.</summary>
public static class SeeminglyUnrelated
{
    /// <summary>Estimates equations whose errors are correlated, weighting them by the covariance of their least-squares residuals.</summary>
    /// <exception cref="EstimationException">As for <see cref="Ols.Fit"/>; or the equations' residuals are linearly dependent.</exception>
    public static SystemResult Fit(IEnumerable<SystemEquation> equations, SystemOptions? options = null) =>
        SystemRegression.Fit([.. equations], instruments: null, options ?? new());
}
