namespace Ktmm.Econometrics;

/// <summary>The choices that the estimators of a single equation share.</summary>
public sealed record RegressionOptions
{
    /// <summary>The periods to fit; by default all that the series allow. A missing value inside the sample is an error.</summary>
    public PeriodRange? Sample { get; init; }

    /// <summary>Whether to add a constant, which is then coefficient 0 and is named <c>constant</c>. True by default.</summary>
    public bool Constant { get; init; } = true;
}
