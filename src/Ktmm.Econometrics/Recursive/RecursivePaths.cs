using Ktmm.Econometrics.Regression;

namespace Ktmm.Econometrics.Recursive;

/// <summary>One pass through a sample, keeping for each period what the rows up to it imply. NaN marks what they cannot yet say.</summary>
internal sealed class RecursivePaths
{
    // An early RSS this small beside the squares of y is rounding error, which nothing may be divided by.
    private const double ExactFitShare = 1e-28;

    public RecursivePaths(Design design)
    {
        int columns = design.X.Columns;
        UpdatingQr qr = new(columns);
        double[] observation = new double[columns + 1], estimates = new double[columns], variances = new double[columns];
        double sumOfSquares = 0, squaresOfY = 0, shrinkage = 1;
        int row = 0;
        double NextResidual()
        {
            for (int column = 0; column < columns; column++)
            {
                observation[column] = design.X[row, column];
            }

            observation[columns] = design.Y[row++];
            squaresOfY += observation[columns] * observation[columns];
            return qr.Add(observation, out shrinkage);
        }

        double first;
        do
        {
            first = NextResidual();
        }
        while (double.IsNaN(first));

        Range = new(design.Sample.First + (row - 1), design.Sample.Last);
        double[] Path() => new double[Range.Count];
        (Residuals, OneStepResiduals, StandardError, Chow, ResidualCounts) = (Path(), Path(), Path(), Path(), new int[Range.Count]);
        (Estimates, StandardErrors) = ([.. design.Names.Select(_ => Path())], [.. design.Names.Select(_ => Path())]);
        for (int step = 0, count = 0; step < Residuals.Length; step++)
        {
            double residual = Residuals[step] = step == 0 ? first : NextResidual();
            OneStepResiduals[step] = residual * shrinkage;
            Chow[step] = sumOfSquares > ExactFitShare * squaresOfY ? residual * residual * count / sumOfSquares : double.NaN;
            if (!double.IsNaN(residual))
            {
                sumOfSquares += residual * residual;
                count++;
            }

            (ResidualCounts[step], StandardError[step]) = (count, Math.Sqrt(sumOfSquares / count));
            qr.Solve(estimates, variances);
            for (int column = 0; column < columns; column++)
            {
                (Estimates[column][step], StandardErrors[column][step]) = (estimates[column], StandardError[step] * Math.Sqrt(variances[column]));
            }
        }
    }

    /// <summary>The periods of every path, from the first with a recursive residual.</summary>
    public PeriodRange Range { get; }

    public double[] Residuals { get; }

    /// <summary>The recursive residuals so far, which are the degrees of freedom.</summary>
    public int[] ResidualCounts { get; }

    public double[] OneStepResiduals { get; }

    public double[] StandardError { get; }

    public double[] Chow { get; }

    public double[][] Estimates { get; }

    public double[][] StandardErrors { get; }
}
