namespace Ktmm.Econometrics;

/// <summary>The choices of <see cref="RegressionResult.Diagnose"/>.</summary>
public sealed record DiagnosticsOptions
{
    /// <summary>The order of the Breusch-Godfrey test; 2 by default.</summary>
    public int SerialCorrelationOrder { get; init; } = 2;

    /// <summary>The order of the ARCH test; 1 by default.</summary>
    public int ArchOrder { get; init; } = 1;

    /// <summary>The degrees of freedom of the ARCH and White tests.</summary>
    public FConvention Convention { get; init; }
}
