using System.Globalization;

namespace Ktmm.Data.Text;

/// <summary>Aligned plain text for the <c>ToString</c> of results: the first column to the left, the rest to the right.</summary>
internal sealed class TextTable(params string[] header)
{
    private readonly List<string[]> _rows = [header];

    /// <summary>Six significant digits; <c>NA</c> for a missing value.</summary>
    public static string Number(double value) =>
        double.IsNaN(value) ? "NA" : (value + 0.0).ToString(Math.Abs(value) is >= 999_999.5 and < 1e15 ? "F0" : "G6", CultureInfo.InvariantCulture);

    public static string OfSeries(IReadOnlyList<Series> series, PeriodRange range)
    {
        TextTable table = new(["period", .. series.Select(item => item.Name)]);
        foreach (Period period in range)
        {
            table.Add([period.ToString(), .. series.Select(item => Number(item[period]))]);
        }

        return table.ToString();
    }

    public void Add(params string[] cells) => _rows.Add(cells);

    public override string ToString()
    {
        int[] widths = [.. Enumerable.Range(0, _rows.Max(row => row.Length)).Select(column => _rows.Max(row => column < row.Length ? row[column].Length : 0))];
        return string.Join('\n', _rows.Select(row =>
            string.Join("  ", row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]))).TrimEnd()));
    }
}
