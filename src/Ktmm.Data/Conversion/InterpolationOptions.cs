namespace Ktmm.Data;

/// <summary>How <see cref="Series.Interpolate"/> fills the short periods.</summary>
public enum InterpolationMethod
{
    /// <summary>The path with the least sum of squared changes (Denton, 1971, with Cholette's free start). For stocks it is a straight line.</summary>
    Smooth,

    /// <summary>Level within each long period, with a step between them.</summary>
    Step,
}

/// <summary>Choices for <see cref="Series.Interpolate"/>.</summary>
public sealed record InterpolationOptions
{
    /// <summary>The shape of the path, or of its ratio to the indicator. The default is smooth.</summary>
    public InterpolationMethod Method { get; init; }

    /// <summary>A positive series of the higher frequency whose movements, seasonal ones included, the result follows.</summary>
    public Series? Indicator { get; init; }
}
