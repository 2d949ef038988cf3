#:project ../src/Ktmm.Solver/Ktmm.Solver.csproj

// FRB/US through the public API in a script, where no code can be emitted.
// Times are the best of five batches, which is how the C baseline times itself.
using System.Diagnostics;
using System.Runtime.CompilerServices;
using Ktmm.Data;
using Ktmm.Model;
using Ktmm.Solver;
using static System.FormattableString;

if (args is not [string folder])
{
    Console.Error.WriteLine("Usage: dotnet run benchmarks/frbus.cs <folder with frbus.mdl, frbus_mce.mdl, data.csv, shocks.csv and expected_rff_shock.csv>");
    return 2;
}

string text = File.ReadAllText(Path.Combine(folder, "frbus.mdl"));
Databank data = Databank.Load(Path.Combine(folder, "data.csv"));
PeriodRange range = PeriodRange.Parse("2040Q1..2045Q4");
SolverOptions options = new() { Tolerance = 1e-8 };
Simulator simulator = Simulator.Compile(MacroModel.Parse(text));
Scenario tracking = simulator.Track(data, range), policy = tracking.AddFactor("rffintay", 1, range.First);
Shocks shocks = Shocks.Bootstrap(Databank.Load(Path.Combine(folder, "shocks.csv")));

Solution solution = simulator.Solve(data, range, policy, options);
double error = Databank.Load(Path.Combine(folder, "expected_rff_shock.csv"))
    .Max(expected => range.Max(period => Math.Abs(solution[expected.Name][period] - expected[period]) / Math.Max(1, Math.Abs(expected[period]))));
Console.WriteLine(Invariant($"Dynamic code: {RuntimeFeature.IsDynamicCodeSupported}. {solution.Statistics}. Largest error {error:G2}."));

StochasticOptions many = new() { Replications = 100_000, Variables = [.. simulator.Model.Endogenous.Take(10)], Solver = options };
Time("One solve, Newton", 500, () => simulator.Solve(data, range, policy, options)["xgdp"]);
Time("One solve, Gauss-Seidel", 500, () => simulator.Solve(data, range, policy, options with { Method = SolverMethod.GaussSeidel })["xgdp"]);
Time("1,000 replications, ten variables", 3, () => simulator.SolveStochastic(data, range, tracking, shocks, many with { Replications = 1000 }).StandardDeviation(many.Variables[0]));
Time("1,000 replications, all variables", 3, () => simulator.SolveStochastic(data, range, tracking, shocks, new() { Solver = options }).StandardDeviation("xgdp"));
Time("Parse and compile", 20, () => Simulator.Compile(MacroModel.Parse(text)));

PeriodRange ahead = PeriodRange.Parse("2040Q1..2042Q1");
Databank switched = data.Overlay(Series.Constant("drstar", PeriodRange.Parse("2041Q1..2042Q1"), 1));
Time("Forward-looking run, from text to answer", 1, () =>
{
    Simulator forward = Simulator.Compile(MacroModel.Load(Path.Combine(folder, "frbus_mce.mdl")));
    return forward.Solve(switched, ahead, forward.Track(switched, ahead).AddFactor("rffintay", 1, ahead.First), options with { TerminalCondition = TerminalCondition.Data });
});

long start = Stopwatch.GetTimestamp();
StochasticSolution large = simulator.SolveStochastic(data, range, tracking, shocks, many);
large.Quantile(large.Variables[0], 0.95);
Console.WriteLine(Invariant(
    $"100,000 replications of ten variables: {Stopwatch.GetElapsedTime(start).TotalSeconds:F1} s, {large.Failures.Count} failed, peak memory of the process {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:F0} MB"));
return error <= 1e-6 ? 0 : 1;

static void Time(string what, int runs, Func<object> run)
{
    double[] batches = [.. Enumerable.Range(0, 5).Select(_ =>
    {
        long start = Stopwatch.GetTimestamp();
        for (int index = 0; index < runs; index++)
        {
            run();
        }

        return Stopwatch.GetElapsedTime(start).TotalMilliseconds / runs;
    })];
    Console.WriteLine(Invariant($"{what}: {batches.Min():G3} ms (first batch {batches[0]:G3})"));
}
