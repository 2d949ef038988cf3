using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Ktmm.Data.Json;

/// <summary>Lets System.Text.Json use our own writer and reader for a type.</summary>
internal class FieldConverter<T>(Action<Utf8JsonWriter, T> write, Func<JsonField, T> read) : JsonConverter<T>
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using JsonDocument value = JsonDocument.ParseValue(ref reader);
        try
        {
            return JsonReading.Read(JsonMarshal.GetRawUtf8Value(value.RootElement).ToArray(), file: null, read);
        }
        catch (DataException error)
        {
            // Hosts answer this exception with a bad request, and the serialiser gives it the path.
            throw new JsonException(error.Problems[0].Message, error);
        }
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => write(writer, value);
}

/// <summary>A statistic in a result, which JSON's numbers cannot hold if it is missing or infinite.</summary>
internal sealed class StatisticConverter() : FieldConverter<double>(JsonWriting.WriteStatistic, field => field.Statistic());

/// <summary>A warning in a result, in the same form as in the documents that load back.</summary>
internal sealed class ProblemConverter() : FieldConverter<Problem>(ProblemJson.Write, ProblemJson.Read);

/// <summary>A period, which can also be the key of a dictionary.</summary>
internal sealed class PeriodConverter() : FieldConverter<Period>((writer, period) => writer.WriteStringValue(period.ToString()), field => field.Period())
{
    public override Period ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Period.TryParse(reader.GetString(), out Period period)
            ? period
            : throw new JsonException($"'{reader.GetString()}' is not a period such as 1975, 1975Q1 or 1975M03.");

    public override void WriteAsPropertyName(Utf8JsonWriter writer, Period value, JsonSerializerOptions options) => writer.WritePropertyName(value.ToString());
}
