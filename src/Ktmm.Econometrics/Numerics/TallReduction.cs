namespace Ktmm.Econometrics.Numerics;

/// <summary>
/// Reflects a tall matrix into a triangle one block of rows at a time. Each block stays in the cache while it is worked on,
/// so the cost grows in step with the rows. The reflectors take the place of the rows that they clear.
/// </summary>
internal sealed class TallReduction
{
    private const int BlockRows = 512;

    // A shorter column is rounding error of rounding error, and its square could underflow.
    private const double Negligible = 1e-140;

    private readonly Matrix _matrix;
    private readonly int _blocks;
    private readonly (double Lead, double Scale)[] _reflectors;

    /// <summary>Reduces the matrix in its own storage.</summary>
    public TallReduction(Matrix matrix)
    {
        (_matrix, _blocks) = (matrix, matrix.Rows / Math.Max(BlockRows, 2 * matrix.Columns));
        _reflectors = new (double, double)[_blocks * matrix.Columns];
        for (int block = 0; block < _blocks; block++)
        {
            for (int step = 0; step < matrix.Columns; step++)
            {
                Eliminate(block, step);
            }
        }
    }

    public static bool Suits(Matrix matrix) => matrix.Rows >= 8 * Math.Max(BlockRows, matrix.Columns);

    /// <summary>The square triangle, whose columns have the same lengths and angles as those of the matrix had.</summary>
    public Matrix Triangle() => Matrix.Generate(_matrix.Columns, _matrix.Columns, (row, column) => row <= column ? _matrix[row, column] : 0);

    /// <summary>Reflects a vector as the columns were.</summary>
    public void Apply(Span<double> vector)
    {
        for (int index = 0; index < _reflectors.Length; index++)
        {
            Reflect(index / _matrix.Columns, index % _matrix.Columns, vector);
        }
    }

    public void Undo(Span<double> vector)
    {
        for (int index = _reflectors.Length - 1; index >= 0; index--)
        {
            Reflect(index / _matrix.Columns, index % _matrix.Columns, vector);
        }
    }

    private void Eliminate(int block, int step)
    {
        Span<double> column = _matrix.Column(step);
        double length = double.Hypot(column[step], Vectors.Norm(column[Rows(block, step)]));
        if (length < Negligible)
        {
            return;
        }

        double diagonal = -Math.CopySign(length, column[step]), lead = column[step] - diagonal;
        (_reflectors[(block * _matrix.Columns) + step], column[step]) = ((lead, 1 / (lead * diagonal)), diagonal);
        for (int later = step + 1; later < _matrix.Columns; later++)
        {
            Reflect(block, step, _matrix.Column(later));
        }
    }

    // The first block holds the triangle itself, and the last takes the rows left over.
    private Range Rows(int block, int step)
    {
        int height = _matrix.Rows / _blocks;
        return (block == 0 ? step + 1 : block * height)..(block == _blocks - 1 ? _matrix.Rows : (block + 1) * height);
    }

    private void Reflect(int block, int step, Span<double> vector)
    {
        Range rows = Rows(block, step);
        (double lead, double scale) = _reflectors[(block * _matrix.Columns) + step];
        Vectors.Reflect(ref vector[step], vector[rows], lead, _matrix.Column(step)[rows], scale);
    }
}
