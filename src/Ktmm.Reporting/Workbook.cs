using Ktmm.Data.Files;
using Ktmm.Reporting.Formats;

namespace Ktmm.Reporting;

/// <summary>Writes tables to an xlsx workbook, a sheet for each. Numbers are unrounded numbers, and text is never a formula.</summary>
public static class Workbook
{
    /// <summary>Saves to a file, which is replaced whole or not at all.</summary>
    /// <exception cref="DataException">There are no tables, one is too large for a sheet, the name does not end in .xlsx, or the file cannot be written.</exception>
    public static void Save(string path, params IEnumerable<Table> tables)
    {
        FileName.Require(path, "A workbook", ".xlsx");
        byte[] bytes = Xlsx.Of([.. tables]);
        AtomicFile.Write(path, stream => stream.Write(bytes));
    }

    /// <summary>Writes to a stream, and leaves it open.</summary>
    /// <exception cref="DataException">There are no tables, or one is too large for a sheet.</exception>
    public static void Save(Stream stream, params IEnumerable<Table> tables)
    {
        ArgumentNullException.ThrowIfNull(stream);
        stream.Write(Xlsx.Of([.. tables]));
    }
}
