using static Ktmm.Solver.Tests.Expect;

namespace Ktmm.Solver.Tests;

/// <summary>Systems on which an iteration can seem to have finished when it has not.</summary>
public class FalseSolutionTests
{
    private const string Shares = "c = 0.7*y\nt = 0.1*y\ni = 0.2*y\nexcess = y - c - t - i\n";
    private static readonly Period First = Period.Annual(2001);

    // Each link repeats the one before it, as a difference of larger terms.
    private static readonly string Chain = "\nx0 = y\nx1 = y\n" + string.Join('\n', Enumerable.Range(0, 100).Select(index => $"x{index + 2} = 1.8*x{index + 1} - 0.8*x{index}"));

    [Fact]
    public void ASteepRootAtZeroIsNoSolution() =>
        Says("did not converge", Assert.Throws<SolverException>(() => Solve("k = -k^0.3 - 5", 2001, null, From2000("k", 1))));

    [Theory]
    [InlineData("1/x = 2/x - 1")]
    [InlineData("log(c) = 0.5*log(x)\nx = c")]
    [InlineData("log(x) = 2*log(x)")]
    public void InvertingALeftSideAddsNoRootAtZero(string text) => Close.Equal(1, Solve(text, 2001, null, From2000("x", 0.1), From2000("c", 0.1))["x"][First], 1e-10);

    [Fact]
    public void SweepsThatCollapseEndOnlyWhereTheModelHasAValue()
    {
        SolverOptions sweeps = new() { Method = SolverMethod.GaussSeidel };
        Assert.Throws<SolverException>(() => Solve("log(x) = 2*log(x)", 2001, sweeps, From2000("x", 0.1)));
        Close.Equal(0, Solve("x = x^2", 2001, sweeps, From2000("x", 0.1))["x"][First], 1e-11);
    }

    [Fact]
    public void TinyStepsOnASteepSlopeAreNotConvergence()
    {
        Close.Equal(1, Solve("x + sqrt(x) = 2", 2001, null, From2000("x", 1e-30))["x"][First], 1e-10);
        Close.Equal(-40, Math.Log(Solve("log(p) + p = -40", 2001, null, From2000("p", 1))["p"][First]), 1e-4);
    }

    [Theory]
    [InlineData(Shares + "y: 0 = excess + 0*y")]
    [InlineData(Shares + "y: 0 = excess + 0*y + 1")]
    [InlineData(Shares + "y = y + 1e9*excess")]
    [InlineData(Shares + "y = y + excess\nz = 0.5*z(+1) + y")]
    [InlineData("y = 0.7*y + 0.1*y + 0.2*y + 1\nz = 0.5*z(+1) + y")]
    public void SharesThatAddUpToOneAreSingularDespiteRounding(string text)
    {
        SolverException error = Assert.Throws<SolverException>(() => Solve(text, 2003, new() { TerminalCondition = TerminalCondition.ConstantLevel }, From2000("y", 130)));
        Says("singular", error);
        Assert.NotEqual("z", error.Variable);
    }

    [Theory]
    [InlineData(Shares + "y = y + excess + g")]
    [InlineData("y = 0.7*y + 0.1*y + 0.2*y + g")]
    public void SuchSharesHaveNoReducedFormAndFailTheCheck(string text) =>
        Assert.All([Assert.Throws<SolverException>(() => Compile(text).ReducedForm()).Message, Assert.Single(MacroModel.Parse(text).Check()).Message],
            message => Assert.Contains("singular", message, StringComparison.Ordinal));

    [Fact]
    public void AnInstrumentWhoseEffectsCancelHitsNoTarget() =>
        Says("cannot move excess", Assert.Throws<SolverException>(() => Compile(Shares).Target(new([From2000("y", 1, 1)]), First, [new Series("excess", First, [1.0])], ["y"])));

    [Fact]
    public void ALongChainOfDifferencesDoesNotExcuseAResidual()
    {
        Close.Equal(10, Solve("y = 0.9*x101 + 1" + Chain, 2001, new() { Method = SolverMethod.GaussSeidel })["y"][First], 1e-9);
        Close.Equal(10, Solve("y: 0 = y - 0.9*x101 - 1" + Chain, 2001, null)["y"][First], 1e-9);
        Assert.Throws<SolverException>(() => Solve("y = x101^2 + 1" + Chain, 2001, null));
    }

    [Fact]
    public void VariablesReadOnlyAsLogarithmsAreCurrentInJacobiansAndMessages()
    {
        string ring = string.Join('\n', Enumerable.Range(0, 40).Select(index => $"x{index} = 0.1*x{index} + 0.5*log(c{(index + 1) % 40}) + 1\nlog(c{index}) = 0.9*x{index} + 1"));
        Solution solution = Solve(ring, 2001, new() { MaxIterations = 2 });
        Close.Equal(1.5 / 0.45, solution["x0"][First], 1e-13);
        Says("did not converge", Assert.Throws<SolverException>(() => Solve("x = x^2 + log(c) + 5\nlog(c) = 0.1*x", 2001, null)));
    }

    [Fact]
    public void ARootOfAFlatBranchKeepsTheJacobianExact() =>
        Close.Equal(2, Solve("x = 3*x - 4 + sqrt(max(0, x - 10))", 2001, new() { MaxIterations = 1 }, From2000("x", 1))["x"][First], 1e-14);
}
