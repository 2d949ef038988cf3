namespace Ktmm.Econometrics;

/// <summary>How the covariance of the coefficients is estimated.</summary>
public enum CovarianceKind
{
    /// <summary>For independent errors of one variance, which is estimated as RSS/(n - k).</summary>
    Classical,

    /// <summary>White's estimator, which weights each observation by its squared residual.</summary>
    HC0,

    /// <summary>White's estimator times n/(n - k).</summary>
    HC1,

    /// <summary>Each squared residual is divided by one less its leverage.</summary>
    HC2,

    /// <summary>Each squared residual is divided by the square of one less its leverage.</summary>
    HC3,

    /// <summary>Newey and West's estimator, with Bartlett weights and no prewhitening, times n/(n - k).</summary>
    NeweyWest,
}
