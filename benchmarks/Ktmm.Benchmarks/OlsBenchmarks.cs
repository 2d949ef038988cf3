using Ktmm.Econometrics;
using MathNet.Numerics.Distributions;

namespace Ktmm.Benchmarks;

/// <summary>A whole regression, from series to standard errors. <c>benchmarks/peers/gretl-ols.inp</c> times gretl on the same sizes.</summary>
[MemoryDiagnoser]
public class OlsBenchmarks
{
    private readonly Series[] _small = Noise(100, 6), _medium = Noise(10_000, 20), _large = Noise(100_000, 20);

    [Benchmark(Description = "n = 100, k = 6")]
    public RegressionResult Small() => Fit(_small);

    // The baseline, so that the last row's ratios show what ten times the rows cost.
    [Benchmark(Description = "n = 10,000, k = 20", Baseline = true)]
    public RegressionResult Medium() => Fit(_medium);

    [Benchmark(Description = "n = 100,000, k = 20")]
    public RegressionResult Large() => Fit(_large);

    private static RegressionResult Fit(Series[] series) => Ols.Fit(series[0], series.Skip(1));

    private static Series[] Noise(int observations, int count)
    {
        Random random = new(1);
        return [.. Enumerable.Range(0, count).Select(index =>
            new Series(FormattableString.Invariant($"x{index}"), Period.Annual(1), Normal.Samples(random, 0, 1).Take(observations)))];
    }
}
