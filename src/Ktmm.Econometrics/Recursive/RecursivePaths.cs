using Ktmm.Econometrics.Regression;

namespace Ktmm.Econometrics.Recursive;

/// <summary>One pass through a sample, keeping for each period what the rows up to it imply. NaN marks what they cannot yet say.</summary>
internal sealed class RecursivePaths
{
    // An early RSS this small beside the squares of y is rounding error, which nothing may be divided by.
    private const double ExactFitShare = 1e-28;

    public RecursivePaths(Design design)
    {
        int rows = design.X.Rows, columns = design.X.Columns;
        double[] Path() => new double[rows];
        (Residuals, OneStepResiduals, StandardError, Chow, ResidualCounts) = (Path(), Path(), Path(), Path(), new int[rows]);
        (Estimates, StandardErrors) = ([.. design.Names.Select(_ => Path())], [.. design.Names.Select(_ => Path())]);

        UpdatingQr qr = new(columns);
        double[] observation = new double[columns + 1], estimates = new double[columns], variances = new double[columns];
        double sumOfSquares = 0, squaresOfY = 0;
        for (int row = 0, count = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                observation[column] = design.X[row, column];
            }

            observation[columns] = design.Y[row];
            squaresOfY += design.Y[row] * design.Y[row];
            double residual = Residuals[row] = qr.Add(observation, out double shrinkage);
            OneStepResiduals[row] = residual * shrinkage;
            Chow[row] = sumOfSquares > ExactFitShare * squaresOfY ? residual * residual * count / sumOfSquares : double.NaN;
            if (!double.IsNaN(residual))
            {
                sumOfSquares += residual * residual;
                count++;
            }

            (ResidualCounts[row], StandardError[row]) = (count, Math.Sqrt(sumOfSquares / count));
            qr.Solve(estimates, variances);
            for (int column = 0; column < columns; column++)
            {
                (Estimates[column][row], StandardErrors[column][row]) = (estimates[column], StandardError[row] * Math.Sqrt(variances[column]));
            }
        }

        First = Array.IndexOf(ResidualCounts, 1);
    }

    /// <summary>The first row with a recursive residual.</summary>
    public int First { get; }

    public double[] Residuals { get; }

    /// <summary>The recursive residuals so far, which are the degrees of freedom.</summary>
    public int[] ResidualCounts { get; }

    public double[] OneStepResiduals { get; }

    public double[] StandardError { get; }

    public double[] Chow { get; }

    public double[][] Estimates { get; }

    public double[][] StandardErrors { get; }
}
