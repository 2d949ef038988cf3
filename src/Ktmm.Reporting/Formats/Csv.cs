using System.Text;
using Ktmm.Data.Files;

namespace Ktmm.Reporting.Formats;

/// <summary>Writes a table for another program.</summary>
internal static class Csv
{
    public static string Of(Table table) =>
        string.Concat(table.Rows.Select(row => row.Select(Of)).Prepend(table.Headings.Select(CsvCell.Text)).Select(row => string.Join(',', row) + "\n"));

    /// <summary>Excel reads UTF-8 only after a byte-order mark, which ASCII does not need.</summary>
    public static string MarkedForExcel(string csv) => Ascii.IsValid(csv) ? csv : "\uFEFF" + csv;

    private static string Of(Cell cell) => cell.Number is double number ? CsvCell.Number(number) : CsvCell.Text(cell.Text ?? "");
}
