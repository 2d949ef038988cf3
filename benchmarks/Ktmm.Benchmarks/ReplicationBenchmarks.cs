using Ktmm.Solver;

namespace Ktmm.Benchmarks;

/// <summary>1,000 replications on all cores, keeping ten variables.</summary>
[MemoryDiagnoser]
public class ReplicationBenchmarks
{
    private Workload _work;
    private StochasticOptions _options;

    public static IEnumerable<string> Models => Workload.Names.Where(name => name != "Linked 10000");

    [ParamsSource(nameof(Models))]
    public string Model { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        _work = Workload.Named(Model);
        _options = new() { Replications = 1000, Variables = [.. _work.Simulator.Model.Endogenous.Take(10)], Solver = new() { Tolerance = 1e-8 } };
    }

    [Benchmark]
    public StochasticSolution Replications() => _work.Simulator.SolveStochastic(_work.Data, _work.Range, _work.Baseline, _work.Shocks, _options);
}
