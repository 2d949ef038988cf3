using System.Text.Json.Serialization;
using Ktmm.Solver.Json;

namespace Ktmm.Solver;

[JsonConverter(typeof(SolverJsonConverter))]
public sealed partial class Solution
{
    /// <summary>Reads what <see cref="ToJson"/> writes.</summary>
    /// <exception cref="DataException">The text is malformed, of another format or of a newer version; the error gives the line and column.</exception>
    public static Solution FromJson(string json) => SolutionJson.Solutions.FromJson(json);

    /// <summary>Reads a file that <see cref="Save"/> wrote.</summary>
    /// <exception cref="DataException">The file cannot be read, or is not such a document.</exception>
    public static Solution Load(string path) => SolutionJson.Solutions.Load(path);

    /// <summary>The solution, its data, scenario, statistics and warnings as a versioned JSON document, which reads back exactly.</summary>
    public string ToJson() => SolutionJson.Solutions.ToJson(this);

    /// <summary>Saves the solution as JSON. The file is replaced whole or not at all.</summary>
    /// <exception cref="DataException">The file cannot be written.</exception>
    public void Save(string path) => SolutionJson.Solutions.Save(path, this);
}
