using Ktmm.Econometrics.Numerics;

namespace Ktmm.Econometrics.Regression;

/// <summary>
/// Plain least squares on a long sample, where memory sets the pace. The series pass through the cache a block of rows
/// at a time and only the triangular factor is kept, so the regressors are never copied whole.
/// </summary>
internal sealed class LongRegression
{
    private const int BlockRows = 512, FewestRows = 8 * BlockRows;

    // Refining without Q leaves the square of the condition number times the rounding unit, as a share of the error.
    private const double WorstCondition = 1e4;

    private readonly Design _design;
    private readonly int _columns;
    private readonly double[] _ones = new double[BlockRows];

    private LongRegression(Design design)
    {
        (_design, _columns) = (design, design.Names.Count);
        Array.Fill(_ones, 1);
    }

    /// <summary>The fit with its classical covariance; null where the sample is short or the regressors are poorly conditioned.</summary>
    public static RawFit? TryFit(Design design, RegressionOptions options) =>
        design.Sample.Count >= FewestRows && design.Names.Count is > 0 and < BlockRows / 4 && options is { Covariance: CovarianceKind.Classical, NeweyWestLags: null }
            ? new LongRegression(design).Fit(options)
            : null;

    private RawFit? Fit(RegressionOptions options)
    {
        Matrix triangle = Reduce();
        Qr qr = Qr.FactorInPlace(triangle.SelectColumns([.. Enumerable.Range(0, _columns)]));
        if (qr.Rank < _columns || qr.Condition > WorstCondition)
        {
            return null;
        }

        double[] estimates = qr.Solve(triangle.Column(_columns)), residuals = Refine(estimates, qr);
        return new()
        {
            Method = EstimationMethod.Ols,
            Design = _design,
            Options = options,
            Names = _design.Names,
            Estimates = estimates,
            CovarianceRoot = qr.InverseR().Transpose().Scale(Math.Sqrt(Vectors.SumOfSquares(residuals) / (residuals.Length - _columns))),
            Residuals = residuals,
            Condition = qr.Condition,
        };
    }

    // The factor of [X y]. Each block is stacked under the triangle so far, and reflected into it.
    private Matrix Reduce()
    {
        int top = _columns + 1;
        using RentedMatrix storage = new(top + BlockRows, top);
        Matrix stack = storage.Matrix;
        stack.Values.Clear();
        for (int first = 0; first < _design.Y.Length; first += BlockRows)
        {
            for (int column = 0; column <= _columns; column++)
            {
                ReadOnlySpan<double> values = Block(column, first);
                values.CopyTo(stack.Column(column)[top..]);
                stack.Column(column)[(top + values.Length)..].Clear();
            }

            _ = new TallReduction(stack);
        }

        return stack.SliceRows(0, top);
    }

    // Corrects the estimates from residuals in doubled precision, and returns the residuals.
    private double[] Refine(double[] estimates, Qr qr)
    {
        double[] residuals = GC.AllocateUninitializedArray<double>(_design.Y.Length), errors = new double[BlockRows], correction = new double[_columns];
        for (int first = 0; first < residuals.Length; first += BlockRows)
        {
            Span<double> block = residuals.AsSpan(first, Height(first));
            Block(_columns, first).CopyTo(block);
            Array.Clear(errors);
            for (int column = 0; column < _columns; column++)
            {
                Compensated.AddScaled(block, errors, -estimates[column], Block(column, first));
            }

            Vectors.AddScaled(block, 1, errors);
            for (int column = 0; column < _columns; column++)
            {
                correction[column] += Vectors.Dot(block, Block(column, first));
            }
        }

        qr.SolveRTranspose(correction);

        // This is how far the correction moves the residuals, which matters only where they are tiny beside the fit.
        bool movesResiduals = Vectors.Norm(correction) > 1e-13 * Vectors.Norm(residuals);
        qr.SolveR(correction);
        Vectors.AddScaled(estimates, 1, correction);
        for (int first = 0; movesResiduals && first < residuals.Length; first += BlockRows)
        {
            for (int column = 0; column < _columns; column++)
            {
                Vectors.AddScaled(residuals.AsSpan(first, Height(first)), -correction[column], Block(column, first));
            }
        }

        return residuals;
    }

    private int Height(int first) => Math.Min(BlockRows, _design.Y.Length - first);

    // A block of one column of [X y].
    private ReadOnlySpan<double> Block(int column, int first)
    {
        int index = _design.HasConstant ? column - 1 : column;
        if (index < 0 || column == _columns)
        {
            return index < 0 ? _ones.AsSpan(0, Height(first)) : _design.Y.AsSpan(first, Height(first));
        }

        Series regressor = _design.Regressors[index];
        return regressor.Values.AsSpan(_design.Sample.First - regressor.Range.First + first, Height(first));
    }
}
