using MathNet.Numerics;

namespace Ktmm.Econometrics.Cointegration;

/// <summary>
/// P-values of Johansen's tests from the gamma distribution with the same mean and variance, by the response surfaces
/// of Doornik (1998). Each table has a row for the mean and a row for the variance in each case; n counts common trends.
/// </summary>
internal static class Doornik
{
    public const string Source = "Doornik (1998)";

    // On n^2, n, sqrt(n), 1, [n = 1], [n = 2].
    private static ReadOnlySpan<double> TraceMoments =>
    [
        2, -1, 0, 0.07, 0.07, 0,
        3, -0.33, 0, -0.55, 0, 0,

        2, 2.01, 0, 0, 0.06, 0.05,
        3, 3.6, 0, 0.75, -0.4, -0.3,

        2, 1.05, 0, -1.55, -0.5, -0.23,
        3, 1.8, 0, 0, -2.8, -1.1,

        2, 4.05, 0, 0.5, -0.23, -0.07,
        3, 5.7, 0, 3.2, -1.3, -0.5,

        2, 2.85, 1.35, -5.1, -0.1, -0.06,
        3, 4, 0, 0.8, -5.8, -2.66,
    ];

    // On n, sqrt(n), 1, [n = 1], [n = 2].
    private static ReadOnlySpan<double> MaximumEigenvalueMoments =>
    [
        6.0019, -2.7764, -2.7558, 0.67185, 0.1149,
        1.8806, 14.714, -15.499, 1.1136, 0.070508,

        5.9498, -2.3669, 0.43402, 0.04836, 0.018198,
        2.2231, 12.058, -7.9064, 0.58592, -0.034324,

        5.8271, -1.5666, -1.6487, -1.6118, -0.25949,
        2.0785, 13.074, -9.7846, -3.368, -0.24528,

        5.8658, -1.7552, 2.5595, -0.34443, -0.077991,
        1.9955, 12.841, -5.5428, 1.2425, 0.41949,

        5.6364, -0.21447, -0.90531, -3.5166, -0.47966,
        2.0899, 12.393, -5.3303, -7.1523, -0.2526,
    ];

    // The logarithm of a finite-sample moment over the asymptotic one, on sqrt(n)/T, n/T, (n/T)^2, [n = 1]/T, [n = 1], [n = 2], [n = 3].
    private static ReadOnlySpan<double> TraceCorrections =>
    [
        -0.101, 0.499, 0.896, -0.562, 0.00229, 0.00662, 0,
        -0.204, 0.98, 3.11, -2.14, 0.0499, -0.0103, -0.00902,

        0, 0.465, 0.984, -0.273, -0.00244, 0, 0,
        0.224, 0.863, 3.38, -0.807, 0, 0, -0.0091,

        0.134, 0.422, 1.02, 2.17, -0.00182, 0, -0.00321,
        0.422, 0.734, 3.76, 4.32, -0.00606, 0, -0.00718,

        0.0252, 0.448, 1.09, -0.353, 0, 0, 0,
        0, 0.836, 3.99, -1.33, -0.00298, -0.00139, -0.00268,

        -0.819, 0.615, 0.896, 2.43, 0.00149, 0, 0,
        -1.29, 1.01, 3.92, 4.67, 0.00484, -0.00127, -0.0199,
    ];

    /// <summary>The asymptotic p-value, or with the degrees of freedom of each equation, the one corrected for sample size.</summary>
    public static double Trace(double statistic, JohansenCase model, int trends, int? degreesOfFreedom = null)
    {
        double one = trends == 1 ? 1 : 0, two = trends == 2 ? 1 : 0, three = trends == 3 ? 1 : 0;
        (double mean, double variance) = Moments(TraceMoments, model, [trends * trends, trends, Math.Sqrt(trends), 1, one, two]);
        if (degreesOfFreedom is int size)
        {
            double share = (double)trends / size;
            (double logMean, double logVariance) = Moments(TraceCorrections, model, [Math.Sqrt(trends) / size, share, share * share, one / size, one, two, three]);
            (mean, variance) = (mean * Math.Exp(logMean), variance * Math.Exp(logVariance));
        }

        return GammaTail(statistic, mean, variance);
    }

    public static double MaximumEigenvalue(double statistic, JohansenCase model, int trends)
    {
        (double mean, double variance) = Moments(MaximumEigenvalueMoments, model, [trends, Math.Sqrt(trends), 1, trends == 1 ? 1 : 0, trends == 2 ? 1 : 0]);
        return GammaTail(statistic, mean, variance);
    }

    private static (double Mean, double Variance) Moments(ReadOnlySpan<double> table, JohansenCase model, ReadOnlySpan<double> terms)
    {
        ReadOnlySpan<double> rows = table[(((int)model - 1) * 2 * terms.Length)..];
        double mean = 0, variance = 0;
        for (int index = 0; index < terms.Length; index++)
        {
            mean += rows[index] * terms[index];
            variance += rows[terms.Length + index] * terms[index];
        }

        return (mean, variance);
    }

    private static double GammaTail(double statistic, double mean, double variance) =>
        SpecialFunctions.GammaUpperRegularized(mean * mean / variance, statistic * mean / variance);
}
