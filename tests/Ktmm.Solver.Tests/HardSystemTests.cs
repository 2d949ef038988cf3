using static Ktmm.Solver.Tests.Expect;

namespace Ktmm.Solver.Tests;

public class HardSystemTests
{
    private static readonly Period First = Period.Annual(2001);

    public static TheoryData<SolverMethod> Methods => [SolverMethod.Newton, SolverMethod.GaussSeidel];

    [Theory]
    [MemberData(nameof(Methods))]
    public void SingularBlockIsNamedEvenWhereTheDataSatisfyIt(SolverMethod method)
    {
        foreach (Series[] data in (Series[][])[[], [From2000("a", 3, 3), From2000("b", 2, 2)]])
        {
            SolverException error = Assert.Throws<SolverException>(() => Solve("a = b + 1\nb = a - 1", 2001, new() { Method = method }, data));
            Says("a, b is singular in 2001", error);
            Assert.Equal(First, error.Period);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void ABlockThatTurnsSingularLaterIsCaughtThen(SolverMethod method) =>
        Says("singular in 2003", Assert.Throws<SolverException>(() => Solve("a = s*b\nb = a", 2003, new() { Method = method }, From2000("s", 0, 0.5, 0.5, 1))));

    [Theory]
    [MemberData(nameof(Methods))]
    public void ALargeSingularBlockIsCaught(SolverMethod method)
    {
        string ring = string.Join('\n', Enumerable.Range(0, 60).Select(index => $"x{index} = 0.3*x{index} + 0.7*x{(index + 1) % 60}"));
        Says("singular in 2001", Assert.Throws<SolverException>(() => Solve(ring, 2001, new() { Method = method })));
    }

    [Fact]
    public void EveryMissingInputIsListedBeforeTheSolveStarts()
    {
        const string Text = "log(y) = log(y(-1)*g/g(-1))\nz = h + z(-1)";
        Series[] data = [From2000("y", 100), From2000("g", 10, 11, double.NaN), From2000("h", 1, 1), From2000("z", 0)];
        Close.Equal(110, Solve(Text, 2001, null, data)["y"][First], 1e-14);
        SolverException error = Assert.Throws<SolverException>(() => Solve(Text, 2002, null, data));
        Assert.Equal([("g", First + 1, "y"), ("h", First + 1, "z")], error.Problems.Select(problem => (problem.Variable, problem.Period.Value, problem.Equation)));
    }

    [Fact]
    public void OnlyTheBranchTakenNeedsData()
    {
        const string Text = "y = if(@year < 2002, old, log(new))";
        Assert.Equal([5, 0], Solve(Text, 2002, null, From2000("old", 4, 5), From2000("new", -1, -1, 1))["y"].Values.ToArray());
        Says("new is missing in 2002", Assert.Throws<SolverException>(() => Solve(Text, 2002, null, From2000("old", 4, 5))));
        Says("none of its cases applies", Assert.Throws<SolverException>(() => Solve("y = 1 when x > 0", 2001, null, From2000("x", 0, 0))));
    }

    [Fact]
    public void NamesIgnoreCase() => Assert.Equal(7, Solve("GDPx = 2*Cons\nz = gdpX + 1", 2001, null, From2000("CONS", 3, 3))["Z"][First]);

    [Theory]
    [InlineData("y = log(x)", -2)]
    [InlineData("y = exp(log(x))", 0)]
    [InlineData("y = 1/(1/x)", 0)]
    [InlineData("y/x = 2", 0)]
    [InlineData("y = (sqrt(x) > 1)", -2)]
    [InlineData("y = 0.5*z + log(x)\nz = 0.5*y", -2)]
    [InlineData("y = log(w)\nw = x", -2)]
    public void DomainFailureNamesPeriodEquationAndValue(string text, double bad)
    {
        Databank data = new([From2000("x", 1, 1, bad)]);
        Assert.False(Compile(text).TrySolve(data, PeriodRange.Parse("2001..2002"), out _, out IReadOnlyList<Problem> problems));
        Assert.Equal(("y", First + 1, bad), (problems[0].Equation, problems[0].Period, problems[0].Value));
        Assert.Equal([1, 1, bad], Assert.Single(data).Values.ToArray());
    }

    [Fact]
    public void AnOverflowShowsItsInputs() =>
        Says("too large for a number in 2002. There, y(-1) = 1E+90.", Assert.Throws<SolverException>(() => Solve("y = y(-1)^9", 2002, null, From2000("y", 1e10))));

    [Fact]
    public void AStepThatLeavesTheDomainIsShortened()
    {
        // From 50, the full step lands at -47.
        Solution solution = Solve("identity y: log(y) + y/100 = 0.01", 2001, null, From2000("y", 50));
        Close.Equal(1, solution["y"][First], 1e-9);
        Assert.Empty(solution.Warnings);
    }

    [Fact]
    public void DivergenceNamesTheWorstVariableAndAWayOutThatWorks()
    {
        const string Text = "p = 10 - 2*q\nq = p + 1";
        SolverException error = Assert.Throws<SolverException>(() => Solve(Text, 2001, new() { Method = SolverMethod.GaussSeidel }));
        Says("diverges in 2001. Worst:", error);
        Says("Damping", error);
        Close.Equal(8 / 3.0, Solve(Text, 2001, new() { Method = SolverMethod.GaussSeidel, Damping = 0.4 })["p"][First], 1e-9);
    }

    [Theory]
    [InlineData("y = y^2 + 1")]
    [InlineData("sqrt(y) = -1")]
    [InlineData("y = if(y > 0, -1, 1)")]
    [InlineData("identity y: exp(y) + exp(2*y) = 0")]
    [InlineData("y = y + 1")]
    public void AnEquationWithNoSolutionIsAnError(string text)
    {
        foreach (SolverMethod method in Enum.GetValues<SolverMethod>())
        {
            Assert.Equal("y", Assert.Throws<SolverException>(() => Solve(text, 2001, new() { Method = method })).Equation);
        }
    }

    [Theory]
    [InlineData("y^3 + y = 10", 2)]
    [InlineData("y = 1e-9*sqrt(y)", 1e-18)]
    [InlineData("y = 0.999*y + 1", 1000)]
    [InlineData("y = 60 + log(y - 50) - log(10)", 60)]
    [InlineData("y = max(0.5*y + 1, 3)", 3)]
    [InlineData("y = 2 + 1/(1 + exp(1000*y))", 2)]
    public void AwkwardEquationsSolveToTheirOwnScale(string text, double expected)
    {
        foreach (SolverMethod method in Enum.GetValues<SolverMethod>())
        {
            Close.Equal(expected, Solve(text, 2001, new() { Method = method, MaxIterations = 100_000 }, From2000("y", expected * 1.5))["y"][First], 1e-7, text, floor: 0);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void ASmallBalanceOfHugeFlowsConverges(SolverMethod method)
    {
        Solution solution = Solve("b = 0.3*b + 0.7*(x - m)\nm = g*exp(b/1e15) + 0.9*b\nx = g + 0.123", 2001, new() { Method = method }, From2000("g", 3e13, 3e13));
        Close.Equal(0.123 / 1.93, solution["b"][First], 0.02);
    }

    [Fact]
    public void AStartOutsideTheDomainIsReplaced() => Close.Equal(60, Solve("y = 60 + log(y - 50) - log(10)", 2001, null)["y"][First], 1e-9);

    [Fact]
    public void ArithmeticOutsideLoopsRoundsAsWritten() =>
        Assert.Equal(0, Solve("y = x/10\nz = y > 0.3", 2001, null, From2000("x", 3, 3))["z"][First]);

    [SeededProperty]
    public void RandomSystemsGiveOneAnswerByBothMethodsInAnyOrder(FsCheck.DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        int count = random.Next(2, random.Next(4) == 0 ? 200 : 12);
        double[] answer = [.. Enumerable.Range(0, count).Select(_ => 1 + random.NextDouble())];
        string[] shapes = ["x{0}", "log(x{0})", "sqrt(x{0})", "x{0}/(1 + x{1})", "exp(-x{0}*x{1})", "min(x{0}, x{1})", "x{0}^0.5*cnorm(x{1})"];
        Databank solved = new(answer.Select((value, index) => From2000($"x{index}", 1.5, value)));
        Equation[] equations = [.. Enumerable.Range(0, count).Select(index =>
        {
            // Weights this small make the system a contraction, and its constant makes the chosen answer hold.
            Expression right = Enumerable.Range(0, 4).Select(_ => (random.NextDouble() - 0.5) / 4
                * Expression.Parse(string.Format(null, shapes[random.Next(shapes.Length)], random.Next(count), random.Next(count)))).Aggregate((sum, term) => sum + term);
            Expression left = Expression.Parse(string.Format(null, random.Next(3) switch { 0 => "x{0}", 1 => "2*dlog(x{0})", _ => "x{0} + x{0}^3" }, index));
            return Equation.Identity(left, right + (left - right).Evaluate(solved, First)[First]);
        })];
        foreach (SolverMethod method in Enum.GetValues<SolverMethod>())
        {
            random.Shuffle(equations);
            Matches(solved, Simulator.Compile(new(equations)).Solve(solved.Slice(First - 1), First, null, new() { Method = method }), 1e-8);
        }
    }

    [Theory]
    [InlineData("1", 20_000)]
    [InlineData("0.5*x19999 - 9999", 20_000)]
    public void LongChainsAndRingsNeedNoDeepStack(string first, double last)
    {
        string text = $"x0 = {first}\n" + string.Join('\n', Enumerable.Range(1, 19_999).Reverse().Select(index => $"x{index} = x{index - 1} + 1"));
        Close.Equal(last, Solve(text, 2001, null)["x19999"][First], 1e-9);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void AnIterationAllocatesNothing(SolverMethod method)
    {
        Simulator simulator = Compile("y = 10 + 0.7*c^0.9\nc = y*(1 - 0.1*log(y))");
        (long Bytes, int Iterations) Measure(double tolerance)
        {
            SolverOptions options = new() { Method = method, Tolerance = tolerance };
            simulator.Solve(Databank.Empty, First, null, options);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Solution solution = simulator.Solve(Databank.Empty, First, null, options);
            return (GC.GetAllocatedBytesForCurrentThread() - before, solution.Statistics.Iterations[0]);
        }

        ((long Bytes, int Iterations) few, (long Bytes, int Iterations) many) = (Measure(1e-2), Measure(1e-13));
        Assert.True(many.Iterations > few.Iterations + 1);
        Assert.True(many.Bytes <= few.Bytes);
    }
}
