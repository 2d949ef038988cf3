using static Ktmm.Solver.Tests.Expect;

namespace Ktmm.Solver.Tests;

public class AwkwardModelTests
{
    private static readonly Period First = Period.Annual(2001);
    private static readonly SolverOptions Level = new() { TerminalCondition = TerminalCondition.ConstantLevel };

    [Fact]
    public void FeedbackThatIsSwitchedOffHasRootsOfZero()
    {
        Simulator simulator = Compile(string.Join('\n', Enumerable.Range(0, 4).Select(index => $"x{index} = 1 + if(@year > 2050, x{index}/4 + x{(index + 1) % 4}/4 + x{index}(-1), 0)")));
        Solution solution = simulator.Solve(new([]), First);
        Assert.Empty(solution.Warnings);
        Assert.Equal(0, Assert.Single(simulator.LoopGains(solution, First)).Gain);
        Assert.Equal(new System.Numerics.Complex[4], simulator.Eigenvalues(solution, First));
    }

    [Theory]
    [InlineData(150)]
    [InlineData(400)]
    public void AGrowthModelFarFromItsSteadyStateFollowsTheSaddlePath(int periods)
    {
        const string Text = "1/c = 0.96/c(+1)*(0.33*k^(-0.67) + 0.9)\nk = k(-1)^0.33 + 0.9*k(-1) - c";
        double steady = Math.Pow(((1 / 0.96) - 0.9) / 0.33, -1 / 0.67);
        Close.Equal(steady, Solve(Text, 2000 + periods, Level, From2000("k", 1), From2000("c", 0.7))["k"][First + (periods - 20)], 1e-7);
    }

    [Fact]
    public void PlaceholdersInTheRangeDoNotStopAStackedSolve() =>
        Close.Equal(Math.Exp(2), Solve("log(p) = 0.5*log(p(+1)) + 1", 2003, Level, From2000("p", 5, 0, 0, 0))["p"][First], 1e-10);

    [Fact]
    public void ConstantGrowthFromZeroIsExplained() =>
        Says("p has no growth rate in 2002", Assert.Throws<SolverException>(
            () => Solve("p = 0.5*p(+1)", 2002, new() { TerminalCondition = TerminalCondition.ConstantGrowth }, From2000("p", 0))));

    [Fact]
    public void HoldingAnExpectationPastTheRangeWarns()
    {
        Solution solution = Compile("p = 0.5*p(+1) + 1").Solve(new([]), new(First, First + 1), Scenario.Empty.Exogenize("p", 3, new(First + 1, First + 2)), Level);
        Assert.Contains("runs past", Assert.Single(solution.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void DrawnErrorsPersistThroughAnAutoregression()
    {
        MacroModel model = MacroModel.Parse("behavioural y = 1\n coefficients rho1 = 0.5 calibrated, rho2 = 0.25 calibrated\n ar 2");
        Databank data = new([new Series("y", First - 2, [1, 1])]), ones = new([From2000("y", 1, 1, 1, 1)]);
        double[] Path(Shocks shocks) => [.. Simulator.Compile(model).SolveStochastic(data, new(First, First + 2), Scenario.Empty, shocks, new() { Replications = 1 }).Mean("y").Values];
        Assert.Equal([2, 2.5, 3], Path(Shocks.Bootstrap(ones)));
        Assert.Equal([2, 2, 2], Path(Shocks.Given([ones])));
    }

    [Fact]
    public void EveryUnknownNameIsListedButOnlyTheFirstFewGetSuggestions()
    {
        string text = string.Join('\n', Enumerable.Range(0, 100).Select(index => $"y{index} = gov{index}"));
        Databank data = new(Enumerable.Range(0, 100).Select(index => From2000($"gvt{index}", 1, 1)));
        Scenario misspelt = data.Aggregate(Scenario.Empty, (scenario, series) => scenario.Set(series.Name, 1, First));
        foreach (IReadOnlyList<Problem> problems in (IReadOnlyList<Problem>[])[
            MacroModel.Parse(text).Check(data),
            Assert.Throws<SolverException>(() => Compile(text).Solve(data, First)).Problems,
            Assert.Throws<SolverException>(() => Compile(text).Solve(data, First, misspelt)).Problems])
        {
            Assert.Equal((100, 20), (problems.Count, problems.Count(problem => problem.Message.Contains("Did you mean", StringComparison.Ordinal))));
        }
    }

    [Fact]
    public void EViewsLeadOfASeriesNamedDIsNotTheDifferenceOfANumber() =>
        Assert.Equal(5, Solve("y = d + d(1)", 2001, null, From2000("d", 1, 2, 3))["y"][First]);
}
