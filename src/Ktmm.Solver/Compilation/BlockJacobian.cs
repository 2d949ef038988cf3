using Ktmm.Solver.Numerics;

namespace Ktmm.Solver.Compilation;

/// <summary>The derivatives of a block's equations by its own current variables, both numbered in the block's order.</summary>
internal sealed class BlockJacobian
{
    public BlockJacobian(Layout layout, OrderedBlock block)
    {
        Dictionary<int, int> positions = block.Equations.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        Partials partials = new(layout, block.Equations, (column, offset) => offset == 0 && positions.ContainsKey(column));
        Inputs = [.. block.Equations.SelectMany(equation => layout.Reads[equation])
            .Where(read => read.Offset == 0 && read.Column < layout.Count && !positions.ContainsKey(read.Column)).Select(read => read.Column).Distinct()];
        Formulas = partials.Formulas;
        Pattern = new(positions.Count, [.. partials.Entries.Select(entry => positions[entry.Equation])], [.. partials.Entries.Select(entry => positions[entry.Column])]);
    }

    /// <summary>The variables of earlier blocks whose current values the derivatives may read.</summary>
    public int[] Inputs { get; }

    public FormulaTape Formulas { get; }

    public SparsePattern Pattern { get; }
}
