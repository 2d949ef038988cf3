namespace Ktmm.Econometrics;

/// <summary>The choices of <see cref="Adl.Fit"/>.</summary>
public sealed record AdlOptions
{
    /// <summary>The periods to fit, whose lags come from earlier ones; by default all that the series allow.</summary>
    public PeriodRange? Sample { get; init; }

    /// <inheritdoc cref="RegressionOptions.Constant"/>
    public bool Constant { get; init; } = true;

    /// <summary>The longest lag of each regressor, in their order; by default that of the dependent series.</summary>
    public IReadOnlyList<int>? RegressorLags { get; init; }

    /// <summary>Series that enter once, as they are: dummies, a trend or a lagged error-correction term.</summary>
    public IReadOnlyList<Series> Unlagged { get; init; } = [];
}
