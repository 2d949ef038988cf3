using System.Text;
using Ktmm.Data.Files.Sources;
using Ktmm.Data.Json;

namespace Ktmm.Data.Files;

/// <summary>A data file whose kind has been told from its content, and whose table has been found.</summary>
internal sealed class DataFile
{
    private const string SizeAdvice = "Raise LoadOptions.MaxFileBytes to read it.";

    private readonly LoadContext _context;
    private readonly Func<Databank> _read;

    private DataFile(ArraySegment<byte> bytes, LoadContext context)
    {
        _context = context;
        if (Archive.Unpack(bytes, context) is ArraySegment<byte> unpacked)
        {
            bytes = unpacked;
        }

        _read = Workbook.Recognise(bytes, context) ? Workbook.FindTable(bytes, context).Read : OpenText(ToUtf8(bytes));
        RefuseUnused(context.Options.Entry, context.Entry, "LoadOptions.Entry is set, but this is not a zip of data files.");
        RefuseUnused(context.Options.Sheet, context.Sheet, "LoadOptions.Sheet is set, but this is not a workbook.");
    }

    public IReadOnlyList<Country> Countries => [.. _context.Countries];

    public static DataFile Open(string path, LoadOptions? options)
    {
        (options ??= new()).Validate();
        return new(InputFile.Read(path, options.MaxFileBytes, SizeAdvice), new(path, options));
    }

    public static DataFile Open(Stream stream, LoadOptions? options)
    {
        (options ??= new()).Validate();
        string? file = (stream as FileStream)?.Name;
        return new(InputFile.Read(stream, options.MaxFileBytes, file, SizeAdvice), new(file, options));
    }

    public LoadResult Read()
    {
        RefuseUnused(_context.Options.Country, _context.Countries.FirstOrDefault(), "LoadOptions.Country is set, but the file has no column of countries.");
        return new(_read(), _context);
    }

    private Func<Databank> OpenText(ReadOnlyMemory<byte> text)
    {
        ReadOnlySpan<byte> start = text.Span.TrimStart(" \t\r\n"u8);
        if (start.IsEmpty)
        {
            throw _context.Fault("The file is empty.");
        }

        if (start.StartsWith("%PDF"u8) || (start[0] == '<' && start.TrimEnd(" \t\r\n"u8)[^1] == '>'))
        {
            throw _context.Fault("This is a web page, XML or PDF, whatever its name says. Download it again, or save its table as CSV or xlsx.");
        }

        return JsonReading.Recognise(start) ? () => ReadJson(text) : DelimitedText.FindTable(text, _context).Read;
    }

    private Databank ReadJson(ReadOnlyMemory<byte> text)
    {
        _context.Format = DataFormat.Json;
        Databank data = JsonReading.Read(text, _context.File, SeriesJson.Databanks.Read);
        int periods = data.Range?.Count ?? 0;
        if (periods > _context.Options.MaxPeriods)
        {
            throw _context.Fault(
                Invariant($"The series span {periods:N0} periods, past the limit of {_context.Options.MaxPeriods:N0}. Raise LoadOptions.MaxPeriods to read them."));
        }

        _context.RequireCells(periods, data.Count);
        return data;
    }

    private ReadOnlyMemory<byte> ToUtf8(ArraySegment<byte> bytes)
    {
        Encoding encoding = _context.Encoding = _context.Options.Encoding ?? TextFile.Detect(bytes, _context.File);
        if (_context.Options.Encoding is null && encoding == TextFile.Legacy)
        {
            if (WesternText.FirstOddity(bytes) is >= 0 and int offset)
            {
                ReadOnlySpan<byte> before = bytes[..offset];
                throw _context.Fault(
                    "The text here is neither sound UTF-8 nor Western European. Save the file as UTF-8, or set LoadOptions.Encoding to its code page.",
                    1 + Math.Max(before.Count((byte)'\n'), before.Count((byte)'\r')));
            }

            _context.Warn("The text is not Unicode, and was read as Windows-1252. If names look wrong, set LoadOptions.Encoding.");
        }

        bytes = bytes[TextFile.MarkLength(bytes, encoding)..];
        ReadOnlyMemory<byte> text = encoding is UTF8Encoding ? bytes : Transcode(bytes, encoding);

        // Old programs end a file with Ctrl-Z.
        return text.TrimEnd((byte)0x1A);
    }

    // Through a stream, so that the text is never also held whole as UTF-16.
    private ArraySegment<byte> Transcode(ArraySegment<byte> bytes, Encoding encoding)
    {
        using Stream source = Encoding.CreateTranscodingStream(bytes.AsStream(), encoding, Encoding.UTF8);
        MemoryStream text = new((int)Math.Min(Array.MaxLength, bytes.Count / encoding.GetByteCount("0") * 1.05));
        try
        {
            source.CopyTo(text);
        }
        catch (DecoderFallbackException error)
        {
            throw _context.Fault($"The text is not valid {encoding.WebName}. Check LoadOptions.Encoding.", cause: error);
        }

        return new(text.GetBuffer(), 0, (int)text.Length);
    }

    private void RefuseUnused(string? option, object? use, string message)
    {
        if (option is not null && use is null)
        {
            throw _context.Fault(message);
        }
    }
}
