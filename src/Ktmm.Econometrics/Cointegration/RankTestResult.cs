using Ktmm.Econometrics.Cointegration;
using Ktmm.Econometrics.Numerics;

namespace Ktmm.Econometrics;

/// <summary>A test that there are at most so many cointegrating relations. High values reject.</summary>
[TypeFormatterSource]
public sealed class RankTestResult
{
    private RankTestResult(int rank, double statistic, CriticalValues? criticalValues, double pValue, double? smallSamplePValue = null) =>
        (Rank, Statistic, CriticalValues, PValue, SmallSamplePValue) = (rank, statistic, criticalValues, pValue, smallSamplePValue);

    /// <summary>The rank under the null hypothesis.</summary>
    public int Rank { get; }

    /// <summary>The statistic.</summary>
    public double Statistic { get; }

    /// <summary>The asymptotic 1% and 5% values of Osterwald-Lenum (1992); null beyond his 11 common trends.</summary>
    public CriticalValues? CriticalValues { get; }

    /// <summary>The asymptotic p-value of Doornik (1998). Close to a critical value, the two sources can differ in their verdict.</summary>
    public double PValue { get; }

    /// <summary>Doornik's p-value corrected for the degrees of freedom; null for the maximum-eigenvalue test, which has no correction.</summary>
    public double? SmallSamplePValue { get; }

    /// <summary>Whether the null is rejected: by the critical value at 0.05 and 0.01, where there is one, and otherwise by <see cref="PValue"/>.</summary>
    public bool Rejects(double significance = 0.05) =>
        Critical(significance) is double critical ? Statistic > critical : PValue < Distributions.RequireSignificance(significance);

    /// <summary>The null, the statistic, and its p-value and critical values with their sources.</summary>
    public override string ToString() =>
        Invariant($"Rank at most {Rank}: {Statistic:0.0000}, p-value {PValue:0.0000}; {Doornik.Source}") + (CriticalValues is null ? "" : $". Critical values: {CriticalValues}");

    /// <summary>The trace tests, from -log(1 - eigenvalue) for each eigenvalue, largest first.</summary>
    internal static IEnumerable<RankTestResult> Trace(double[] logGains, JohansenCase model, int observations, int degreesOfFreedom) =>
        logGains.Select((_, rank) =>
        {
            (double statistic, int trends) = (observations * logGains.Skip(rank).Sum(), logGains.Length - rank);
            return new RankTestResult(
                rank, statistic, OsterwaldLenum.Trace(model, trends), Doornik.Trace(statistic, model, trends), Doornik.Trace(statistic, model, trends, degreesOfFreedom));
        });

    internal static IEnumerable<RankTestResult> MaximumEigenvalue(double[] logGains, JohansenCase model, int observations) =>
        logGains.Select((gain, rank) =>
        {
            (double statistic, int trends) = (observations * gain, logGains.Length - rank);
            return new RankTestResult(rank, statistic, OsterwaldLenum.MaximumEigenvalue(model, trends), Doornik.MaximumEigenvalue(statistic, model, trends));
        });

    internal double? Critical(double significance) => significance switch
    {
        0.05 => CriticalValues?.FivePercent,
        0.01 => CriticalValues?.OnePercent,
        _ => null,
    };
}
