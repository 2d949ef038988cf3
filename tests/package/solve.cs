// Part of the API that every release must compile as it stands. CI runs it from the package, outside the checkout.
using Ktmm.Data;
using Ktmm.Model;
using Ktmm.Solver;

Databank data = Databank.Load("klein.csv");
PeriodRange range = PeriodRange.Parse("1921..1941");
MacroModel model = MacroModel.Load("klein.mdl").Estimate(data).Model;
MacroModel tiny = MacroModel.Parse("c = 0.8*y\ny = c + g");
Databank tinyData = new([new Series("g", Period.Annual(2001), [10, 11])]);

Simulator simulator = Simulator.Compile(model);
Scenario tracking = simulator.Track(data, range);
Scenario policy = tracking
    .Shift("gov", 1.0, range)
    .AddFactor("cons", 0.5, PeriodRange.Parse("1930..1931"))
    .Exogenize("inv", range);
Solution solution = simulator.Solve(data, range, policy, new() { Method = SolverMethod.Newton, Tolerance = 1e-8 });
Series gnp = solution["gnp"];
Solution plain = Simulator.Compile(tiny).Solve(tinyData, PeriodRange.Parse("2001..2002"), Scenario.Empty,
    new() { Method = SolverMethod.GaussSeidel });

Shocks shocks = Shocks.Bootstrap(Databank.Load("residuals.csv"));
StochasticSolution fan = simulator.SolveStochastic(data, range, tracking, shocks, new() { Replications = 1000, Seed = 1 });
Series spread = fan.StandardDeviation("gnp");

// With cons and inv tracked, and inv held, output rises by more than spending. y = g/(1 - 0.8).
Require(gnp[range.First] > data["gnp"][range.First] + 1, "the policy");
Require(Math.Abs(plain["y"][Period.Annual(2002)] - 55) < 1e-8, "the bare model");
Require(fan.Failures.Count == 0 && spread.Values.All(deviation => deviation > 0), "the stochastic solve");
Console.WriteLine(solution);

static void Require(bool holds, string what)
{
    if (!holds)
    {
        throw new InvalidOperationException($"Wrong result from {what}.");
    }
}
