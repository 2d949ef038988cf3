using System.Text.Json.Serialization;
using Ktmm.Model.Json;

namespace Ktmm.Model;

[JsonConverter(typeof(ModelJsonConverter))]
public sealed partial class ModelEstimate
{
    /// <summary>Reads what <see cref="ToJson"/> writes.</summary>
    /// <exception cref="DataException">The text is malformed, of another format or of a newer version; the error gives the line and column.</exception>
    public static ModelEstimate FromJson(string json) => EstimateJson.Estimates.FromJson(json);

    /// <summary>Reads a file that <see cref="Save"/> wrote.</summary>
    /// <exception cref="DataException">The file cannot be read, or is not such a document.</exception>
    public static ModelEstimate Load(string path) => EstimateJson.Estimates.Load(path);

    /// <summary>The model and its regressions as a versioned JSON document. It holds their data, so tests and forecasts work after loading.</summary>
    public string ToJson() => EstimateJson.Estimates.ToJson(this);

    /// <summary>Saves the estimate as JSON. The file is replaced whole or not at all.</summary>
    /// <exception cref="DataException">The file cannot be written.</exception>
    public void Save(string path) => EstimateJson.Estimates.Save(path, this);
}
