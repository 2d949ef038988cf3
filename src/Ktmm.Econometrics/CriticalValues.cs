namespace Ktmm.Econometrics;

/// <summary>The values beyond which a statistic rejects its null hypothesis.</summary>
public sealed class CriticalValues
{
    internal CriticalValues(double onePercent, double fivePercent, double? tenPercent, string source) =>
        (OnePercent, FivePercent, TenPercent, Source) = (onePercent, fivePercent, tenPercent, source);

    /// <summary>At the 1% level.</summary>
    public double OnePercent { get; }

    /// <summary>At the 5% level.</summary>
    public double FivePercent { get; }

    /// <summary>At the 10% level; null in Johansen's tests.</summary>
    public double? TenPercent { get; }

    /// <summary>Where the values come from.</summary>
    public string Source { get; }

    /// <summary>The values and their source on one line.</summary>
    public override string ToString() =>
        Invariant($"1% {OnePercent:0.000}, 5% {FivePercent:0.000}") + (TenPercent is null ? "" : Invariant($", 10% {TenPercent:0.000}")) + $"; {Source}";
}
