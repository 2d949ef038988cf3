using Ktmm.Solver.Compilation;
using Ktmm.Solver.Numerics;

namespace Ktmm.Solver.Execution;

/// <summary>Solves all periods as one system, so that expectations of the future agree with it.</summary>
internal sealed class StackedSolver : NonlinearSystem
{
    private readonly CompiledModel _model;
    private readonly Worksheet _sheet;
    private readonly SolverOptions _options;
    private readonly StackedJacobian _jacobian;
    private readonly double[] _slots, _given;

    private StackedSolver(CompiledModel model, Worksheet sheet, SolverOptions options, StackedJacobian jacobian)
        : base(new(sheet.Periods * model.Layout.Count, jacobian.Step, options.Tolerance, options.IterationLimit)) =>
        (_model, _sheet, _options, _jacobian, _slots, _given) = (model, sheet, options, jacobian, model.Residuals.NewSlots(), sheet.Results());

    private int Count => _model.Layout.Count;

    public static SolveResult Solve(CompiledModel model, Worksheet sheet, SolverOptions options, CancellationToken cancellationToken)
    {
        bool guessed = FillGaps(sheet);
        StackedSolver solver = new(model, sheet, options, new(model, sheet, options.TerminalCondition));
        if (guessed)
        {
            solver.SweepForward(cancellationToken);
        }

        sheet.Results().CopyTo(solver.Newton.Point, 0);
        Outcome outcome = solver.RunNewton(cancellationToken);
        return outcome == Outcome.Converged
            ? new(sheet.Results(), [.. Enumerable.Repeat(solver.Iterations, sheet.Periods)], solver.Jacobians)
            : throw new SolverException(solver.Describe(outcome));
    }

    public override void Evaluate()
    {
        for (int period = 0; period < _sheet.Periods; period++)
        {
            Newton.Point.AsSpan(period * Count, Count).CopyTo(_sheet.Endogenous(period));
        }

        StackedJacobian.Extend(_sheet, _options.TerminalCondition);
        for (int period = 0; period < _sheet.Periods; period++)
        {
            _model.Residuals.Evaluate(_sheet, period, _slots, Newton.Residual.AsSpan(period * Count));
            foreach (int variable in _sheet.Exogenized[period])
            {
                int index = (period * Count) + variable;
                Newton.Residual[index] = Newton.Point[index] - _given[index];
            }
        }
    }

    public override bool Differentiate() => _jacobian.Factor(Newton.Point);

    protected override void Report(int iteration, ReadOnlySpan<double> step)
    {
        if (_options.Trace is { } trace)
        {
            (int worst, double change) = Worst.Of(step, Newton.Point);
            trace(new(_sheet.Range.First + (worst / Count), iteration, _model.Layout.Columns[worst % Count].Name, change));
        }
    }

    /// <summary>Starts each value that the data lack at the one before it, and says whether there were any.</summary>
    private static bool FillGaps(Worksheet sheet)
    {
        bool any = false;
        for (int period = 0; period < sheet.Periods; period++)
        {
            for (int variable = 0; variable < sheet.Layout.Count; variable++)
            {
                if (double.IsNaN(sheet[period, variable]))
                {
                    (sheet[period, variable], any) = (double.IsNaN(sheet[period - 1, variable]) ? 1 : sheet[period - 1, variable], true);
                }
            }
        }

        return any;
    }

    /// <summary>Improves a flat guess by solving each period with expectations held, as far as that can be done.</summary>
    private void SweepForward(CancellationToken cancellationToken)
    {
        StackedJacobian.Extend(_sheet, _options.TerminalCondition);
        using Worksheet trial = _sheet.Copy();
        try
        {
            PeriodByPeriod.Solve(_model, trial, _options with { Trace = null }, null, cancellationToken);
            trial.Cells.AsSpan(0, trial.Length).CopyTo(_sheet.Cells);
        }
        catch (SolverException)
        {
            // The flat guess stands. If the fault is real, the stacked solve reports it.
        }
    }

    private Problem Describe(Outcome outcome)
    {
        Evaluate();
        int index = outcome == Outcome.Singular ? _jacobian.Step.Factors.SingularColumn
            : outcome == Outcome.Undefined ? Array.FindIndex(Newton.Residual, value => !double.IsFinite(value))
            : Worst.Of(Newton.Residual, Newton.Point).Index;
        (int period, int variable) = Math.DivRem(index, Count);
        Equation equation = _model.Layout.Equations[variable].Equation;
        Period at = _sheet.Range.First + period;
        string message = $"The system of all periods of {_sheet.Range}, with terminal condition {_options.TerminalCondition}, {SolveFailure.Verdict(_options, outcome)}. "
            + $"Worst: {equation.Variable} = {TextTable.Number(Newton.Point[index])} in {at}. {SolveFailure.Advice(_options, outcome)}";
        return _sheet.Explain(variable, _model.Layout.Equations[variable].Residual, period)
            ?? equation.Error(message) with { Variable = equation.Variable, Period = at, Value = Newton.Point[index] };
    }
}
