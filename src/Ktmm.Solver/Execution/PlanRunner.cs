using System.Runtime.CompilerServices;
using Ktmm.Solver.Compilation;
using Ktmm.Solver.Numerics;

namespace Ktmm.Solver.Execution;

/// <summary>Solves periods of one worksheet by one plan.</summary>
internal sealed class PlanRunner
{
    /// <summary>Tried in turn for all feedback variables at once, when the data give no start that works.</summary>
    private static readonly double[] ArbitraryStarts = [1, 100, 0.1, 1e4, 1e-3, 1e8, 1e13, -1, -1e4];

    private Worksheet? _sheet;

    private PlanRunner(PeriodPlan plan, SolverOptions options)
    {
        (Plan, Options) = (plan, options);
        Slots = plan.Tape.NewSlots();
        Tangents = new(plan.Loops.Select(loop => loop.LocalCount).DefaultIfEmpty().Max());
        Loops = [.. plan.Loops.Select(loop => new LoopSolver(this, loop))];
    }

    public PeriodPlan Plan { get; }

    public Worksheet Sheet => _sheet!;

    public SolverOptions Options { get; }

    public LoopSolver[] Loops { get; }

    public double[] Slots { get; }

    /// <summary>Working space for carrying derivatives or rounding errors through a loop.</summary>
    public AlignedVectors Tangents { get; }

    public int Period { get; private set; }

    public int Jacobians => Loops.Sum(loop => loop.Jacobians);

    /// <summary>A runner for a worksheet. An idle one keeps only its buffers, so using it again changes no result.</summary>
    public static PlanRunner Rent(PeriodPlan plan, Worksheet sheet, SolverOptions options)
    {
        PlanRunner runner = plan.IdleRunners.TryDequeue(out PlanRunner? idle) && idle.Options == options ? idle : new(plan, options);
        runner._sheet = sheet;
        Array.ForEach(runner.Loops, loop => loop.ResetCounts());
        return runner;
    }

    public void Return()
    {
        _sheet = null;
        if (Options.Trace is null && Plan.IdleRunners.Count < Environment.ProcessorCount)
        {
            Plan.IdleRunners.Enqueue(this);
        }
    }

    /// <summary>Solves a period, leaves its values in the worksheet, and returns the most iterations that any block took.</summary>
    /// <param name="period">The row.</param>
    /// <param name="given">The row's endogenous values before it is solved.</param>
    /// <param name="givenBefore">The same for the period before.</param>
    /// <param name="cancellationToken">Stops the iteration.</param>
    [MethodImpl(Hot.Path)]
    public int Solve(int period, double[] given, double[] givenBefore, CancellationToken cancellationToken)
    {
        Period = period;
        Interpreter<double, Scalar>.Load(Plan.Tape, Sheet.Cells, Sheet.RowStart(period), Slots);
        int iterations = 0;
        foreach (LoopSolver solver in Loops)
        {
            int before = solver.Iterations;
            Interpreter<double, Scalar>.Run(Plan.Tape, solver.Loop.Before, Slots);
            SetStart(solver, attempt: 0, given, givenBefore);
            if (solver.Solve(cancellationToken) is not Outcome.Converged and Outcome outcome)
            {
                Retry(solver, outcome, given, cancellationToken);
            }

            iterations = Math.Max(iterations, solver.Iterations - before);
        }

        Interpreter<double, Scalar>.Run(Plan.Tape, Plan.After, Slots);
        return StoreAll() ? iterations : throw new SolverException(SolveFailure.FirstUndefined(this, upTo: null) ?? SolveFailure.Overflow(this));
    }

    /// <summary>Writes some variables from the slots to the worksheet, and to <paramref name="copy"/> unless it is empty.</summary>
    public void Store(int[] variables, Span<double> copy)
    {
        Span<double> row = Sheet.Endogenous(Period);
        for (int index = 0; index < variables.Length; index++)
        {
            row[variables[index]] = Slots[Plan.Outputs[variables[index]]];
            if (!copy.IsEmpty)
            {
                copy[index] = row[variables[index]];
            }
        }
    }

    /// <summary>Writes every variable to the worksheet, and says whether all are finite.</summary>
    [MethodImpl(Hot.Path)]
    public bool StoreAll()
    {
        Span<double> row = Sheet.Endogenous(Period);
        (int[] outputs, double[] slots, bool finite) = (Plan.Outputs, Slots, true);
        for (int variable = 0; variable < row.Length; variable++)
        {
            finite &= double.IsFinite(row[variable] = slots[outputs[variable]]);
        }

        return finite;
    }

    /// <summary>Tries other starting points. If all fail, the failure reported is that of the first which could be evaluated.</summary>
    private void Retry(LoopSolver solver, Outcome outcome, double[] given, CancellationToken cancellationToken)
    {
        double[] failedAt = [.. solver.Newton.Point];
        bool informed = Array.Exists(solver.Loop.Block.Feedback, variable => double.IsFinite(given[variable]) || double.IsFinite(Sheet[Period - 1, variable]));
        for (int attempt = 1; attempt < 3 + ArbitraryStarts.Length && Options.AllowsRestartAfter(outcome); attempt++)
        {
            SetStart(solver, attempt, given, given);
            Outcome next = solver.Solve(cancellationToken);
            if (next == Outcome.Converged)
            {
                if (attempt >= 3 && informed)
                {
                    Sheet.Warnings.Add(SolveFailure.ArbitraryStart(this, solver.Loop));
                }

                return;
            }

            if (outcome == Outcome.Undefined && next != Outcome.Undefined && !informed)
            {
                (outcome, failedAt) = (next, [.. solver.Newton.Point]);
            }
        }

        failedAt.CopyTo(solver.Newton.Point, 0);
        throw new SolverException(SolveFailure.Describe(this, solver, outcome));
    }

    /// <summary>First the data moved by last period's deviation from them, then last period's values, then the data, then arbitrary numbers.</summary>
    [MethodImpl(Hot.Path)]
    private void SetStart(LoopSolver solver, int attempt, double[] given, double[] givenBefore)
    {
        ReadOnlySpan<double> last = Sheet.Endogenous(Period - 1);
        int[] feedback = solver.Loop.Block.Feedback;
        for (int index = 0; index < feedback.Length; index++)
        {
            int variable = feedback[index];
            double start = attempt switch
            {
                0 => given[variable] + (last[variable] - givenBefore[variable]),
                1 => last[variable],
                2 => given[variable],
                _ => ArbitraryStarts[attempt - 3],
            };
            solver.Newton.Point[index] = double.IsFinite(start) ? start : double.IsFinite(given[variable]) ? given[variable] : double.IsFinite(last[variable]) ? last[variable] : 1;
        }
    }
}
