using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Ktmm.Data.Files;

namespace Ktmm.Data.Json;

/// <summary>A kind of JSON document: an object that opens with its format's name and version.</summary>
internal sealed class DocumentFormat<T>(string name, Action<Utf8JsonWriter, T> writeBody, Func<JsonField, T> readBody, long maxBytes = 256L << 20)
{
    public string Name => name;

    public JsonConverter<T> Converter => new FieldConverter<T>(Write, Read);

    public void Write(Utf8JsonWriter writer, T value)
    {
        Documents.Open(writer, name);
        writeBody(writer, value);
        writer.WriteEndObject();
    }

    public T Read(JsonField document)
    {
        Documents.Require(document, name);
        return readBody(document);
    }

    public string ToJson(T value) => JsonWriting.ToText(writer => Write(writer, value));

    public T FromJson(string json, string? file = null) => JsonReading.Read(json, file, Read);

    public void Save(Stream stream, T value) => JsonWriting.ToStream(stream, writer => Write(writer, value));

    public void Save(string path, T value) => AtomicFile.Write(path, stream =>
    {
        Save(stream, value);
        if (stream.Length > maxBytes)
        {
            throw new IOException(Invariant($"It would be larger than the {maxBytes:N0} bytes that can be loaded again. Save it in parts."));
        }
    });

    public T Load(string path)
    {
        ArraySegment<byte> bytes = InputFile.Read(path, maxBytes);
        Encoding encoding = TextFile.Detect(bytes, path);
        return encoding is UTF8Encoding ? JsonReading.Read(bytes[TextFile.MarkLength(bytes, encoding)..], path, Read) : FromJson(TextFile.Decode(bytes, path), path);
    }
}
