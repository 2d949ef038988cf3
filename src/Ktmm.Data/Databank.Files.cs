using System.Globalization;
using Ktmm.Data.Files;

namespace Ktmm.Data;

public sealed partial class Databank
{
    /// <summary>Reads a data file.</summary>
    public static Databank Load(string path, LoadOptions? options = null) => ReadCsv(TextFile.ReadAllText(path, (options ?? new()).MaxFileBytes));

    /// <summary>Reads data from a stream, and leaves it open.</summary>
    public static Databank Load(Stream stream, LoadOptions? options = null) => ReadCsv(TextFile.Decode(InputFile.Read(stream, (options ?? new()).MaxFileBytes, null), null));

    /// <summary>Saves the databank as CSV.</summary>
    public void Save(string path) => AtomicFile.Write(path, stream => CsvWriter.Write(this, stream, ','));

    private static Databank ReadCsv(string text)
    {
        string[][] rows = [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(line => line.Split(',').Select(cell => cell.Trim('"', ' ')).ToArray())];
        Period[] periods = [.. rows.Skip(1).Select(row => Period.Parse(row[0]))];
        if (periods.Where((period, index) => period != periods[0] + index).Any())
        {
            throw new DataException("The periods must be consecutive.");
        }

        return new(rows[0].Index().Skip(1).Select(column => new Series(
            CsvCell.Unguard(column.Item),
            periods[0],
            rows.Skip(1).Select(row => row[column.Index] is "" or "NA" ? double.NaN : double.Parse(row[column.Index], CultureInfo.InvariantCulture)))));
    }
}
