namespace Ktmm.Econometrics;

/// <summary>The choices of <see cref="UnitRoot.OrderOfIntegration"/>.</summary>
public sealed record IntegrationOptions
{
    /// <summary>The terms for the levels; a constant by default. A trend becomes a constant in the differences.</summary>
    public Deterministic Deterministic { get; init; } = Deterministic.Constant;

    /// <summary>The lagged differences of each augmented Dickey-Fuller test; by default they are chosen.</summary>
    public int? Lags { get; init; }

    /// <summary>How to choose the lags.</summary>
    public AdfOptions LagChoice { get; init; } = new();

    /// <summary>The most differences to try; 2 by default.</summary>
    public int MaxOrder { get; init; } = 2;

    /// <summary>The level of the tests; 0.05 by default.</summary>
    public double Significance { get; init; } = 0.05;
}
