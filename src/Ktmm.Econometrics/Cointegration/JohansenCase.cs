namespace Ktmm.Econometrics;

/// <summary>The deterministic terms of Johansen's test, numbered as in EViews. A restricted term appears only in the cointegrating relations.</summary>
public enum JohansenCase
{
    /// <summary>Neither constant nor trend.</summary>
    None = 1,

    /// <summary>A constant in the relations, and no drift in the data.</summary>
    RestrictedConstant = 2,

    /// <summary>A free constant, so that the data drift.</summary>
    UnrestrictedConstant = 3,

    /// <summary>A free constant, and a trend in the relations.</summary>
    RestrictedTrend = 4,

    /// <summary>A free constant and trend, so that the data have quadratic trends.</summary>
    UnrestrictedTrend = 5,
}
