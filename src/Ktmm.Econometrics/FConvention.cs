namespace Ktmm.Econometrics;

/// <summary>The denominator's degrees of freedom in the F forms of the ARCH and White tests.</summary>
public enum FConvention
{
    /// <summary>Those of the auxiliary regression, as in EViews and statsmodels: n - 2q - 1 for ARCH, and n - m - 1 for White's m terms.</summary>
    Auxiliary,

    /// <summary>Less the equation's own coefficients, as in PC-GIVE: n - k - 2q for ARCH, and n - k - m - 1 for White.</summary>
    PcGive,
}
