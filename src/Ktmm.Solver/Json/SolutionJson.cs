using System.Text.Json;
using Ktmm.Data.Json;

namespace Ktmm.Solver.Json;

/// <summary>A solution in JSON: its databank of history and solved values, with the scenario and statistics behind it.</summary>
internal static class SolutionJson
{
    public static DocumentFormat<Solution> Solutions { get; } = new("ktmm-solution", Write, Read);

    private static void Write(Utf8JsonWriter writer, Solution solution)
    {
        writer.WriteString("range", solution.Range.ToString());
        writer.WriteTexts("endogenous", solution.Endogenous);
        writer.WriteOptional("statistics", solution.Statistics, WriteStatistics);
        writer.WriteWarnings(solution.Warnings);
        writer.WriteOptional("scenario", solution.Scenario, ScenarioJson.Scenarios.Write);
        writer.WriteOptional("data", solution.Data, SeriesJson.Databanks.Write);
    }

    private static Solution Read(JsonField document)
    {
        PeriodRange range = document["range"].Range();
        Databank data = SeriesJson.Databanks.Read(document["data"]);
        string[] endogenous = document["endogenous"].Items(variable => variable.Build(() => RequireSolved(data[variable.Text()], range, variable.Text())));
        return new(
            range, endogenous.AsReadOnly(), data, ScenarioJson.Scenarios.Read(document["scenario"]), ReadStatistics(document["statistics"], range),
            document.Warnings().AsReadOnly());
    }

    private static string RequireSolved(Series series, PeriodRange range, string name)
    {
        foreach (Period period in range.Where(period => double.IsNaN(series[period])))
        {
            throw series.Fault(period, "A solution has a value in every period of its range.");
        }

        return name;
    }

    private static void WriteStatistics(Utf8JsonWriter writer, SolveStatistics statistics)
    {
        writer.WriteStartObject();
        writer.WriteString("method", statistics.Method.ToString());
        writer.WriteString("mode", statistics.Mode.ToString());
        writer.WriteNumber("tolerance", statistics.Tolerance);
        writer.WriteOptional("terminalCondition", statistics.TerminalCondition?.ToString());
        writer.WriteValues("iterations", [.. statistics.Iterations.Select(count => (double)count)]);
        writer.WriteNumber("jacobians", statistics.Jacobians);
        writer.WriteEndObject();
    }

    private static SolveStatistics ReadStatistics(JsonField statistics, PeriodRange range) => new(
        statistics["method"].Choice<SolverMethod>(),
        statistics["mode"].Choice<SolveMode>(),
        statistics["tolerance"].Number(),
        statistics.Optional("terminalCondition")?.Choice<TerminalCondition>(),
        statistics["iterations"].OfLength(statistics["iterations"].Items(count => count.Count()), range.Count),
        statistics["jacobians"].Count());
}
