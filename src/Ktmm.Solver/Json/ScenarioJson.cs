using System.Text.Json;
using Ktmm.Data.Json;

namespace Ktmm.Solver.Json;

/// <summary>A scenario in JSON: its changes, in order.</summary>
internal static class ScenarioJson
{
    public static DocumentFormat<Scenario> Scenarios { get; } =
        new(
            "ktmm-scenario", (writer, scenario) => writer.WriteList("changes", scenario.Changes, WriteChange),
            document => new(document["changes"].Items(ReadChange)));

    private static void WriteChange(Utf8JsonWriter writer, ScenarioChange change)
    {
        writer.WriteStartObject();
        writer.WriteString("kind", change.Kind.ToString());
        writer.WriteString("variable", change.Variable);
        writer.WriteString("range", change.Range.ToString());
        writer.WriteValues("values", [.. change.Values]);
        writer.WriteEndObject();
    }

    private static ScenarioChange ReadChange(JsonField change)
    {
        (ChangeKind kind, string variable, PeriodRange range) = (change["kind"].Choice<ChangeKind>(), change["variable"].Text(), change["range"].Range());
        double[] values = change["values"].Numbers();
        return values.Length == 1 || values.Length == range.Count || (values.Length == 0 && kind == ChangeKind.Exogenize)
            ? change.Build(() => new ScenarioChange(kind, variable, range, values))
            : throw change["values"].Fault(
                Invariant($"{kind} of {variable} over {range} needs one value, or one for each of its {range.Count} periods, but has {values.Length}."));
    }
}
