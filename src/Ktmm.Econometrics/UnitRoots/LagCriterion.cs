namespace Ktmm.Econometrics;

/// <summary>How a Dickey-Fuller regression chooses its number of lagged differences.</summary>
public enum LagCriterion
{
    /// <summary>The smallest Schwarz criterion.</summary>
    Schwarz,

    /// <summary>The smallest Akaike criterion.</summary>
    Akaike,

    /// <summary>The longest lag whose t ratio exceeds 1.645 in size, testing down (Ng and Perron 1995).</summary>
    TRatio,
}
