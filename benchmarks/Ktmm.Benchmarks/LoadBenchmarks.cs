using System.Globalization;
using BenchmarkDotNet.Configs;

namespace Ktmm.Benchmarks;

/// <summary>Loads a CSV file of each layout. The ratios show what ten times the size costs; allocation bounds the peak memory from above.</summary>
[MemoryDiagnoser]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByParams)]
public class LoadBenchmarks
{
    private const int Columns = 100;

    private string _small, _large;

    [Params(TableLayout.PeriodsDown, TableLayout.PeriodsAcross, TableLayout.LongFormat)]
    public TableLayout Layout { get; set; }

    [GlobalSetup]
    public void WriteFiles() => (_small, _large) = (Write(5_000_000), Write(50_000_000));

    [GlobalCleanup]
    public void DeleteFiles()
    {
        File.Delete(_small);
        File.Delete(_large);
    }

    [Benchmark(Description = "5 MB", Baseline = true)]
    public Databank Small() => Databank.Load(_small);

    [Benchmark(Description = "50 MB")]
    public Databank Large() => Databank.Load(_large);

    private string Write(int bytes)
    {
        string path = Path.GetTempFileName();
        Random random = new(1);
        using StreamWriter writer = new(path) { NewLine = "\n" };
        writer.WriteLine(Layout switch
        {
            TableLayout.PeriodsDown => "period," + Cells(column => FormattableString.Invariant($"s{column}")),
            TableLayout.PeriodsAcross => "series," + Cells(Quarter),
            _ => "series,period,value",
        });
        for (int row = 0; writer.BaseStream.Position < bytes; row++)
        {
            writer.WriteLine(Layout switch
            {
                TableLayout.PeriodsDown => FormattableString.Invariant($"{row + 1},{Cells(Value)}"),
                TableLayout.PeriodsAcross => FormattableString.Invariant($"s{row},{Cells(Value)}"),
                _ => FormattableString.Invariant($"s{row / Columns},{Quarter(row % Columns)},{Value(row)}"),
            });
        }

        return path;

        string Value(int _) => (1000 * random.NextDouble()).ToString("F4", CultureInfo.InvariantCulture);
    }

    private static string Quarter(int index) => (Period.Quarterly(2000, 1) + index).ToString();

    private static string Cells(Func<int, string> cell) => string.Join(',', Enumerable.Range(0, Columns).Select(cell));
}
