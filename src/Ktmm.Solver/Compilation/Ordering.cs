using Ktmm.Model.Analysis;

namespace Ktmm.Solver.Compilation;

/// <summary>Equations in the order of evaluation. The last <paramref name="FeedbackCount"/> determine the feedback variables; none means recursive.</summary>
internal sealed record OrderedBlock(int[] Equations, int FeedbackCount)
{
    public int[] Feedback { get; } = Equations[^FeedbackCount..];
}

/// <summary>Splits the equations of one period into recursive and simultaneous blocks.</summary>
internal static class Ordering
{
    public static OrderedBlock[] Of(Layout layout, int[] exogenized)
    {
        HashSet<int> off = [.. exogenized];
        int[][] needs = [.. layout.Reads.Select((reads, equation) => off.Contains(equation)
            ? []
            : reads.Where(read => read.Offset == 0 && read.Column < layout.Count).Select(read => read.Column).Distinct().ToArray())];
        List<OrderedBlock> blocks = [];
        List<int> recursive = [];
        void CloseRecursive()
        {
            if (recursive.Count > 0)
            {
                blocks.Add(new([.. recursive], 0));
                recursive.Clear();
            }
        }

        foreach (int[] component in Graph.Components(needs))
        {
            if (component is not [int only] || needs[only].Contains(only))
            {
                CloseRecursive();
                blocks.Add(Simultaneous(component, needs));
            }
            else if (!off.Contains(only))
            {
                recursive.Add(only);
            }
        }

        CloseRecursive();
        return [.. blocks];
    }

    private static OrderedBlock Simultaneous(int[] members, int[][] needs)
    {
        int[][] local = [.. members.Select(member => needs[member].Select(needed => Array.BinarySearch(members, needed)).Where(index => index >= 0).ToArray())];
        HashSet<int> feedback = [.. EliminationGraph.FeedbackSet(local)];
        int[][] cut = [.. local.Select(edges => Array.FindAll(edges, index => !feedback.Contains(index)))];
        IEnumerable<int> order = Graph.Components(cut).Select(single => single[0]).OrderBy(feedback.Contains);
        return new([.. order.Select(index => members[index])], feedback.Count);
    }
}
