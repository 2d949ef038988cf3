namespace Ktmm.Econometrics.UnitRoots;

/// <summary>
/// The distribution of the KPSS statistic eta on Gaussian white noise, with no correction for autocorrelation.
/// It also serves Sargan and Bhargava's d, since 1/(n d) on a random walk is the same ratio of quadratic forms.
/// </summary>
internal sealed class EtaDistribution
{
    public const int FewestObservations = 8;
    public const string Source = "exact for normal errors, by Imhof (1961)";

    private readonly double[] _logQuantiles = new double[QuantileSurfaces.EtaProbabilities.Length];

    public EtaDistribution(Deterministic deterministic, double observations)
    {
        ReadOnlySpan<double> row = QuantileSurfaces.LogEta[(deterministic == Deterministic.Trend ? _logQuantiles.Length * 4 : 0)..];
        for (int index = 0; index < _logQuantiles.Length; index++)
        {
            _logQuantiles[index] = Surface.At(row.Slice(index * 4, 4), observations);
        }
    }

    private QuantileCurve Curve => new(QuantileSurfaces.EtaProbabilities, _logQuantiles);

    /// <summary>The quantile at one of the tabulated probabilities.</summary>
    public double Quantile(double probability) => Math.Exp(_logQuantiles[QuantileSurfaces.EtaProbabilities.IndexOf(probability)]);

    public double Below(double eta) => Curve.Below(Math.Log(eta));

    public double Above(double eta) => Curve.Above(Math.Log(eta));
}
