using Ktmm.Econometrics;

namespace Ktmm.Benchmarks;

/// <summary>Recursive least squares with six coefficients: every coefficient path and standard error, and both CUSUM tests.</summary>
[MemoryDiagnoser]
public class RecursiveBenchmarks
{
    private Series[] _walks = [];

    [Params(1_000, 10_000, 100_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void Draw() => _walks = TimeSeriesBenchmarks.Walks(6, Rows);

    [Benchmark]
    public int PathsAndCusums()
    {
        RecursiveResult result = RecursiveLeastSquares.Fit(_walks[0], _walks[1..]);
        return result.Cusum.Crossings.Count + result.CusumOfSquares.Crossings.Count;
    }
}
