namespace Ktmm.Solver.Tests;

/// <summary>Klein's model I, and the results that bimets gives for it.</summary>
internal static class Klein
{
    public static Databank Data { get; } = Databank.Load(Paths.Fixture("klein/data.csv"));

    public static PeriodRange Range { get; } = PeriodRange.Parse("1921..1941");

    public static MacroModel Model { get; } = Load("klein");

    public static Simulator Simulator { get; } = Compile("klein");

    public static MacroModel Load(string name) => MacroModel.Load(Paths.Fixture($"klein/{name}.mdl"));

    public static Simulator Compile(string name, EstimationOptions? options = null) => Simulator.Compile(Load(name).Estimate(Data, options).Model);

    public static void AssertMatches(string experiment, Solution solution) => Expect.Matches(Databank.Load(Paths.Fixture($"klein/expected_{experiment}.csv")), solution, 1e-8);
}
