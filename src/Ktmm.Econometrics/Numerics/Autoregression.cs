namespace Ktmm.Econometrics.Numerics;

/// <summary>The Durbin-Levinson link between an autoregression's coefficients and its partial autocorrelations.</summary>
internal static class Autoregression
{
    /// <summary>The coefficients of the next order, given its partial autocorrelation.</summary>
    public static double[] Extend(double[] coefficients, double partial) =>
        [.. coefficients.Select((value, index) => value - (partial * coefficients[^(index + 1)])), partial];

    /// <summary>Whether every partial autocorrelation lies strictly between -1 and 1.</summary>
    public static bool IsStationary(double[] coefficients)
    {
        while (coefficients.Length > 0 && Math.Abs(coefficients[^1]) < 1)
        {
            (double[] rest, double partial) = (coefficients[..^1], coefficients[^1]);
            coefficients = [.. rest.Select((value, index) => (value + (partial * rest[^(index + 1)])) / (1 - (partial * partial)))];
        }

        return coefficients.Length == 0;
    }
}
