using Ktmm.Econometrics;
using MathNet.Numerics.Distributions;

namespace Ktmm.Benchmarks;

/// <summary>Tests on random walks at three lengths. The shortest is the work that peers/gretl-time-series.inp times in gretl.</summary>
[MemoryDiagnoser]
public class TimeSeriesBenchmarks
{
    private Series[] _walks = [];

    [Params(200, 2_000, 20_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void Draw() => _walks = Walks(4, Rows);

    [Benchmark]
    public double AdfWithLagChoice() => UnitRoot.Adf(_walks[0], options: new() { MaxLags = 14 }).PValue;

    [Benchmark]
    public int JohansenFourVariables() => Johansen.Test(_walks, JohansenCase.UnrestrictedConstant, laggedDifferences: 1).Rank;

    internal static Series[] Walks(int count, int rows)
    {
        Random random = new(1992);
        PeriodRange range = new(Period.Annual(1), Period.Annual(rows));
        return [.. Enumerable.Range(0, count).Select(index =>
        {
            double level = 0;
            return Series.Generate(FormattableString.Invariant($"x{index}"), range, _ => level += Normal.Sample(random, 0, 1));
        })];
    }
}
