using Ktmm.Solver.Compilation;
using Ktmm.Solver.Execution;
using Ktmm.Solver.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace Ktmm.Solver.Analysis;

/// <summary>How much of a change in a block's feedback variables comes back to them after one pass through it.</summary>
internal static class LoopGains
{
    /// <summary>The size of the Krylov space. The gain is exact for up to this many feedback variables, and a close estimate beyond.</summary>
    private const int MostDirections = 40;

    public static IEnumerable<Problem> Warnings(CompiledModel model, Solution solution) =>
        Measure(model, solution, solution.Range).Where(gain => gain.Gain > 1).GroupBy(gain => gain.Block.Feedback[0]).Select(gains => Warn(gains.MaxBy(gain => gain.Gain)!, gains.Count()));

    public static List<LoopGain> Measure(CompiledModel model, Solution solution, PeriodRange periods)
    {
        using Worksheet sheet = Worksheet.Of(model.Layout, solution);
        List<LoopGain> gains = [];
        foreach (Period at in periods)
        {
            int period = at - sheet.Range.First;
            foreach (Loop loop in model.Plan(SolverMethod.Newton, sheet.Exogenized[period]).Loops)
            {
                if (DominantEigenvalue(loop, sheet, period) is Complex gain)
                {
                    gains.Add(new(new(model.Layout, loop.Block), at, gain.Magnitude, gain.Real > 0));
                }
            }
        }

        return gains;
    }

    private static Problem Warn(LoopGain worst, int periods)
    {
        string effect = worst.IsReinforcing
            ? "Each round of feedback is larger than the last, so multipliers from this block can have the wrong sign."
            : "Each round of feedback overshoots the last, so Gauss-Seidel needs damping.";
        string message = Invariant($"The loop through {Names.List(worst.Block.Feedback)} has a gain above 1 in {periods} of the periods, and {worst.Gain:G3} in {worst.Period}. {effect}");
        return Problem.Warning(message) with { Variable = worst.Block.Feedback[0], Equation = worst.Block.Feedback[0], Period = worst.Period, Value = worst.Gain };
    }

    /// <summary>By the iteration of Arnoldi (1951), on changes relative to each variable's size. Null where a derivative does not exist.</summary>
    private static Complex? DominantEigenvalue(Loop loop, Worksheet sheet, int period)
    {
        double[] entries = new double[loop.Jacobian.Formulas.Count];
        loop.Jacobian.Formulas.Evaluate(sheet, period, loop.Jacobian.Formulas.NewSlots(), entries);
        Vector<double> scales = CreateVector.Dense(loop.Size, index => NewtonIteration.Scale(sheet[period, loop.Block.Feedback[index]]));
        int size = Math.Min(loop.Size, MostDirections);
        Matrix<double> projection = CreateMatrix.Dense<double>(size, size);
        List<Vector<double>> basis = [CreateVector.Dense(loop.Size, index => 2 + Math.Sin(1 + (index * index))).Normalize(2)];
        for (int column = 0; column < basis.Count; column++)
        {
            Vector<double> next = OnePass(loop, sheet.Layout, entries, basis[column].PointwiseMultiply(scales)).PointwiseDivide(scales);
            double length = next.L2Norm();

            // Twice, because once leaves rounding errors that look like new directions.
            foreach ((int row, Vector<double> direction) in basis.Index().Concat(basis.Index()))
            {
                double overlap = direction * next;
                projection[row, column] += overlap;
                next -= overlap * direction;
            }

            if (basis.Count < size && next.L2Norm() > 1e-13 * length)
            {
                projection[column + 1, column] = next.L2Norm();
                basis.Add(next.Normalize(2));
            }
        }

        return projection.ForAll(double.IsFinite) ? projection.Evd(Symmetricity.Asymmetric).EigenValues.MaxBy(value => value.Magnitude) : null;
    }

    private static Vector<double> OnePass(Loop loop, Layout layout, double[] entries, Vector<double> feedback)
    {
        SparsePattern pattern = loop.Jacobian.Pattern;
        int first = pattern.Size - loop.Size;
        double[] changes = [.. new double[first], .. feedback], returned = new double[loop.Size];
        for (int row = 0, entry = 0; row < pattern.Size; row++)
        {
            (double sum, double own) = (0, 1);
            for (; entry < entries.Length && pattern.Rows[entry] == row; entry++)
            {
                sum += entries[entry] * changes[pattern.Columns[entry]];

                // An implicit equation has no natural direction, and is taken as solved for its own variable.
                own = pattern.Columns[entry] == row && layout.Equations[loop.Block.Equations[row]].Value is null ? entries[entry] : own;
            }

            (row < first ? ref changes[row] : ref returned[row - first]) = changes[row] - (sum / own);
        }

        return CreateVector.Dense(returned);
    }
}
