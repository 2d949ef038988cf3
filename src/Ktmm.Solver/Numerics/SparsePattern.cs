using Ktmm.Solver.Compilation;

namespace Ktmm.Solver.Numerics;

/// <summary>Where the entries of a square sparse matrix lie, and the order in which to eliminate it. Entries at one place add up.</summary>
internal sealed class SparsePattern
{
    public SparsePattern(int size, int[] rows, int[] columns)
    {
        (Size, Rows, Columns) = (size, rows, columns);
        ColumnStarts = new int[size + 1];
        foreach (int column in columns)
        {
            ColumnStarts[column + 1]++;
        }

        for (int column = 0; column < size; column++)
        {
            ColumnStarts[column + 1] += ColumnStarts[column];
        }

        int[] next = [.. ColumnStarts];
        ByColumn = new int[rows.Length];
        for (int entry = 0; entry < rows.Length; entry++)
        {
            ByColumn[next[columns[entry]]++] = entry;
        }
    }

    public int Size { get; }

    public int[] Rows { get; }

    public int[] Columns { get; }

    /// <summary>The entries of column c are <c>ByColumn[ColumnStarts[c]..ColumnStarts[c + 1]]</c>.</summary>
    public int[] ByColumn { get; }

    public int[] ColumnStarts { get; }

    public int[] Order => LazyInitializer.EnsureInitialized(ref field, () => EliminationGraph.PivotOrder(
        [.. Enumerable.Range(0, Size).Select(column => Array.ConvertAll(ByColumn[ColumnStarts[column]..ColumnStarts[column + 1]], entry => Rows[entry]))]));
}
