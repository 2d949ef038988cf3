namespace Ktmm.Econometrics;

/// <summary>The choices of <see cref="RecursiveLeastSquares.Fit"/>.</summary>
public sealed record RecursiveOptions
{
    /// <inheritdoc cref="RegressionOptions.Sample"/>
    public PeriodRange? Sample { get; init; }

    /// <inheritdoc cref="RegressionOptions.Constant"/>
    public bool Constant { get; init; } = true;

    /// <summary>The level of the CUSUM and Chow bounds: 0.01, 0.05 (the default) or 0.1.</summary>
    public double Significance { get; init; } = 0.05;
}
