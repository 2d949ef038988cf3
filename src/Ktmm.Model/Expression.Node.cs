using Ktmm.Model.Algebra;
using Ktmm.Model.Syntax;

namespace Ktmm.Model;

// What a node holds. A large model has millions, so the kinds share their fields.
public sealed partial class Expression
{
    // A name, written name or coefficient; a calendar term or date; or a shorthand's expansion.
    private readonly object? _detail;

    // A number's bits, or a written name's line and column.
    private readonly long _bits;
    private readonly short _periods, _depth, _reach;
    private readonly byte _order;

    internal Expression(Operation operation, Expression[] operands, int periods = 0, int order = 0, object? detail = null)
    {
        (Operation, Operands, _periods, _order, _detail) = (operation, operands, checked((short)periods), (byte)order, detail);
        (long size, int depth, int reach) = (1, 0, 0);
        Contents = operation switch
        {
            Operation.YearAgo => Contents.YearAgo,
            Operation.Calendar or Operation.AtDate => Contents.Date,
            _ => detail is Coefficient ? Contents.Declaration : Contents.None,
        };
        foreach (Expression operand in operands)
        {
            (size, depth, reach) = (size + operand.Size, Math.Max(depth, operand.Depth + 1), Math.Max(reach, operand.Reach));
            Contents |= operand.Contents;
        }

        reach = Expansion?.Reach ?? reach + (operation == Operation.YearAgo ? (int)Frequency.Monthly : Math.Abs(periods));
        (Size, _depth, _reach) = (int.CreateSaturating(Math.Max(size, Expansion?.Size ?? 0)), short.CreateSaturating(depth), short.CreateSaturating(reach));
    }

    internal Expression(double number)
        : this(Operation.Number, []) => _bits = BitConverter.DoubleToInt64Bits(number);

    internal Expression(WrittenName name, int line, int column)
        : this(Operation.Name, [], detail: name) => _bits = ((long)line << 32) + column;

    internal Operation Operation { get; }

    internal Expression[] Operands { get; }

    /// <summary>The offset of a shift, or the span of a shorthand.</summary>
    internal int Periods => _periods;

    /// <summary>How many times a difference is taken.</summary>
    internal int Order => _order;

    /// <summary>What a shorthand stands for; null for any other node.</summary>
    internal Expression? Expansion => _detail as Expression;

    internal double Number => Operation == Operation.Number ? BitConverter.Int64BitsToDouble(_bits) : 0;

    internal string Name => (_detail as WrittenName)?.Name ?? _detail as string ?? Declaration?.Name ?? "";

    internal CalendarTerm? Calendar => _detail as CalendarTerm;

    internal CalendarDate Date => _detail is CalendarDate date ? date : default;

    /// <summary>The coefficient that typed C# made this name from, for its equation to collect.</summary>
    internal Coefficient? Declaration => _detail as Coefficient;

    internal Contents Contents { get; }

    internal Place Place => _detail is WrittenName name ? new(name.File, (int)(_bits >> 32), (int)_bits) : default;

    internal int Depth => _depth;

    /// <summary>The number of nodes with shorthands written out.</summary>
    internal int Size { get; }

    /// <summary>No lag or lead within is longer than this.</summary>
    internal int Reach => _reach;
}
