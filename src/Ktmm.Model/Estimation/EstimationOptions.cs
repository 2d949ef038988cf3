using Ktmm.Econometrics;

namespace Ktmm.Model;

/// <summary>Choices that override what a model's equations say about their estimation.</summary>
public sealed record EstimationOptions
{
    /// <summary>One sample for every equation, in place of its own.</summary>
    public PeriodRange? Sample { get; init; }

    /// <summary>
    /// The last period of every sample, whose start stays as it is: for rolling re-estimation.
    /// A dummy for a later period cannot be known by then, so its coefficient is set to zero, as calibrated, with a warning.
    /// </summary>
    public Period? SampleEnd { get; init; }

    /// <summary>One method for every equation, in place of its own.</summary>
    public EstimationMethod? Method { get; init; }

    /// <summary>Whether to estimate published coefficients, which are otherwise kept.</summary>
    public bool ReestimatePublished { get; init; }

    /// <summary>Whether to estimate calibrated coefficients, which are otherwise kept.</summary>
    public bool ReestimateCalibrated { get; init; }

    /// <summary>The variables whose equations to estimate; by default every behavioural one. The others stay as they are.</summary>
    public IReadOnlyList<string>? Equations { get; init; }
}
