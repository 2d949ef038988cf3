using System.Runtime.CompilerServices;
using Ktmm.Solver.Compilation;
using Ktmm.Solver.Execution;

namespace Ktmm.Solver.Stochastic;

/// <summary>Draws a replication and writes it over a copy of the baseline's cells. One thread uses it.</summary>
internal sealed class Perturbation
{
    private readonly Worksheet _baseline;
    private readonly Shocks _shocks;
    private readonly int _seed;
    private readonly int[] _addFactors;
    private readonly int[][] _coefficients;
    private readonly double[] _errors, _deviations;
    private readonly Persistence[] _persistence;

    public Perturbation(Worksheet baseline, Shocks shocks, int seed)
    {
        Layout layout = baseline.Layout;
        (_baseline, _shocks, _seed) = (baseline, shocks, seed);
        _addFactors = [.. shocks.Errors.Equations.Select(name => layout.Count + layout.RequireEndogenous(name))];
        _coefficients = [.. shocks.Coefficients.Select(group => Array.ConvertAll(group.Columns, name => layout.Find(name) is >= 0 and int column
            ? column
            : throw new SolverException($"The estimate is of another model: this one has no coefficient {name.Split('@')[1]} in an equation for {name.Split('@')[0]}.")))];
        _persistence = !shocks.Errors.AreInnovations ? [] : [.. shocks.Errors.Equations.SelectMany((name, position) => PersistenceOf(layout, layout.Model[name], position))];
        _errors = new double[baseline.Periods * _addFactors.Length];
        _deviations = new double[_coefficients.Sum(group => group.Length)];
    }

    /// <summary>Cell c of the worksheet lies at <c>c * stride</c> of <paramref name="cells"/>.</summary>
    [MethodImpl(Hot.Path)]
    public void Apply(int replication, Span<double> cells, int stride)
    {
        double[] original = _baseline.Cells;
        DrawCoefficients(replication, cells, stride);
        _shocks.Errors.Draw(new(_seed, replication, purpose: 0), replication, _baseline.Range, _errors);
        for (int period = 0, next = 0; period < _baseline.Periods; period++)
        {
            int row = _baseline.RowStart(period);

            // A drawn error is an innovation. The equation does not carry an add-factor forward, so that is done here.
            foreach ((int position, int lag, double rho, int drawnRho) in _persistence)
            {
                double earlier = period < lag ? 0 : _errors[next + position - (lag * _addFactors.Length)];
                _errors[next + position] += (drawnRho < 0 ? rho : cells[(row + drawnRho) * stride]) * earlier;
            }

            foreach (int column in _addFactors)
            {
                cells[(row + column) * stride] = original[row + column] + _errors[next++];
            }
        }
    }

    private static IEnumerable<Persistence> PersistenceOf(Layout layout, Equation equation, int position) =>
        Enumerable.Range(1, equation.AutoregressiveError?.Order ?? 0).Select(lag => new Persistence(
            position, lag, equation.FindCoefficient(AutoregressiveError.RhoName(lag))!.Value!.Value, layout.Find(Layout.CoefficientName(equation.Variable, AutoregressiveError.RhoName(lag)))));

    [MethodImpl(Hot.Path)]
    private void DrawCoefficients(int replication, Span<double> cells, int stride)
    {
        // A stream of their own, so that adding coefficient uncertainty leaves the errors as they were.
        RandomStream random = new(_seed, replication, purpose: 1);
        for (int group = 0; group < _coefficients.Length; group++)
        {
            int[] columns = _coefficients[group];
            _shocks.Coefficients[group].Distribution.Draw(random, _deviations.AsSpan(0, columns.Length));
            for (int index = 0; index < columns.Length; index++)
            {
                double value = _baseline[0, columns[index]] + _deviations[index];
                for (int cell = columns[index]; cell < _baseline.Length; cell += _baseline.Layout.Width)
                {
                    cells[cell * stride] = value;
                }
            }
        }
    }

    /// <summary>One lag of a shocked equation's autoregressive error. The column of rho is -1 unless rho is drawn too.</summary>
    private readonly record struct Persistence(int Position, int Lag, double Rho, int RhoColumn);
}
