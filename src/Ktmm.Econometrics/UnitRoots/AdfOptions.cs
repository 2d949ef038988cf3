namespace Ktmm.Econometrics;

/// <summary>How lags are chosen where their number is not given. All are compared on one sample; the best is refitted on the longest that it allows.</summary>
public sealed record AdfOptions
{
    /// <summary>The criterion; Schwarz's by default.</summary>
    public LagCriterion Criterion { get; init; }

    /// <summary>The most lags to try. For T values the default is that of EViews, min(T/3, 12)(T/100)^(1/4). A short sample lowers it, with a warning.</summary>
    public int? MaxLags { get; init; }
}
