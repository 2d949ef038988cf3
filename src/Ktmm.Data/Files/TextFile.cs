using System.Text;
using System.Text.Unicode;

namespace Ktmm.Data.Files;

/// <summary>Decodes text by its byte-order mark; failing that as UTF-16 or UTF-8 where it plainly is one; failing that as Windows-1252.</summary>
internal static class TextFile
{
    private const int SampledBytes = 4096;

    // UTF-32 comes first because its little-endian mark begins with that of UTF-16.
    private static readonly Encoding[] Marked =
        [Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

    /// <summary>The code page assumed for text that is not Unicode.</summary>
    public static Encoding Legacy { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <exception cref="DataException">The file is absent, unreadable, too large or not text.</exception>
    public static string ReadAllText(string path, long maxBytes) => Decode(InputFile.Read(path, maxBytes), path);

    /// <exception cref="DataException">The bytes are not text.</exception>
    public static string Decode(ReadOnlySpan<byte> bytes, string? file)
    {
        Encoding encoding = Detect(bytes, file);
        return encoding.GetString(bytes[MarkLength(bytes, encoding)..]);
    }

    /// <exception cref="DataException">The bytes are not text.</exception>
    public static Encoding Detect(ReadOnlySpan<byte> bytes, string? file)
    {
        foreach (Encoding encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        ReadOnlySpan<byte> sample = bytes[..Math.Min(bytes.Length, SampledBytes)];
        if (!sample.Contains((byte)0))
        {
            return Utf8.IsValid(bytes) ? Encoding.UTF8 : Legacy;
        }

        // Digits, signs and Latin letters have a zero high byte in UTF-16, so the zeros fall on one side.
        int even = 0, odd = 0;
        for (int index = 0; index + 1 < sample.Length; index += 2)
        {
            even += sample[index] == 0 ? 1 : 0;
            odd += sample[index + 1] == 0 ? 1 : 0;
        }

        if (Math.Max(even, odd) < sample.Length / 8 || 10 * Math.Min(even, odd) > Math.Max(even, odd))
        {
            throw new DataException(new Problem("This is not a text file: it holds binary data.") { File = file });
        }

        return odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    /// <summary>The length of the byte-order marks at the start. A file that was saved twice can have two.</summary>
    public static int MarkLength(ReadOnlySpan<byte> bytes, Encoding encoding)
    {
        ReadOnlySpan<byte> mark = encoding is UTF8Encoding ? Encoding.UTF8.Preamble : encoding.Preamble;
        int length = 0;
        while (!mark.IsEmpty && bytes[length..].StartsWith(mark))
        {
            length += mark.Length;
        }

        return length;
    }
}
