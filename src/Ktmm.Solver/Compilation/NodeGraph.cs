using System.Runtime.InteropServices;
using Ktmm.Model.Algebra;

namespace Ktmm.Solver.Compilation;

/// <summary>
/// The instructions. Sums, differences, products and signs are all <see cref="MultiplyAdd"/>,
/// so that most of a model runs in long stretches of one kind with no dispatch between them.
/// </summary>
internal enum OpCode : byte
{
    MultiplyAdd,
    Divide,
    Log,
    Exp,
    Select,

    /// <summary>Any rarer <see cref="Operation"/>.</summary>
    General,
    Constant,
    Input,

    /// <summary>A feedback variable, which the iteration sets.</summary>
    Unknown,
}

/// <summary>An instruction on earlier nodes. An input holds its column and offset, and a constant its bits, in A and B.</summary>
internal readonly record struct Node(OpCode Code, int A, int B, int C, Operation Operation = default)
{
    public bool IsComputed => Code <= OpCode.General;

    public double Value => BitConverter.Int64BitsToDouble(((long)A << 32) | (uint)B);
}

/// <summary>
/// The computation of one period, with each distinct subexpression once. Even stages run once; an odd stage is the body of a loop,
/// and whatever is asked for in it that does not depend on its unknowns goes to the stage before.
/// </summary>
internal sealed class NodeGraph
{
    public const int Zero = 0, One = 1;

    /// <summary>A twin that is missed is only computed twice.</summary>
    private const int MostUsersSearched = 32;

    private readonly Dictionary<Node, int> _leaves = [];

    /// <summary>For each node, the latest whose newest operand it is, and the one before it on the list that it is on.</summary>
    private readonly List<(int Latest, int Earlier)> _users;

    /// <param name="capacity">About how many nodes there will be.</param>
    public NodeGraph(int capacity = 0)
    {
        (_users, Nodes, Stages, Depths) = (new(capacity), new(capacity), new(capacity), new(capacity));
        Constant(0);
        Constant(1);
    }

    public List<Node> Nodes { get; }

    public List<int> Stages { get; }

    /// <summary>The longest chain of instructions that leads to each node.</summary>
    public List<int> Depths { get; }

    public int Stage { get; set; }

    public bool InLoop => Stage % 2 == 1;

    public bool Varies(int node) => InLoop && Stages[node] == Stage;

    public int Constant(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value + 0.0);
        return Leaf(new(OpCode.Constant, (int)(bits >> 32), (int)bits, 0));
    }

    public int Input(int column, int offset) => Leaf(new(OpCode.Input, column, offset, 0));

    public int Unknown(int column) => Leaf(new(OpCode.Unknown, column, 0, 0));

    public int MultiplyAdd(int a, int b, int c) =>
        c == Zero && (a == One || b == One) ? a + b - One
        : IsConstant(a) && IsConstant(b) && IsConstant(c) ? Constant((Nodes[a].Value * Nodes[b].Value) + Nodes[c].Value)
        : Intern(new(OpCode.MultiplyAdd, Math.Min(a, b), Math.Max(a, b), c));

    public int Subtract(int left, int right) => MultiplyAdd(right, Constant(-1), left);

    public int Select(int condition, int then, int otherwise) => Intern(new(OpCode.Select, condition, then, otherwise));

    public int Apply(Operation operation, int a, int b = Zero) =>
        IsConstant(a) && IsConstant(b) ? Constant(Arithmetic.Apply(operation, Nodes[a].Value, Nodes[b].Value)) : Intern(new(operation switch
        {
            Operation.Divide => OpCode.Divide,
            Operation.Log => OpCode.Log,
            Operation.Exp => OpCode.Exp,
            _ => OpCode.General,
        }, a, b, Zero, operation));

    private bool IsConstant(int node) => Nodes[node].Code == OpCode.Constant;

    private int Leaf(Node node)
    {
        ref int id = ref CollectionsMarshal.GetValueRefOrAddDefault(_leaves, node, out bool exists);
        return id = exists ? id : Append(node, varies: node.Code == OpCode.Unknown, depth: 0, earlierUser: 0);
    }

    /// <summary>A twin would use the same newest operand, so only that one's users are searched. They lie close by in memory, as a hash table's entries do not.</summary>
    private int Intern(Node node)
    {
        int newest = Math.Max(node.A, Math.Max(node.B, node.C)), latest = _users[newest].Latest;
        for (int user = latest, searched = 0; user != 0 && searched < MostUsersSearched; user = _users[user].Earlier, searched++)
        {
            if (Nodes[user] == node)
            {
                return user;
            }
        }

        int id = Append(node, Varies(node.A) || Varies(node.B) || Varies(node.C), 1 + Math.Max(Depths[node.A], Math.Max(Depths[node.B], Depths[node.C])), latest);
        _users[newest] = (id, _users[newest].Earlier);
        return id;
    }

    private int Append(Node node, bool varies, int depth, int earlierUser)
    {
        Nodes.Add(node);
        Stages.Add(InLoop && !varies ? Stage - 1 : Stage);
        Depths.Add(depth);
        _users.Add((0, earlierUser));
        return Nodes.Count - 1;
    }
}
