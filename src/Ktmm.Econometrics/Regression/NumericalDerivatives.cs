using Ktmm.Econometrics.Numerics;

namespace Ktmm.Econometrics.Regression;

/// <summary>
/// Derivatives of fitted values by central differences. A coefficient's size says little about the units of its effect,
/// so each step is lengthened while rounding spoils the difference, and shortened while curvature does.
/// </summary>
internal sealed class NumericalDerivatives
{
    private const int MostSteps = 16;
    private const double Accurate = 1e-9, Usable = 1e-3, Stride = 100;

    private readonly Func<double[], double[]?> _residuals;
    private readonly double[] _point, _here;
    private readonly double _rounding;

    private NumericalDerivatives(Design design, Func<double[], double[]?> residuals, double[] point)
    {
        (_residuals, _point, _here) = (residuals, point, residuals(point)!);
        _rounding = 2e-16 * (Vectors.Norm(design.Y) + Vectors.Norm(_here));
    }

    /// <summary>A column for each coefficient, at a point that has residuals.</summary>
    public static Matrix At(Design design, Func<double[], double[]?> residuals, double[] point) =>
        Matrix.FromColumns(design.Y.Length, [.. Enumerable.Range(0, point.Length).Select(new NumericalDerivatives(design, residuals, point).Column)]);

    private double[] Column(int index)
    {
        double step = _point[index] == 0 ? 1e-8 : 6e-6 * Math.Abs(_point[index]);
        Difference best = Across(index, step), latest = best;
        bool lengthen = best.IsTooShort;
        for (int tried = 1; tried < MostSteps && best.Error > Accurate && latest.IsTooShort == lengthen; tried++)
        {
            step = lengthen ? step * Stride : step / Stride;
            latest = Across(index, step);
            best = latest.Error < Math.Min(best.Error, Usable) ? latest : best;
        }

        return best.Slopes;
    }

    private Difference Across(int index, double step)
    {
        (double[]? below, double[]? above) = (Moved(index, -step), Moved(index, step));
        double[] change = Vectors.Subtract(below ?? _here, above ?? _here);
        double width = (below is null ? 0 : step) + (above is null ? 0 : step), size = Vectors.Norm(change);
        double[] slopes = [.. change.Select(value => value / width)];
        if (below is null || above is null)
        {
            return new(slopes, Rounding: 0, Curvature: 1);
        }

        double bend = Vectors.Norm(Vectors.Subtract(Vectors.Subtract(below, _here), Vectors.Subtract(_here, above)));
        return size == 0 ? new(slopes, double.PositiveInfinity, 0) : new(slopes, _rounding / size, bend <= 4 * _rounding ? 0 : Math.Pow(bend / size, 2));
    }

    private double[]? Moved(int index, double shift) =>
        _residuals([.. _point[..index], _point[index] + shift, .. _point[(index + 1)..]]) is double[] values && double.IsFinite(Vectors.SumOfSquares(values)) ? values : null;

    // The two errors are relative to the slopes.
    private sealed record Difference(double[] Slopes, double Rounding, double Curvature)
    {
        public double Error => Rounding + Curvature;

        public bool IsTooShort => Rounding > Curvature;
    }
}
