using System.Net;
using System.Text;

namespace Ktmm.Reporting.Formats;

/// <summary>Writes the parts of a page. All text passes through <see cref="Escape"/>.</summary>
internal static class Html
{
    // Text longer than a label may wrap, and text longer than a phrase gets a wider column.
    private const int Label = 16, Phrase = 60;

    public static string Escape(string text) => WebUtility.HtmlEncode(Wording.OneLine(text));

    public static string Element(string tag, string text, string style = "") => $"<{tag}{Class(style)}>{string.Join("<br>", Wording.Lines(text).Select(Escape))}</{tag}>\n";

    public static string Preformatted(string text) => $"<pre>{string.Join('\n', text.Split('\n').Select(Escape))}</pre>\n";

    public static string Heading(string text, int index) => Invariant($"<h2 id=\"section-{index + 1}\">{Escape(text)}</h2>\n");

    public static string Contents(IReadOnlyList<string> headings) => headings.Count < 2 ? ""
        : $"<nav>{string.Concat(headings.Select((heading, index) => Invariant($"<a href=\"#section-{index + 1}\">{Escape(heading)}</a>")))}</nav>\n";

    public static string Of(IEnumerable<Chart> charts) => $"<div class=\"charts\">\n{string.Concat(charts.Select(chart => chart.ToSvg()))}</div>\n";

    public static string Of(IEnumerable<Problem> warnings) =>
        string.Concat(warnings.Select(Wording.Of).Distinct().Select(warning => Element("p", warning))) is { Length: > 0 } items ? $"<div class=\"warnings\">\n{items}</div>\n" : "";

    public static string Of(Table table)
    {
        string[] styles = [.. Enumerable.Range(0, table.Headings.Count).Select(column => ColumnStyle(table, column))];
        StringBuilder html = new("<figure>\n");
        html.Append(Element("figcaption", table.Title)).Append(table.Description.Length == 0 ? "" : Element("p", table.Description, "about"));
        html.Append("<div class=\"scroll\" tabindex=\"0\"><table>\n<thead><tr>");
        html.AppendJoin("", table.Headings.Select((heading, column) => $"<th scope=\"col\"{Class(styles[column], table.IsForecastColumn(column))}>{Escape(heading)}</th>"));
        html.Append("</tr></thead>\n<tbody>\n");
        foreach (IReadOnlyList<Cell> row in table.Rows)
        {
            html.Append("<tr>").AppendJoin("", row.Select((cell, column) => Of(cell, styles[column]))).Append("</tr>\n");
        }

        html.Append("</tbody>\n</table></div>\n").AppendJoin("", table.Notes.Select(note => Element("p", note, "note")));
        return html.Append(Of(table.Warnings)).Append("</figure>\n").ToString();
    }

    /// <summary>For a notebook or another page, whose colours and font it takes.</summary>
    public static string Fragment(string body) => $"<div class=\"ktmm\">\n<style>\n{Styles.Parts}\n</style>\n{body}</div>\n";

    public static string Page(string title, string body) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{Escape(title)}</title>
        <style>
        {Styles.Parts}
        {Styles.Page}
        </style>
        </head>
        <body class="ktmm">
        {body}</body>
        </html>

        """;

    private static string Of(Cell cell, string style) =>
        $"<td{Class(style, cell.IsForecast)}>{Escape(cell.Body)}{(cell.Suffix.Length == 0 ? "" : $"<span class=\"hang\">{cell.Suffix}</span>")}</td>";

    private static string ColumnStyle(Table table, int column) =>
        table.IsTextColumn(column) ? table.Width(column) switch { > Phrase => "text long prose", > Label => "text long", _ => "text" }
        : table.SuffixWidth(column) > 0 ? "marked" : "";

    private static string Class(string style, bool forecast = false) => (forecast ? $"{style} forecast".TrimStart() : style) is { Length: > 0 } names ? $" class=\"{names}\"" : "";
}
