namespace Ktmm.Reporting.Formats;

/// <summary>Writes a table for a console.</summary>
internal static class PlainText
{
    public static string Of(Table table)
    {
        string[][] columns = [.. Enumerable.Range(0, table.Headings.Count).Select(column => Aligned(table, column, Wording.OneLine))];
        TextTable body = new([.. columns.Select(column => column[0])]);
        for (int row = 1; row <= table.Rows.Count; row++)
        {
            body.Add([.. columns.Select(column => column[row])]);
        }

        string[] blocks = [string.Join('\n', Wording.Lines($"{table.Title}\n{table.Description}")), body.ToString(), string.Join('\n', table.Footer.SelectMany(Wording.Lines))];
        return string.Join("\n\n", blocks.Where(block => block.Length > 0));
    }

    /// <summary>The heading and then each cell, padded to one width.</summary>
    public static string[] Aligned(Table table, int column, Func<string, string> escape)
    {
        int suffix = table.Column(column).Select(cell => escape(cell.Suffix).Length).Append(0).Max();
        string[] cells = [escape(table.Headings[column]) + new string(' ', suffix), .. table.Column(column).Select(cell => escape(cell.Body) + escape(cell.Suffix).PadRight(suffix))];
        (int width, bool left) = (cells.Max(cell => cell.Length), table.IsTextColumn(column));
        return [.. cells.Select(cell => left ? cell.PadRight(width) : cell.PadLeft(width))];
    }
}
