using System.Text.Json;
using Ktmm.Data.Json;
using Ktmm.Econometrics.Numerics;

namespace Ktmm.Econometrics.Json;

/// <summary>A matrix in JSON, as a list of its columns.</summary>
internal static class MatrixJson
{
    public static void WriteColumns(this Utf8JsonWriter writer, string name, Matrix matrix) =>
        writer.WriteList(name, Enumerable.Range(0, matrix.Columns), (to, column) => to.WriteValues(matrix.Column(column)));

    /// <summary>Reads a matrix, with as many rows and columns as are given.</summary>
    public static Matrix Columns(this JsonField matrix, int? rows = null, int? columns = null)
    {
        double[][] values = matrix.OfLength(matrix.Items(column => column.Numbers(rows ??= column.Numbers().Length)), columns);
        return Matrix.FromColumns(rows ?? 0, values);
    }
}
