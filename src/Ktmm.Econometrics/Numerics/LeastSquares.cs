namespace Ktmm.Econometrics.Numerics;

/// <summary>
/// The least-squares solution that every estimator shares. It is refined on the augmented system with residuals in
/// doubled precision, so that it is the exact solution for the data as stored, however large the regression's errors.
/// </summary>
internal sealed class LeastSquares
{
    private const int MostRefinements = 6;

    /// <summary>Regresses y on the columns of x, whose factorisation must have full rank.</summary>
    public LeastSquares(Matrix x, ReadOnlySpan<double> y, Qr qr)
    {
        (Qr, Coefficients, Residuals) = (qr, new double[x.Columns], new double[x.Rows]);
        using RentedMatrix scratch = new(x.Rows, 2);
        Span<double> misfit = scratch.Matrix.Column(0), errors = scratch.Matrix.Column(1), slope = new double[x.Columns];
        y.CopyTo(misfit);
        Correct(misfit, slope);

        // Each pass multiplies the error by about the condition number times the rounding unit.
        double error = qr.Condition * qr.Condition * 1e-16;
        for (int pass = 0; pass < MostRefinements && error > 1e-17; pass++, error *= qr.Condition * 1e-14)
        {
            y.CopyTo(misfit);
            errors.Clear();
            Compensated.AddScaled(misfit, errors, -1, Residuals);
            for (int column = 0; column < x.Columns; column++)
            {
                Compensated.AddScaled(misfit, errors, -Coefficients[column], x.Column(column));
                slope[column] = -Compensated.Dot(x.Column(column), Residuals);
            }

            Vectors.AddScaled(misfit, 1, errors);
            Correct(misfit, slope);
        }

        SumOfSquares = Vectors.SumOfSquares(Residuals);
    }

    public Qr Qr { get; }

    public double[] Coefficients { get; }

    public double[] Residuals { get; }

    /// <summary>The residual sum of squares.</summary>
    public double SumOfSquares { get; }

    /// <summary>Regresses y on the columns of x, or fails naming those that are dependent.</summary>
    public static LeastSquares Fit(Matrix x, ReadOnlySpan<double> y, IReadOnlyList<string> names, PeriodRange sample) =>
        new(x, y, Qr.Factor(x).RequireFullRank(names, sample));

    // Solves r + Xb = misfit and X'r = slope, and adds the answer to the solution so far.
    private void Correct(Span<double> misfit, Span<double> slope)
    {
        Qr.SolveRTranspose(slope);
        Qr.ApplyQTranspose(misfit);
        for (int column = 0; column < slope.Length; column++)
        {
            (slope[column], misfit[column]) = (misfit[column] - slope[column], slope[column]);
        }

        Qr.SolveR(slope);
        Qr.ApplyQ(misfit);
        Vectors.AddScaled(Coefficients, 1, slope);
        Vectors.AddScaled(Residuals, 1, misfit);
    }
}
