namespace Ktmm.Reporting.Formats;

/// <summary>Writes a table in LaTeX. Long text wraps, a long table runs over pages, and a wide one is cut into panels that repeat its first column.</summary>
internal static class Latex
{
    // In digits of a small font: the line of a standard article, the gap between columns, and the widest text that is not wrapped.
    private const int LineWidth = 72, Gap = 2, WrappedWidth = 20;
    private const int MostRowsInFloat = 30;

    public static string Of(Table table)
    {
        List<int[]> panels = Panels(table);
        bool floats = panels.Count == 1 && table.Rows.Count + table.Footer.Count() <= MostRowsInFloat;
        string caption = $@"\caption{{{LatexText.Escape(table.Title)}}}";
        string[] lines =
        [
            @"% Needs \usepackage{array,booktabs,longtable}",
            floats ? @"\begin{table}[htbp]\centering" : @"\begingroup",
            @"\small\setlength{\tabcolsep}{4pt}",
            .. floats ? Floating(table, panels[0], caption) : panels.SelectMany((panel, index) => Running(table, panel, index == 0 ? caption : null)),
            .. Wording.Lines(table.Description).Concat(table.Footer).Select(line => $@"{{\footnotesize\raggedright\noindent {LatexText.Escape(line)}\par}}"),
            floats ? @"\end{table}" : @"\endgroup",
        ];
        return string.Join('\n', lines) + "\n";
    }

    private static string[] Floating(Table table, int[] columns, string caption) =>
        [caption + @"\smallskip", $@"\begin{{tabular}}{{{Alignment(table, columns)}}}", Head(table, columns), .. Body(table, columns), @"\end{tabular}\par\smallskip"];

    // Every longtable takes a number, so a later panel gives its own back.
    private static string[] Running(Table table, int[] columns, string? caption) =>
    [
        $@"\begin{{longtable}}{{{Alignment(table, columns)}}}",
        .. caption is null ? [] : new[] { caption + @"\\", Head(table, columns) + @"\endfirsthead" },
        Head(table, columns) + @"\endhead",
        .. Body(table, columns),
        @"\end{longtable}" + (caption is null ? @"\addtocounter{table}{-1}" : ""),
    ];

    private static string Head(Table table, int[] columns) =>
        $@"\toprule {string.Join(" & ", columns.Select(column => LatexText.Escape(table.Headings[column])))} \\ \midrule";

    private static IEnumerable<string> Body(Table table, int[] columns) =>
        table.Rows.Select(row => "{}" + string.Join(" & ", columns.Select(column => Of(row[column]))) + @" \\").Append(@"\bottomrule");

    private static string Of(Cell cell) => cell.Number is null
        ? LatexText.Escape(cell.Body)
        : cell.Body.Replace("-", "$-$", StringComparison.Ordinal) + (cell.Suffix.Length == 0 ? "" : $@"\rlap{{{cell.Suffix}}}");

    private static string Alignment(Table table, int[] columns) => string.Concat(columns.Select(column =>
    {
        (bool text, int suffix) = (table.IsTextColumn(column), table.SuffixWidth(column));
        string kind = table.Width(column) <= WrappedWidth ? (text ? "l" : "r")
            : Invariant($@">{{\{(text ? "raggedright" : "raggedleft")}\arraybackslash}}p{{{WrappedWidth / 2}em}}");
        return suffix == 0 ? kind : kind + Invariant($@"@{{\hspace{{{(suffix + Gap) / 2.0}em}}}}");
    }));

    private static List<int[]> Panels(Table table)
    {
        int Room(int column) => Math.Min(table.Width(column), WrappedWidth) + Gap;
        List<List<int>> panels = [[0]];
        int first = Room(0), used = first;
        for (int column = 1; column < table.Headings.Count; column++)
        {
            if (used + Room(column) > LineWidth)
            {
                panels.Add([0]);
                used = first;
            }

            panels[^1].Add(column);
            used += Room(column);
        }

        return [.. panels.Select(panel => panel.ToArray())];
    }
}
