using System.Text.Json;
using System.Text.Json.Serialization;
using Ktmm.Model.Json;

namespace Ktmm.Model;

/// <summary>Lets <see cref="MacroModel"/> and <see cref="ModelEstimate"/> be properties of your own serialised types. There is nothing to register.</summary>
public sealed class ModelJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => typeToConvert == typeof(MacroModel) || typeToConvert == typeof(ModelEstimate);

    /// <inheritdoc/>
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        typeToConvert == typeof(MacroModel) ? ModelJson.Models.Converter : EstimateJson.Estimates.Converter;
}
