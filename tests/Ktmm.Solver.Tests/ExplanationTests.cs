using System.Numerics;
using static Ktmm.Solver.Tests.Expect;

namespace Ktmm.Solver.Tests;

public class ExplanationTests
{
    private static readonly Period First = Period.Annual(2001);

    [Fact]
    public void KleinHasOneLoopThroughOutput()
    {
        Assert.Equal([5, 1], Klein.Simulator.Blocks.Select(block => block.Variables.Count));
        Assert.Equal(["gnp"], Klein.Simulator.Blocks[0].Feedback);
        Assert.False(Klein.Simulator.Blocks[1].IsSimultaneous);
    }

    [Fact]
    public void EigenvaluesAreTheRootsOfSamuelsonsModel()
    {
        // y = 1.2 y(-1) - 0.4 y(-2) + g has the roots 0.6 +- 0.2i.
        Simulator simulator = Compile("c = 0.8*y(-1)\ni = 0.4*d(y(-1))\ny = c + i + 1");
        Solution solution = simulator.Solve(new([new Series("y", First - 2, [5, 5])]), First);
        Assert.Collection(
            simulator.Eigenvalues(solution, First),
            root => Close.Equal(0, (root - new Complex(0.6, 0.2)).Magnitude, 1e-12),
            root => Close.Equal(0, (root - new Complex(0.6, -0.2)).Magnitude, 1e-12));
    }

    [Theory]
    [InlineData("c = 0.8*y\ny = c + 1", 0.8, 0.8)]
    [InlineData("c = 1.9*y\ny = c + 1", 1.9, 1.9)]
    [InlineData("p = 10 - 2*q\nq = p", 2, 0)]
    [InlineData("a = 1.5*a + 0.1*b + 1\nb = 0.1*a + 1.5*b", 1.6, 1.6)]
    [InlineData("a = -2*a + b + 1\nb = 1.75*a + b", 2.5, 1.5)]
    public void LoopGainIsMeasuredAndWarnedOfAboveOne(string text, double gain, double reinforcing)
    {
        Simulator simulator = Compile(text);
        Solution solution = simulator.Solve(Databank.Empty, First);
        LoopGain measured = Assert.Single(simulator.LoopGains(solution, First));
        Close.Equal(gain, measured.Gain, 1e-12);
        Close.Equal(reinforcing, measured.ReinforcingGain, 1e-12);
        Assert.Equal(reinforcing > 1, solution.ToString().Contains("wrong sign", StringComparison.Ordinal));
        Assert.Equal(gain > 1 ? 1 : 0, solution.Warnings.Count);
    }

    [Fact]
    public void TermsOfALinearEquationContributeTheirOwnChanges()
    {
        Simulator simulator = Compile("c = 5 + 0.8*y\ny = c + g");
        Databank data = new([From2000("g", 1, 1)]);
        Comparison comparison = simulator.Solve(data, First, Scenario.Empty.Shift("g", 1, First).AddFactor("c", 2, First)).Compare(simulator.Solve(data, First));
        Assert.Equal([("0.8*y", 12), ("add-factor", 2)], simulator.AttributeToTerms("c", comparison).Parts.Select(part => (part.Name, Math.Round(part[First], 9))));
    }

    [Theory]
    [InlineData("cons", "autoregressive error")]
    [InlineData("wpriv", "wpriv(-1) on the left")]
    [InlineData("cap", "cap(-1) on the left")]
    [InlineData("inv", "held at given values")]
    public void PartsAddUpWhateverTheLeftSide(string variable, string expectedPart)
    {
        Simulator simulator = Klein.Compile("klein_lhs");
        PeriodRange range = PeriodRange.Parse("1930..1936");
        Scenario policy = Scenario.Empty.Scale("gov", 1.5, range).Exogenize("inv", range.Last);
        Attribution attribution = simulator.AttributeToTerms(variable, simulator.Solve(Klein.Data, range, policy).Compare(simulator.Solve(Klein.Data, range)));
        Close.Equal(attribution.Total, attribution.Parts.Aggregate((sum, part) => sum + part), 1e-8);
        Assert.Contains(attribution.Parts, part => part.Name == expectedPart);
    }

    [Fact]
    public void ChangesContributeAloneAndTogether()
    {
        Simulator simulator = Compile("y = a*b");
        Databank data = new([From2000("a", 2, 2), From2000("b", 3, 3)]);
        Comparison comparison = simulator.Solve(data, First, Scenario.Empty.Shift("a", 1, First).Shift("b", 2, First)).Compare(simulator.Solve(data, First));
        Assert.Equal(
            [("Shift a by 1 in 2001", 3), ("Shift b by 2 in 2001", 4), ("interaction", 2)],
            simulator.AttributeToChanges("y", comparison, data).Parts.Select(part => (part.Name, part[First])));
        Says("cause outside", Assert.Throws<SolverException>(() => simulator.AttributeToChanges("y", comparison, data.With(From2000("a", 9, 9)))));
        Says("this model", Assert.Throws<SolverException>(() => Compile("y = a + b").AttributeToTerms("y", comparison)));
    }

    [Fact]
    public void TraceShowsEachSweep()
    {
        List<IterationTrace> trace = [];
        Solution solution = Solve("y = 0.5*y", 2001, new() { Method = SolverMethod.GaussSeidel, Trace = trace.Add }, From2000("y", 1));
        Assert.Equal([new(First, 1, "y", 0.5), new(First, 2, "y", 0.25)], trace.Take(2));
        Assert.Equal(solution.Statistics.Iterations[0], trace.Count);
    }
}
