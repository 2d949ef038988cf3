using System.Text.Json.Serialization;
using Ktmm.Model.Json;

namespace Ktmm.Model;

[JsonConverter(typeof(ModelJsonConverter))]
public sealed partial class MacroModel
{
    /// <summary>Reads what <see cref="ToJson"/> writes, or the model within what <see cref="ModelEstimate.ToJson"/> writes.</summary>
    /// <exception cref="DataException">The text is malformed, of another format or of a newer version; the error gives the line and column.</exception>
    public static MacroModel FromJson(string json) => ModelJson.FromJson(json, file: null);

    /// <summary>The model as a versioned JSON document, which reads back as an equal model.</summary>
    public string ToJson() => ModelJson.Models.ToJson(this);
}
