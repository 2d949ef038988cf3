namespace Ktmm.Solver.Numerics;

/// <summary>
/// Left-looking sparse LU (Gilbert and Peierls, 1988), in time proportional to its arithmetic. It keeps to the diagonal
/// pivots that the pattern's order assumes, unless one is too small.
/// </summary>
internal sealed class SparseLu(SparsePattern pattern)
{
    private const double DiagonalPreference = 1e-3;
    private readonly int[] _order = pattern.Order;
    private readonly Triangle _lower = new(pattern), _upper = new(pattern);
    private readonly double[] _pivots = new double[pattern.Size], _work = new double[pattern.Size], _magnitudes = new double[pattern.Size];
    private readonly int[] _pivotRows = new int[pattern.Size], _stepOfRow = new int[pattern.Size], _seenAt = new int[pattern.Size];
    private readonly int[] _reached = new int[pattern.Size], _path = new int[pattern.Size], _resume = new int[pattern.Size];

    /// <summary>For each row, the reciprocal of its size.</summary>
    public double[] Weights { get; } = new double[pattern.Size];

    /// <summary>The row that gave no pivot, after a factorisation that failed.</summary>
    public int SingularRow { get; private set; }

    /// <summary>Factorises the matrix with these entries, whose unknowns are of about these sizes, and says whether it could.</summary>
    public bool Factor(ReadOnlySpan<double> values, ReadOnlySpan<double> point)
    {
        Weigh(values, point);
        Array.Fill(_stepOfRow, -1);
        Array.Fill(_seenAt, -1);
        for (int step = 0; step < pattern.Size; step++)
        {
            ReadOnlySpan<int> rows = EliminateColumn(step, values);
            int pivotRow = ChoosePivot(rows, _order[step]);
            if (pivotRow < 0)
            {
                SingularRow = _order[step];
                while (_stepOfRow[SingularRow] >= 0)
                {
                    // That row was lent to an earlier column, whose own had failed it.
                    SingularRow = _order[_stepOfRow[SingularRow]];
                }

                return false;
            }

            (_pivots[step], _pivotRows[step], _stepOfRow[pivotRow]) = (_work[pivotRow], pivotRow, step);
            (_lower.Starts[step + 1], _upper.Starts[step + 1]) = (_lower.Starts[step], _upper.Starts[step]);
            foreach (int row in rows)
            {
                if (row != pivotRow && _work[row] != 0)
                {
                    (_stepOfRow[row] < 0 ? _lower : _upper).Append(step, row, _stepOfRow[row] < 0 ? _work[row] / _pivots[step] : _work[row]);
                }
            }
        }

        return true;
    }

    /// <summary>Solves for a right side, which is used up.</summary>
    public void Solve(Span<double> right, Span<double> solution)
    {
        for (int step = 0; step < pattern.Size; step++)
        {
            _lower.Subtract(step, right[_pivotRows[step]], right);
        }

        for (int step = pattern.Size - 1; step >= 0; step--)
        {
            _upper.Subtract(step, solution[_order[step]] = right[_pivotRows[step]] / _pivots[step], right);
        }
    }

    private void Weigh(ReadOnlySpan<double> values, ReadOnlySpan<double> point)
    {
        Array.Clear(Weights);
        for (int entry = 0; entry < values.Length; entry++)
        {
            Weights[pattern.Rows[entry]] += Math.Abs(Finite(values, entry)) * NewtonIteration.Scale(point[pattern.Columns[entry]]);
        }

        for (int row = 0; row < Weights.Length; row++)
        {
            Weights[row] = 1 / Weights[row];
        }
    }

    // As in the dense case, a derivative that does not exist gives way to the identity's.
    private double Finite(ReadOnlySpan<double> values, int entry) => double.IsFinite(values[entry]) ? values[entry] : pattern.Rows[entry] == pattern.Columns[entry] ? 1 : 0;

    /// <summary>Leaves the column, less the earlier columns' share, in the work vector, and returns the rows that it touches.</summary>
    private ReadOnlySpan<int> EliminateColumn(int step, ReadOnlySpan<double> values)
    {
        int top = pattern.Size, column = _order[step];
        foreach (int entry in pattern.ByColumn.AsSpan(pattern.ColumnStarts[column]..pattern.ColumnStarts[column + 1]))
        {
            int row = pattern.Rows[entry];
            top = _seenAt[row] == step ? top : Reach(row, step, top);
            _work[row] += Finite(values, entry);
            _magnitudes[row] += Math.Abs(Finite(values, entry));
        }

        ReadOnlySpan<int> rows = _reached.AsSpan(top);
        foreach (int row in rows)
        {
            _work[row] = Math.Abs(_work[row]) <= IStepSolver.Noise * _magnitudes[row] ? 0 : _work[row];
            for (int at = FirstBelow(row), end = EndBelow(row); at < end; at++)
            {
                double change = _lower.Values[at] * _work[row];
                _work[_lower.Rows[at]] -= change;
                _magnitudes[_lower.Rows[at]] += Math.Abs(change);
            }
        }

        return rows;
    }

    /// <summary>Puts the rows that fill in from this one before <paramref name="top"/>, each ahead of those it changes.</summary>
    private int Reach(int start, int step, int top)
    {
        int depth = -1;
        for (int row = start; ;)
        {
            if (row >= 0)
            {
                (_seenAt[row], _work[row], _magnitudes[row]) = (step, 0, 0);
                (_path[++depth], _resume[depth]) = (row, FirstBelow(row));
            }

            int at = _resume[depth], end = EndBelow(_path[depth]);
            while (at < end && _seenAt[_lower.Rows[at]] == step)
            {
                at++;
            }

            (_resume[depth], row) = (at, at < end ? _lower.Rows[at] : -1);
            if (row < 0)
            {
                _reached[--top] = _path[depth--];
                if (depth < 0)
                {
                    return top;
                }
            }
        }
    }

    private int FirstBelow(int row) => _stepOfRow[row] < 0 ? 0 : _lower.Starts[_stepOfRow[row]];

    private int EndBelow(int row) => _stepOfRow[row] < 0 ? 0 : _lower.Starts[_stepOfRow[row] + 1];

    private int ChoosePivot(ReadOnlySpan<int> rows, int diagonal)
    {
        (int best, double largest) = (-1, 0);
        foreach (int row in rows)
        {
            double size = Math.Abs(_work[row]), merit = size * Weights[row] * (row == diagonal ? 1 : DiagonalPreference);
            if (_stepOfRow[row] < 0 && size > IStepSolver.Cancelled * _magnitudes[row] && merit > largest)
            {
                (best, largest) = (row, merit);
            }
        }

        return best;
    }

    /// <summary>The columns of one factor, by step. Its arrays grow in the first factorisation and serve the later ones.</summary>
    private sealed class Triangle(SparsePattern pattern)
    {
        public int[] Rows = new int[pattern.Rows.Length + 1];
        public double[] Values = new double[pattern.Rows.Length + 1];

        public int[] Starts { get; } = new int[pattern.Size + 1];

        public void Append(int step, int row, double value)
        {
            int at = Starts[step + 1]++;
            if (at == Rows.Length)
            {
                Array.Resize(ref Rows, 2 * at);
                Array.Resize(ref Values, 2 * at);
            }

            (Rows[at], Values[at]) = (row, value);
        }

        public void Subtract(int step, double multiple, Span<double> vector)
        {
            for (int at = Starts[step], end = multiple == 0 ? at : Starts[step + 1]; at < end; at++)
            {
                double change = Values[at] * multiple, left = vector[Rows[at]] - change;
                vector[Rows[at]] = Math.Abs(left) < IStepSolver.Noise * Math.Abs(change) ? 0 : left;
            }
        }
    }
}
