namespace Ktmm.Econometrics;

/// <summary>One equation of a system that is estimated jointly.</summary>
/// <param name="Dependent">The series to explain.</param>
/// <param name="Regressors">The regressors.</param>
public sealed record SystemEquation(Series Dependent, IReadOnlyList<Series> Regressors)
{
    /// <inheritdoc cref="RegressionOptions.Constant"/>
    public bool Constant { get; init; } = true;

    /// <inheritdoc cref="RegressionOptions.Restrictions"/>
    public IReadOnlyList<string> Restrictions { get; init; } = [];

    /// <inheritdoc cref="RegressionOptions.Bounds"/>
    public IReadOnlyList<CoefficientBound> Bounds { get; init; } = [];
}
