namespace Ktmm.Reporting.Tests;

/// <summary>Klein's model I, and a Keynesian cross whose answers can be worked out in the head.</summary>
internal static class Examples
{
    public static Databank Klein { get; } = Databank.Load(Paths.Fixture("klein/data.csv")).Slice(PeriodRange.Parse("1920..1941"));

    public static ModelEstimate KleinEstimate { get; } = MacroModel.Load(Paths.Fixture("klein/klein.mdl")).Estimate(Klein);

    public static RecursiveResult Recursive { get; } = RecursiveLeastSquares.Fit(Klein["cons"], [Klein["gnp"]]);

    public static PeriodRange Horizon { get; } = PeriodRange.Parse("2003..2005");

    /// <summary>The multiplier is 5, so y is 50 in the baseline, and the share is 20%.</summary>
    public static Simulator Cross { get; } = Simulator.Compile(MacroModel.Parse("""
        variable y "Output" unit "Million"
        variable share "Government's share" unit "%"
        c = 0.8*y
        y = c + g
        share = 100*g/50
        """));

    public static Databank CrossData { get; } = new([
        Series.Constant("g", PeriodRange.Parse("2001..2005"), 10),
        Annual("y", 48, 49).With(provenance: new(ProvenanceKind.Assumed, "a guess"))]);

    public static Solution Baseline { get; } = Cross.Solve(CrossData, Horizon);

    public static Comparison Policy { get; } = Cross.Solve(CrossData, Horizon, Scenario.Empty.Shift("g", 1, Horizon)).Compare(Baseline);

    /// <summary>Replication k adds k - 50 to consumption, so y runs evenly from -200 to 300.</summary>
    public static StochasticSolution Fan { get; } = Cross.SolveStochastic(
        CrossData, Horizon, Scenario.Empty, Shocks.Given(Enumerable.Range(0, 101).Select(draw => new Databank([Series.Constant("c", Horizon, draw - 50)]))));

    public static Series Annual(string name, params double[] values) => new(name, Period.Annual(2001), values);

    /// <summary>The cell under a heading, in the first row that has every one of these texts.</summary>
    public static Cell At(this Table table, string heading, params string[] labels) =>
        table.Rows.First(row => labels.All(label => row.Any(cell => cell.Text == label)))[table.Headings.ToList().IndexOf(heading)];

    public static void Holds(this Cell cell, double expected, double tolerance = 1e-8) => Close.Equal(expected, cell.Number ?? double.NaN, tolerance);
}
