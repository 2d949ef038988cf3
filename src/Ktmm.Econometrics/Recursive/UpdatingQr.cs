namespace Ktmm.Econometrics.Recursive;

/// <summary>
/// The triangular factor of [X y], updated a row at a time by Givens rotations. A column that the rows so far cannot
/// tell from earlier columns has an empty row in the factor, until an observation fills it.
/// </summary>
internal sealed class UpdatingQr(int columns)
{
    private const double RankTolerance = 1e-13, Negligible = 1e-8;

    private readonly double[] _factor = new double[columns * (columns + 1)];
    private readonly double[] _reciprocals = new double[columns], _squares = new double[columns], _weights = new double[columns];
    private int _rank;

    /// <summary>Takes in the regressors and then y, overwriting them. Returns the recursive residual, or NaN where the row raises the rank.</summary>
    /// <param name="observation">The row.</param>
    /// <param name="shrinkage">The ordinary residual of this row, once it is included, over the recursive one.</param>
    public double Add(Span<double> observation, out double shrinkage)
    {
        shrinkage = 1;
        for (int column = 0; column < columns; column++)
        {
            _squares[column] += observation[column] * observation[column];
        }

        for (int column = 0; column < columns; column++)
        {
            Span<double> row = Row(column)[column..], rest = observation[column..];
            if (row[0] != 0)
            {
                shrinkage *= Rotate(row, rest, out _reciprocals[column]);
            }
            else if (Math.Abs(rest[0]) > RankTolerance * Explain(column))
            {
                // Rotating against an empty row moves the observation into it, with a positive diagonal.
                Rotate(row, rest, out _reciprocals[column]);
                _rank++;
                return double.NaN;
            }
        }

        return observation[columns];
    }

    /// <summary>The coefficients and the diagonal of the inverse of X'X; NaN for a coefficient that is not yet identified.</summary>
    public void Solve(Span<double> estimates, Span<double> variances)
    {
        Span<double> inverseRow = _weights;
        for (int first = 0; first < columns; first++)
        {
            // One row of the inverse of R gives a coefficient and its variance. Empty rows drop out, as their reciprocals are 0.
            double estimate = 0, variance = 0;
            inverseRow.Clear();
            inverseRow[first] = 1;
            for (int column = first; column < columns; column++)
            {
                ReadOnlySpan<double> row = Row(column);
                double element = inverseRow[column] * _reciprocals[column];
                for (int later = column + 1; later < inverseRow.Length; later++)
                {
                    inverseRow[later] -= element * row[later];
                }

                estimate += element * row[columns];
                variance += element * element;
            }

            (estimates[first], variances[first]) = (estimate, variance);
        }

        if (_rank < columns)
        {
            BlankUnidentified(estimates, variances);
        }
    }

    private static double Rotate(Span<double> row, Span<double> observation, out double reciprocal)
    {
        reciprocal = 1 / Math.Sqrt((row[0] * row[0]) + (observation[0] * observation[0]));
        double cosine = row[0] * reciprocal, sine = observation[0] * reciprocal;
        for (int index = 0; index < row.Length; index++)
        {
            (double kept, double incoming) = (row[index], observation[index]);
            (row[index], observation[index]) = ((cosine * kept) + (sine * incoming), (cosine * incoming) - (sine * kept));
        }

        return cosine;
    }

    private Span<double> Row(int row) => _factor.AsSpan(row * (columns + 1), columns + 1);

    private void BlankUnidentified(Span<double> estimates, Span<double> variances)
    {
        for (int column = 0; column < columns; column++)
        {
            if (_reciprocals[column] != 0)
            {
                continue;
            }

            double size = Explain(column);
            for (int other = 0; other <= column; other++)
            {
                if (other == column || Math.Abs(_weights[other]) * Math.Sqrt(_squares[other]) > Negligible * size)
                {
                    estimates[other] = variances[other] = double.NaN;
                }
            }
        }
    }

    /// <summary>Leaves in the weights the regression of a column on earlier ones, and returns the size of the terms that cancel in it.</summary>
    private double Explain(int column)
    {
        double size = Math.Sqrt(_squares[column]);
        for (int earlier = column - 1; earlier >= 0; earlier--)
        {
            ReadOnlySpan<double> row = Row(earlier);
            double remainder = row[column];
            for (int between = earlier + 1; between < column; between++)
            {
                remainder -= row[between] * _weights[between];
            }

            _weights[earlier] = remainder * _reciprocals[earlier];
            size += Math.Abs(_weights[earlier]) * Math.Sqrt(_squares[earlier]);
        }

        return size;
    }
}
