namespace Ktmm.Solver.Compilation;

/// <summary>A directed graph from which nodes are taken one by one, to choose feedback variables or an order of pivots.</summary>
internal sealed class EliminationGraph
{
    private readonly HashSet<int>[] _needs, _feeds;
    private readonly bool[] _gone;

    private EliminationGraph(IReadOnlyList<int[]> needs)
    {
        _needs = [.. needs.Select(edges => new HashSet<int>(edges))];
        _feeds = [.. needs.Select(_ => new HashSet<int>())];
        _gone = new bool[needs.Count];
        for (int node = 0; node < needs.Count; node++)
        {
            foreach (int needed in needs[node])
            {
                _feeds[needed].Add(node);
            }
        }
    }

    /// <summary>A small set of nodes that cuts every cycle: the contractions of Levy and Low (1988), and the busiest node when none applies.</summary>
    public static List<int> FeedbackSet(IReadOnlyList<int[]> needs)
    {
        EliminationGraph graph = new(needs);
        List<int> feedback = [];
        bool Looped(int node) => graph._needs[node].Contains(node);
        bool Thin(int node) => graph._needs[node].Count <= 1 || graph._feeds[node].Count <= 1;

        // Cheap contractions go first, so that the many edges of a hub are not passed down a chain.
        foreach (int node in graph.InOrderOf(node => Looped(node) ? long.MinValue : Thin(node) ? int.MinValue * (long)int.MaxValue + graph.Paths(node) : -graph.Paths(node)))
        {
            bool cut = Looped(node) || !Thin(node);
            if (cut)
            {
                feedback.Add(node);
            }

            graph.Remove(node, bypass: !cut);
        }

        return feedback;
    }

    /// <summary>An order of diagonal pivots that keeps fill low, by the criterion of Markowitz (1957).</summary>
    public static int[] PivotOrder(IReadOnlyList<int[]> needs)
    {
        EliminationGraph graph = new([.. needs.Select((edges, node) => Array.FindAll(edges, other => other != node))]);
        List<int> order = [];
        foreach (int node in graph.InOrderOf(graph.Paths))
        {
            order.Add(node);

            // Once what is left is nearly full, its order no longer matters and tracking fill is wasted.
            long left = needs.Count - order.Count;
            graph.Remove(node, bypass: 4 * graph.Paths(node) < left * left, keepLoops: false);
        }

        return [.. order];
    }

    private long Paths(int node) => (long)_needs[node].Count * _feeds[node].Count;

    /// <summary>Yields the node of least cost until none is left. The caller removes each, which changes its neighbours' costs.</summary>
    private IEnumerable<int> InOrderOf(Func<int, long> cost)
    {
        PriorityQueue<int, (long Cost, int Node)> queue = new(Enumerable.Range(0, _gone.Length).Select(node => (node, (cost(node), node))));
        while (queue.TryDequeue(out int node, out (long Cost, int Node) priority))
        {
            if (_gone[node] || priority.Cost != cost(node))
            {
                continue;
            }

            yield return node;
            foreach (HashSet<int> neighbours in (ReadOnlySpan<HashSet<int>>)[_needs[node], _feeds[node]])
            {
                foreach (int neighbour in neighbours)
                {
                    queue.Enqueue(neighbour, (cost(neighbour), neighbour));
                }
            }
        }
    }

    private void Remove(int node, bool bypass, bool keepLoops = true)
    {
        _gone[node] = true;
        _needs[node].Remove(node);
        _feeds[node].Remove(node);
        foreach (int needed in _needs[node])
        {
            _feeds[needed].Remove(node);
        }

        foreach (int fed in _feeds[node])
        {
            _needs[fed].Remove(node);
            if (!bypass)
            {
                continue;
            }

            foreach (int needed in _needs[node])
            {
                if ((keepLoops || needed != fed) && _needs[fed].Add(needed))
                {
                    _feeds[needed].Add(fed);
                }
            }
        }
    }
}
