using MathNet.Numerics.Distributions;

namespace Ktmm.Econometrics.Tests.TimeSeries;

/// <summary>Seeded annual series from 1901.</summary>
internal sealed class Simulated(int seed)
{
    private readonly Random _random = new(seed);

    public static Period Start => Period.Annual(1901);

    public static Series Of(string name, params IEnumerable<double> values) => new(name, Start, values);

    /// <summary>Asserts that a count is within three and a half binomial standard errors of a rate, plus any allowance.</summary>
    public static void AssertRate(double rate, int count, int trials, double allowance = 0)
    {
        double margin = allowance + (3.5 * Math.Sqrt(rate * (1 - rate) / trials));
        Assert.InRange((double)count / trials, rate - margin, rate + margin);
    }

    public Series Noise(string name, int length) => Autoregression(name, length, 0);

    public Series Walk(string name, int length, double drift = 0) => Autoregression(name, length, 1, drift);

    public Series Autoregression(string name, int length, double root, double intercept = 0)
    {
        double[] values = new double[length];
        for (int index = 0; index < length; index++)
        {
            values[index] = intercept + (index == 0 ? 0 : root * values[index - 1]) + Normal.Sample(_random, 0, 1);
        }

        return Of(name, values);
    }

    /// <summary>y = root y(-1) + forcing, from zero.</summary>
    public static Series Accumulate(string name, Series forcing, double root = 1)
    {
        double level = 0;
        return Series.Generate(name, forcing.Range, period => level = (root * level) + forcing[period]);
    }
}
