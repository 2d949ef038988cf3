using System.Text.RegularExpressions;

namespace Ktmm.Reporting.Formats;

/// <summary>Writes a table in GitHub's Markdown.</summary>
internal static partial class Markdown
{
    public static string Of(Table table)
    {
        string[][] columns = [.. Enumerable.Range(0, table.Headings.Count).Select(column => PlainText.Aligned(table, column, Escape))];
        string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
        string Rule(string[] cells, int column) => table.IsTextColumn(column) ? ":-".PadRight(cells[0].Length, '-') : "-:".PadLeft(cells[0].Length, '-');
        List<string> rows = [.. Enumerable.Range(0, table.Rows.Count + 1).Select(row => Row(columns.Select(cells => cells[row])))];
        rows.Insert(1, Row(columns.Select(Rule)));
        string[] blocks =
        [
            string.IsNullOrWhiteSpace(table.Title) ? "" : $"**{Escape(table.Title).Trim()}**",
            .. Wording.Lines(table.Description).Select(Paragraph),
            string.Join('\n', rows),
            .. table.Footer.SelectMany(Wording.Lines).Select(Paragraph),
        ];
        return string.Join("\n\n", blocks.Where(block => block.Length > 0)) + "\n";
    }

    // Entities, because not every reader of Markdown lets a backslash disarm a tag.
    private static string Escape(string text) => Punctuation().Replace(Wording.OneLine(text), @"\$0")
        .Replace("&", "&amp;", StringComparison.Ordinal).Replace("<", "&lt;", StringComparison.Ordinal).Replace(">", "&gt;", StringComparison.Ordinal);

    private static string Paragraph(string text) => ListMarker().Replace(Escape(text).TrimStart(), @"\$0");

    [GeneratedRegex(@"[\\`*_\[\]|~$#]")]
    private static partial Regex Punctuation();

    [GeneratedRegex(@"^[-+]|(?<=^[0-9]+)[.)]")]
    private static partial Regex ListMarker();
}
