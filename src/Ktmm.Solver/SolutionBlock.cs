using Ktmm.Solver.Compilation;

namespace Ktmm.Solver;

/// <summary>Equations that are solved in one step: one after another, or together.</summary>
public sealed class SolutionBlock
{
    internal SolutionBlock(Layout layout, OrderedBlock block)
    {
        Variables = [.. block.Equations.Select(equation => layout.Columns[equation].Name)];
        Feedback = [.. block.Feedback.Select(equation => layout.Columns[equation].Name)];
    }

    /// <summary>The variables, in the order in which they are computed.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>The variables that are iterated on, from which the others follow. It is empty for a recursive block.</summary>
    public IReadOnlyList<string> Feedback { get; }

    /// <summary>Whether the equations depend on each other within a period.</summary>
    public bool IsSimultaneous => Feedback.Count > 0;

    /// <summary>The kind, size and first variables of the block.</summary>
    public override string ToString() =>
        Invariant($"{(IsSimultaneous ? "Simultaneous" : "Recursive")} block of {Variables.Count}: {Names.List(Variables)}") + (IsSimultaneous ? $"; feedback {Names.List(Feedback)}" : "");
}
