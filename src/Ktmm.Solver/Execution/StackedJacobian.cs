using Ktmm.Solver.Compilation;
using Ktmm.Solver.Numerics;

namespace Ktmm.Solver.Execution;

/// <summary>
/// The derivatives of every period's residuals by every period's endogenous values, numbered period by period.
/// An exogenized variable has the row of the identity.
/// </summary>
internal sealed class StackedJacobian
{
    private readonly Worksheet _sheet;
    private readonly Partials _partials;
    private readonly TerminalCondition? _terminal;
    private readonly double[] _slots, _period;
    private readonly List<double> _values = [];
    private readonly Action<int, int, double> _collect;

    public StackedJacobian(CompiledModel model, Worksheet sheet, TerminalCondition? terminal)
    {
        (_sheet, _partials, _terminal) = (sheet, model.Dynamics, terminal);
        (_slots, _period) = (_partials.Formulas.NewSlots(), new double[_partials.Entries.Length]);
        List<int> rows = [], columns = [];
        Visit((row, column, _) =>
        {
            rows.Add(row);
            columns.Add(column);
        });
        Step = new(new(sheet.Periods * sheet.Layout.Count, [.. rows], [.. columns]), sheet.Periods * sheet.Layout.Count);
        _collect = (_, _, value) => _values.Add(value);
    }

    public SparseStep Step { get; }

    /// <summary>Whether every derivative of the last factorisation exists.</summary>
    public bool IsExact => _values.TrueForAll(double.IsFinite);

    /// <summary>Factorises at the worksheet's values, which <paramref name="point"/> repeats, and says whether it could.</summary>
    public bool Factor(ReadOnlySpan<double> point)
    {
        _values.Clear();
        Visit(_collect);
        return Step.Factors.Factor(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_values), point);
    }

    /// <summary>Sets the values past the range that the terminal condition makes depend on those within it.</summary>
    public static void Extend(Worksheet sheet, TerminalCondition? terminal)
    {
        int last = sheet.Periods - 1;
        foreach (int column in terminal == TerminalCondition.Data ? [] : sheet.Layout.ForwardLooking)
        {
            double growth = terminal == TerminalCondition.ConstantGrowth ? sheet[last, column] / sheet[last - 1, column] : 1;
            for (int ahead = 1; ahead <= sheet.Layout.Columns[column].Latest; ahead++)
            {
                sheet[last + ahead, column] = sheet[last + ahead - 1, column] * growth;
            }
        }
    }

    private void Visit(Action<int, int, double> entry)
    {
        int count = _sheet.Layout.Count, last = _sheet.Periods - 1;
        for (int period = 0; period <= last; period++)
        {
            _partials.Formulas.Evaluate(_sheet, period, _slots, _period);
            foreach (int variable in _sheet.Exogenized[period])
            {
                entry((period * count) + variable, (period * count) + variable, 1);
            }

            for (int index = 0; index < _period.Length; index++)
            {
                (int equation, int column, int offset) = _partials.Entries[index];
                int row = (period * count) + equation, at = period + offset, ahead = at - last;
                if (at < 0 || _sheet.IsExogenized(period, equation) || (ahead > 0 && _terminal == TerminalCondition.Data))
                {
                    continue;
                }

                if (ahead <= 0 || _terminal == TerminalCondition.ConstantLevel)
                {
                    entry(row, (Math.Min(at, last) * count) + column, _period[index]);
                    continue;
                }

                double growth = _sheet[last, column] / _sheet[last - 1, column];
                entry(row, (last * count) + column, _period[index] * (ahead + 1) * Math.Pow(growth, ahead));
                if (last > 0)
                {
                    entry(row, ((last - 1) * count) + column, -_period[index] * ahead * Math.Pow(growth, ahead + 1));
                }
            }
        }
    }
}
