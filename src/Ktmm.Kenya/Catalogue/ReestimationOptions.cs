namespace Ktmm.Kenya;

/// <summary>The choices of <see cref="PublishedEquation.Estimate"/>.</summary>
public sealed record ReestimationOptions
{
    /// <summary>The periods to fit; by default all that the data allow, and not only those of the paper.</summary>
    public PeriodRange? Sample { get; init; }
}
