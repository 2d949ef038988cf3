using System.Text.Json;
using System.Text.Json.Serialization;
using Ktmm.Data.Json;
using Ktmm.Econometrics.Json;

namespace Ktmm.Econometrics;

/// <summary>Lets <see cref="TestResult"/>, and so any result that holds one, be written by your own serialiser. There is nothing to register.</summary>
public sealed class EconometricsJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => typeToConvert == typeof(TestResult);

    /// <inheritdoc/>
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) => new FieldConverter<TestResult>(TestJson.Write, TestJson.Read);
}
