namespace Ktmm.Econometrics;

/// <summary>The deterministic terms of a unit-root or cointegrating regression.</summary>
public enum Deterministic
{
    /// <summary>Neither constant nor trend.</summary>
    None = 0,

    /// <summary>A constant.</summary>
    Constant = 1,

    /// <summary>A constant and a linear trend.</summary>
    Trend = 2,
}
