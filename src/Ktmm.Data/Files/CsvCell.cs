using System.Buffers;
using System.Globalization;

namespace Ktmm.Data.Files;

/// <summary>Cells of a CSV file that a spreadsheet shows as written and never runs as a formula.</summary>
internal static class CsvCell
{
    private const string FormulaStarts = "=+-@\t\r";

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t|\"\r\n");

    /// <summary>Text, with an apostrophe before it where it could start a formula, and quoted where any usual separator could split it.</summary>
    public static string Text(string text)
    {
        string guarded = NeedsGuard(text) ? "'" + text : text;
        return guarded.AsSpan().ContainsAny(NeedQuotes) ? $"\"{guarded.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : guarded;
    }

    /// <summary>The shortest digits that read back exactly; empty for a missing value.</summary>
    public static string Number(double value) => double.IsNaN(value) ? "" : value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>Removes the apostrophe that <see cref="Text"/> adds.</summary>
    public static string Unguard(string text) => text.StartsWith('\'') && NeedsGuard(text) ? text[1..] : text;

    // Text that already looks guarded is guarded again, so that it too reads back as it was.
    private static bool NeedsGuard(string text) =>
        text.AsSpan().TrimStart("' ") is [char first, ..] && FormulaStarts.Contains(first, StringComparison.Ordinal);
}
