namespace Ktmm.Solver;

/// <summary>How a solution was reached.</summary>
public sealed class SolveStatistics
{
    internal SolveStatistics(SolverMethod method, SolveMode mode, double tolerance, TerminalCondition? terminalCondition, int[] iterations, int jacobians) =>
        (Method, Mode, Tolerance, TerminalCondition, Iterations, Jacobians) = (method, mode, tolerance, terminalCondition, iterations.AsReadOnly(), jacobians);

    /// <summary>The method used.</summary>
    public SolverMethod Method { get; }

    /// <summary>Whether the solution is dynamic or static.</summary>
    public SolveMode Mode { get; }

    /// <summary>The tolerance that it met.</summary>
    public double Tolerance { get; }

    /// <summary>What was expected of the periods after the range; null for a model that does not look ahead.</summary>
    public TerminalCondition? TerminalCondition { get; }

    /// <summary>For each period, the iterations of its slowest block. Where all periods are solved together, each has the same count.</summary>
    public IReadOnlyList<int> Iterations { get; }

    /// <summary>How many Jacobians were built in all.</summary>
    public int Jacobians { get; }

    /// <summary>The statistics in one line.</summary>
    public override string ToString() =>
        Invariant($"{Mode}, {Method}, tolerance {Tolerance}, {Iterations.Average():0.#} iterations a period")
        + (TerminalCondition is null ? "" : $", terminal condition {TerminalCondition}");
}
