using System.Text.Json.Serialization;
using Ktmm.Solver.Json;

namespace Ktmm.Solver;

[JsonConverter(typeof(SolverJsonConverter))]
public sealed partial class StochasticSolution
{
    /// <summary>Reads what <see cref="ToJson"/> writes.</summary>
    /// <exception cref="DataException">The text is malformed, of another format or of a newer version; the error gives the line and column.</exception>
    public static StochasticSolution FromJson(string json) => StochasticJson.Runs.FromJson(json);

    /// <summary>Reads a file that <see cref="Save"/> wrote.</summary>
    /// <exception cref="DataException">The file cannot be read, or is not such a document.</exception>
    public static StochasticSolution Load(string path) => StochasticJson.Runs.Load(path);

    /// <summary>The run with every draw, as a versioned JSON document. It reads back exactly, ready to merge.</summary>
    public string ToJson() => StochasticJson.Runs.ToJson(this);

    /// <summary>Saves the run as JSON. The file is replaced whole or not at all.</summary>
    /// <exception cref="DataException">The file cannot be written.</exception>
    public void Save(string path) => StochasticJson.Runs.Save(path, this);
}
