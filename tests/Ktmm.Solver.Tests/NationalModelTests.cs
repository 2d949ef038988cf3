namespace Ktmm.Solver.Tests;

public class NationalModelTests
{
    private static readonly PeriodRange FrbUsRange = PeriodRange.Parse("2040Q1..2045Q4");

    [SharedFact]
    public void FrbUsTrackingAddFactorsMatch()
    {
        Databank addFactors = FrbUs("frbus.mdl").Track(Table("data.csv"), FrbUsRange).AddFactors;
        Assert.All(Table("expected_tracking_addfactors.csv"), expected => Close.Equal(expected, addFactors[expected.Name], 1e-6));
    }

    [SharedTheory]
    [InlineData(SolverMethod.Newton, 1e-8)]
    [InlineData(SolverMethod.Newton, 1e-10)]
    [InlineData(SolverMethod.GaussSeidel, 1e-8)]
    public void FrbUsRateShockMatches(SolverMethod method, double tolerance)
    {
        (Simulator simulator, Databank data) = (FrbUs("frbus.mdl"), Table("data.csv"));
        Scenario shock = simulator.Track(data, FrbUsRange).AddFactor("rffintay", 1, FrbUsRange.First);
        Solution solution = simulator.Solve(data, FrbUsRange, shock, new() { Method = method, Tolerance = tolerance });
        Expect.Matches(Table("expected_rff_shock.csv"), solution, 1e-6);
        Assert.Empty(solution.Warnings);
    }

    [SharedFact]
    public void FrbUsWithModelConsistentExpectationsMatches()
    {
        PeriodRange range = PeriodRange.Parse("2040Q1..2042Q1");
        Databank data = Table("data.csv").Overlay(Series.Constant("drstar", PeriodRange.Parse("2041Q1..2042Q1"), 1));
        Simulator simulator = FrbUs("frbus_mce.mdl");
        Scenario shock = simulator.Track(data, range).AddFactor("rffintay", 1, range.First);
        Expect.Matches(Table("expected_mce_rff_shock.csv"), simulator.Solve(data, range, shock, new() { TerminalCondition = TerminalCondition.Data }), 1e-6);
    }

    [SharedTheory]
    [InlineData(SolverMethod.Newton)]
    [InlineData(SolverMethod.GaussSeidel)]
    public void PakistanGivesItsPublishersAddFactorsAndBaseline(SolverMethod method)
    {
        PeriodRange range = PeriodRange.Parse("2016..2030");
        MacroModel model = MacroModel.Load(Paths.Shared("reference/eviews/pakistan.txt"));
        Databank data = Databank.Load(Paths.Shared("reference/eviews/pakistan-data.csv"));
        Simulator simulator = Simulator.Compile(model);
        Scenario tracking = simulator.Track(data, range);
        foreach (Series expected in Databank.Load(Paths.Shared("reference/eviews/pakistan-add-factors.csv")))
        {
            Series scale = 1 + model[expected.Name].Left.Evaluate(data, range).Abs();
            Close.Equal(expected / scale, tracking.AddFactors[expected.Name] / scale, 1e-6);
        }

        Databank blind = data.With(model.Endogenous.Select(name => data[name].Slice(PeriodRange.Parse("2000..2015"))));
        Expect.Matches(model.Endogenous.Select(name => data[name]), simulator.Solve(blind, range, tracking, new() { Method = method, Damping = 0.5 }), 1e-6);
    }

    private static Simulator FrbUs(string file) => Simulator.Compile(MacroModel.Load(Paths.Shared($"reference/solver/frbus/{file}")));

    private static Databank Table(string file) => Databank.Load(Paths.Shared($"reference/solver/frbus/{file}"));
}
