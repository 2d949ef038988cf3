using System.Text;

namespace Ktmm.Data.Files;

/// <summary>Writes a databank with a row for each period and a column for each series.</summary>
internal static class CsvWriter
{
    public const string PeriodHeading = "period";

    public static void Write(Databank data, Stream stream, char separator)
    {
        // Excel takes a file for UTF-8 only if it is marked, and other tools prefer no mark, so mark it only when it matters.
        Series[] columns = [.. data];
        UTF8Encoding encoding = new(encoderShouldEmitUTF8Identifier: columns.Any(series => !Ascii.IsValid(series.Name)));
        using StreamWriter writer = new(stream, encoding, bufferSize: 64 * 1024, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine(string.Join(separator, columns.Select(series => CsvCell.Text(series.Name)).Prepend(PeriodHeading)));
        foreach (Period period in data.Range ?? Enumerable.Empty<Period>())
        {
            writer.Write(period.ToString());
            foreach (Series series in columns)
            {
                writer.Write(separator);
                string number = CsvCell.Number(series[period]);
                writer.Write(number);

                // Only commas between cells rule out that 1.234 is a thousand and more, so elsewhere write 1.2340.
                if (separator != ',' && number is [.., '.', _, _, _] && !number.Contains('E', StringComparison.Ordinal))
                {
                    writer.Write('0');
                }
            }

            writer.WriteLine();
        }
    }
}
