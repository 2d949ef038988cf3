using Ktmm.Econometrics.Numerics;

namespace Ktmm.Econometrics.UnitRoots;

/// <summary>The constant and trend, as columns and as words.</summary>
internal static class DeterministicTerms
{
    public static int Count(this Deterministic deterministic) => Enum.IsDefined(deterministic)
        ? (int)deterministic
        : throw new EstimationException($"{deterministic} is not a choice of deterministic terms. Use None, Constant or Trend.");

    public static string Words(this Deterministic deterministic) => deterministic switch
    {
        Deterministic.None => "no constant",
        Deterministic.Constant => "constant",
        _ => "constant and trend",
    };

    /// <summary>A matrix that starts with the terms, and has further columns for the caller to fill.</summary>
    public static Matrix Columns(this Deterministic deterministic, int rows, int furtherColumns = 0)
    {
        Matrix matrix = Matrix.Unfilled(rows, deterministic.Count() + furtherColumns);
        if (deterministic != Deterministic.None)
        {
            matrix.Column(0).Fill(1);
        }

        for (int row = 0; deterministic == Deterministic.Trend && row < rows; row++)
        {
            matrix[row, 1] = row;
        }

        return matrix;
    }
}
