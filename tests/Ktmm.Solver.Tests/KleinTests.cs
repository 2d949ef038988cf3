using Ktmm.Econometrics;

namespace Ktmm.Solver.Tests;

public class KleinTests
{
    public static TheoryData<string, SolverMethod> Experiments
    {
        get
        {
            TheoryData<string, SolverMethod> data = [];
            foreach (string name in (string[])["dynamic", "static", "dynamic_iv", "forecast", "exogenize", "addfactors", "advanced_dynamic", "advanced_static", "lhs_dynamic", "lhs_addfactors"])
            {
                data.Add(name, SolverMethod.Newton);
                data.Add(name, SolverMethod.GaussSeidel);
            }

            return data;
        }
    }

    [Theory]
    [MemberData(nameof(Experiments))]
    public void MatchesBimets(string experiment, SolverMethod method)
    {
        PeriodRange late = PeriodRange.Parse("1925..1941");
        (Simulator simulator, PeriodRange range) = experiment.Split('_')[0] switch
        {
            "advanced" => (Klein.Compile("klein_advanced"), late),
            "lhs" => (Klein.Compile("klein_lhs"), late),
            "forecast" => (Klein.Simulator, PeriodRange.Parse("1941..1944")),
            _ => (experiment == "dynamic_iv" ? Klein.Compile("klein", new() { Method = EstimationMethod.TwoStageLeastSquares }) : Klein.Simulator, Klein.Range),
        };
        Scenario scenario = experiment switch
        {
            "exogenize" => Scenario.Empty.Exogenize("cons", PeriodRange.Parse("1923..1925")).Exogenize("inv", range),
            "addfactors" => Scenario.Empty.AddFactor("cons", new Series("a", Period.Annual(1923), [1, -1])).AddFactor("gnp", new Series("a", Period.Annual(1926), [0.1, -0.1, -0.5])),
            "lhs_addfactors" => Scenario.Empty.AddFactor("cons", 0.01, Period.Annual(1930)).AddFactor("inv", 0.5, Period.Annual(1931)).AddFactor("wpriv", -0.02, Period.Annual(1932))
                .AddFactor("cap", 1, Period.Annual(1933)).AddFactor("lgnp", 2, Period.Annual(1934)).AddFactor("boom", 100, range),
            _ => Scenario.Empty,
        };
        SolveMode mode = experiment.EndsWith("static", StringComparison.Ordinal) ? SolveMode.Static : SolveMode.Dynamic;
        Klein.AssertMatches(experiment, simulator.Solve(Klein.Data, range, scenario, new() { Method = method, Mode = mode }));
    }

    [Theory]
    [InlineData("klein")]
    [InlineData("klein_advanced")]
    [InlineData("klein_lhs")]
    public void TrackingReproducesTheData(string model)
    {
        Simulator simulator = Klein.Compile(model);
        PeriodRange range = PeriodRange.Parse("1925..1941");
        Databank blind = Klein.Data.With(Klein.Model.Endogenous.Select(name => Klein.Data[name].Slice(PeriodRange.Parse("1920..1924"))));
        Solution solution = simulator.Solve(blind, range, simulator.Track(Klein.Data, range));
        Expect.Matches(Klein.Model.Endogenous.Select(name => Klein.Data[name]), solution, 1e-8);
    }

    [Fact]
    public void OneSimulatorServesManyThreads()
    {
        Simulator simulator = Klein.Compile("klein");
        Series Run(Simulator with, int index) =>
            with.Solve(Klein.Data, Klein.Range, Scenario.Empty.Shift("gov", index, Klein.Range).Exogenize(Klein.Model.Endogenous[index % 3], Period.Annual(1921 + (index % 20))))["gnp"];
        Series[] together = new Series[200];
        Parallel.For(0, together.Length, new() { MaxDegreeOfParallelism = 8 }, index => together[index] = Run(simulator, index));
        Assert.All(together, (series, index) => Assert.Equal(Run(Klein.Simulator, index).Values.ToArray(), series.Values.ToArray()));
    }
}
