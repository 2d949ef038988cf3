using Ktmm.Data.Files.Sources;

namespace Ktmm.Data.Files.Cells;

internal enum CellKind
{
    Blank,
    Missing,
    Number,
    Text,
}

/// <summary>Tells numbers, missing values and text apart.</summary>
internal sealed class CellClassifier(LoadOptions options)
{
    private static readonly string[] UsualMissing =
    [
        ".", "..", "...", "…", "-", "--", "---", "–", "—", "−", ":",
        "NA", "N/A", "N.A.", "N.A", "#N/A", "#NA", "<NA>", "NaN", "null", "None", "n.d.", "ND", "#NV", "#YOK",
    ];

    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _missing =
        new HashSet<string>(UsualMissing.Concat(options.MissingValues.Select(text => text.Trim())), Names.Comparer).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly bool _numbersMayBeMissing = options.MissingValues.Count > 0;

    public bool IsMissing(ReadOnlySpan<char> text) => text.IsEmpty || ((_numbersMayBeMissing || !char.IsAsciiDigit(text[^1])) && _missing.Contains(text));

    public CellKind Kind(ReadOnlySpan<char> text) =>
        text.IsEmpty ? CellKind.Blank : IsMissing(text) ? CellKind.Missing : NumberText.IsNumber(text) ? CellKind.Number : CellKind.Text;

    /// <summary>Whether any of these columns holds a cell of this kind.</summary>
    public bool Any(Row row, int[] columns, CellKind kind)
    {
        foreach (int column in columns)
        {
            if (Kind(row[column]) == kind)
            {
                return true;
            }
        }

        return false;
    }
}
