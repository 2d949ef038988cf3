using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Ktmm.Data.Json;

/// <summary>Writes the values that all our documents share.</summary>
internal static class JsonWriting
{
    private const int LongestDouble = 32, FlushAt = 1 << 16;

    // The encoder escapes angle brackets and quotes, so a document stays text even inside a web page.
    private static readonly JsonWriterOptions Options = new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    public static void ToStream(Stream stream, Action<Utf8JsonWriter> write)
    {
        using (Utf8JsonWriter writer = new(stream, Options))
        {
            write(writer);
        }

        stream.WriteByte((byte)'\n');
    }

    public static string ToText(Action<Utf8JsonWriter> write)
    {
        using MemoryStream stream = new();
        ToStream(stream, write);
        return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length);
    }

    /// <summary>A list of numbers on one line, in the shortest digits that read back exactly, with null for a missing value.</summary>
    public static void WriteValues(this Utf8JsonWriter writer, ReadOnlySpan<double> values)
    {
        ArrayBufferWriter<byte> line = new();
        line.Write("["u8);
        for (int index = 0; index < values.Length; index++)
        {
            line.Write(index == 0 ? ""u8 : ","u8);
            if (double.IsFinite(values[index]) && values[index].TryFormat(line.GetSpan(LongestDouble), out int length, "R", CultureInfo.InvariantCulture))
            {
                line.Advance(length);
            }
            else
            {
                line.Write("null"u8);
            }
        }

        line.Write("]"u8);
        writer.WriteRawValue(line.WrittenSpan, skipInputValidation: true);
    }

    public static void WriteValues(this Utf8JsonWriter writer, string name, ReadOnlySpan<double> values)
    {
        writer.WritePropertyName(name);
        writer.WriteValues(values);
    }

    /// <summary>A number, null if it is missing, or the text Infinity or -Infinity.</summary>
    public static void WriteStatistic(this Utf8JsonWriter writer, double value)
    {
        if (double.IsFinite(value))
        {
            writer.WriteNumberValue(value);
        }
        else
        {
            writer.WriteStringValue(double.IsNaN(value) ? null : value.ToString(CultureInfo.InvariantCulture));
        }
    }

    public static void WriteList<T>(this Utf8JsonWriter writer, string name, IEnumerable<T> items, Action<Utf8JsonWriter, T> write)
    {
        writer.WriteStartArray(name);
        foreach (T item in items)
        {
            write(writer, item);
            if (writer.BytesPending > FlushAt)
            {
                writer.Flush();
            }
        }

        writer.WriteEndArray();
    }

    public static void WriteTexts(this Utf8JsonWriter writer, string name, IEnumerable<string> texts) =>
        writer.WriteList(name, texts, (to, text) => to.WriteStringValue(text));

    /// <summary>A property, left out where its value is null.</summary>
    public static void WriteOptional<T>(this Utf8JsonWriter writer, string name, T? value, Action<Utf8JsonWriter, T> write)
        where T : class
    {
        if (value is not null)
        {
            writer.WritePropertyName(name);
            write(writer, value);
        }
    }

    public static void WriteOptional(this Utf8JsonWriter writer, string name, string? text) =>
        writer.WriteOptional(name, text, (to, value) => to.WriteStringValue(value));

    public static void WriteOptional(this Utf8JsonWriter writer, string name, double? number)
    {
        if (number is double value)
        {
            writer.WritePropertyName(name);
            writer.WriteStatistic(value);
        }
    }
}
