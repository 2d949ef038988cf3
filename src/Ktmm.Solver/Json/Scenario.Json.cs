using System.Text.Json.Serialization;
using Ktmm.Solver.Json;

namespace Ktmm.Solver;

[JsonConverter(typeof(SolverJsonConverter))]
public sealed partial class Scenario
{
    /// <summary>Reads what <see cref="ToJson"/> writes.</summary>
    /// <exception cref="DataException">The text is malformed, of another format or of a newer version; the error gives the line and column.</exception>
    public static Scenario FromJson(string json) => ScenarioJson.Scenarios.FromJson(json);

    /// <summary>Reads a file that <see cref="Save"/> wrote.</summary>
    /// <exception cref="DataException">The file cannot be read, or is not such a document.</exception>
    public static Scenario Load(string path) => ScenarioJson.Scenarios.Load(path);

    /// <summary>The changes as a versioned JSON document, which reads back exactly.</summary>
    public string ToJson() => ScenarioJson.Scenarios.ToJson(this);

    /// <summary>Saves the scenario as JSON. The file is replaced whole or not at all.</summary>
    /// <exception cref="DataException">The file cannot be written.</exception>
    public void Save(string path) => ScenarioJson.Scenarios.Save(path, this);
}
