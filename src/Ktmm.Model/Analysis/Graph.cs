namespace Ktmm.Model.Analysis;

/// <summary>Orders the nodes of a directed graph, given as the nodes that each one needs.</summary>
internal static class Graph
{
    /// <summary>The strongly connected components (Tarjan, 1972), each after those it needs. No recursion, so a chain may be any length.</summary>
    public static List<int[]> Components(IReadOnlyList<int[]> needs)
    {
        const int Done = int.MaxValue;
        int[] number = new int[needs.Count], low = new int[needs.Count], nextEdge = new int[needs.Count];
        List<int[]> components = [];
        List<int> open = [];
        Stack<int> path = new();
        int visited = 0;
        for (int root = 0; root < needs.Count; root++)
        {
            if (number[root] == 0)
            {
                path.Push(root);
            }

            while (path.TryPeek(out int node))
            {
                if (number[node] == 0)
                {
                    number[node] = low[node] = ++visited;
                    open.Add(node);
                }

                if (nextEdge[node] < needs[node].Length)
                {
                    int needed = needs[node][nextEdge[node]];
                    if (number[needed] == 0)
                    {
                        path.Push(needed);
                        continue;
                    }

                    low[node] = Math.Min(low[node], low[needed]);
                    nextEdge[node]++;
                    continue;
                }

                path.Pop();
                if (low[node] == number[node])
                {
                    int start = open.LastIndexOf(node);
                    int[] component = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(open)[start..].ToArray();
                    open.RemoveRange(start, component.Length);
                    Array.Sort(component);
                    foreach (int member in component)
                    {
                        low[member] = Done;
                    }

                    components.Add(component);
                }
            }
        }

        return components;
    }

    /// <summary>For each equation, the positions of those whose current values it reads. It lists itself if it is implicit or reads its own value.</summary>
    public static int[][] CurrentNeeds(IReadOnlyList<EquationForms> equations)
    {
        Dictionary<string, int> positions = equations.Index().ToDictionary(pair => pair.Item.Variable, pair => pair.Index, Names.Comparer);
        return [.. equations.Select(equation => Algebra.Traversal.References(equation.Formula)
            .Where(reference => reference.Offset == 0).Select(reference => positions.GetValueOrDefault(reference.Name, -1)).Where(position => position >= 0).Distinct().ToArray())];
    }
}
