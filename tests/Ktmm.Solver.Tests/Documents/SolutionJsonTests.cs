using Ktmm.Model;

namespace Ktmm.Solver.Tests.Documents;

public class SolutionJsonTests
{
    private static readonly PeriodRange Range = PeriodRange.Parse("1921..1941");
    private static readonly Databank Data = Databank.Load(Paths.Fixture("klein/data.csv"));
    private static readonly Simulator Klein = Simulator.Compile(MacroModel.Load(Paths.Fixture("klein/klein.mdl")).Estimate(Data).Model);

    private static readonly Scenario Policy = Klein.Track(Data, Range)
        .Shift("gov", 1.0 / 3, Range).Scale("tax", 1.05, Period.Annual(1930)).Set("wgov", Data["wgov"].Slice(Range) * 1.1)
        .AddFactor("cons", -0.5, Period.Annual(1931)).Exogenize("inv", PeriodRange.Parse("1935..1936"));

    [Fact]
    public void LoadedScenarioGivesTheSameSolutionToTheLastBit()
    {
        Assert.True(PublishedSchema.Accepts(Policy.ToJson()));
        Assert.Equal(Klein.Solve(Data, Range, Policy)["gnp"].Values.ToArray(), Klein.Solve(Data, Range, Scenario.FromJson(Policy.ToJson()))["gnp"].Values);
    }

    [Fact]
    public void SolutionComesBackFromAFile()
    {
        Solution saved = Klein.Solve(Data, Range, Policy, new() { Method = SolverMethod.GaussSeidel });
        string path = Path.GetTempFileName();
        saved.Save(path);
        Solution loaded = Solution.Load(path);
        File.Delete(path);
        Assert.True(PublishedSchema.Accepts(saved.ToJson()));
        Assert.Equal(saved.ToString(), loaded.ToString());
        Assert.Equal(saved.Statistics.Iterations, loaded.Statistics.Iterations);
        Assert.Equal(saved.Scenario.ToString(), loaded.Scenario.ToString());
        Assert.All(saved.Data, series => Assert.Equal(saved[series.Name].Values.ToArray(), loaded[series.Name].Values));
    }

    [Fact]
    public void WarningsAndTerminalConditionComeBack()
    {
        Databank data = new([new Series("g", Period.Annual(2001), [1, 1, 1])]);
        foreach (string model in (string[])["c = 1.5*y\ny = c + g", "p = 0.5*p(+1) + g"])
        {
            Solution saved = Simulator.Compile(MacroModel.Parse(model)).Solve(data, data.Range.Value, options: new() { TerminalCondition = TerminalCondition.ConstantLevel });
            Solution loaded = Solution.FromJson(saved.ToJson());
            Assert.True(saved.Warnings.Count > 0 || saved.Statistics.TerminalCondition is not null);
            Assert.Equal(saved.Warnings, loaded.Warnings);
            Assert.Equal(saved.Statistics.TerminalCondition, loaded.Statistics.TerminalCondition);
        }
    }

    [Theory]
    [InlineData("\"kind\": \"Shift\", \"range\": \"2001..2003\", \"values\": [1, 2]", "one for each of its 3 periods")]
    [InlineData("\"kind\": \"Set\", \"range\": \"2001\", \"values\": []", "needs one value")]
    [InlineData("\"kind\": \"Set\", \"range\": \"2001\", \"values\": [null]", "must be a number")]
    [InlineData("\"kind\": \"Exogenize\", \"range\": \"2001\", \"value\": 5", "lacks \"values\"")]
    [InlineData("\"kind\": \"7\", \"range\": \"2001\", \"values\": [1]", "one of Shift, Scale")]
    [InlineData("\"kind\": \"Shift\", \"range\": \"2003..2001\", \"values\": [1]", "a range")]
    public void FaultyChangeIsRefusedAtItsLine(string change, string cause)
    {
        DataException error = Assert.Throws<DataException>(() => Scenario.FromJson($"{{\"format\": \"ktmm-scenario\", \"version\": 1, \"changes\": [\n{{\"variable\": \"g\", {change}}}]}}"));
        Assert.Equal(2, error.Line);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void SolutionWithAHoleIsRefused()
    {
        string json = Klein.Solve(Data, Range).ToJson().Replace("1921..1941", "1922..1942", StringComparison.Ordinal);
        Assert.Equal(Period.Annual(1942), Assert.Throws<DataException>(() => Solution.FromJson(json)).Period);
    }
}
