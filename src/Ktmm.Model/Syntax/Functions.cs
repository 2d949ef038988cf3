using System.Collections.Frozen;
using Ktmm.Model.Algebra;
using static Ktmm.Model.Algebra.Build;

namespace Ktmm.Model.Syntax;

/// <summary>The functions of each format. Each entry reads the arguments between the brackets.</summary>
internal static class Functions
{
    public delegate Expression Reader(ExpressionParser parser);

    /// <summary>How the model language spells each operation that is written as a call.</summary>
    public static FrozenDictionary<Operation, string> Spelling { get; } = new Dictionary<Operation, string>
    {
        [Operation.Log] = "log",
        [Operation.Exp] = "exp",
        [Operation.Sqrt] = "sqrt",
        [Operation.Abs] = "abs",
        [Operation.NormalCdf] = "cnorm",
        [Operation.Min] = "min",
        [Operation.Max] = "max",
        [Operation.If] = "if",
        [Operation.YearAgo] = "yearago",
        [Operation.AtDate] = "@elem",
        [Operation.Diff] = "d",
        [Operation.LogDiff] = "dlog",
        [Operation.LogRatio] = "logratio",
        [Operation.PercentChange] = "pct",
        [Operation.MovingAverage] = "movavg",
        [Operation.MovingSum] = "movsum",
    }.ToFrozenDictionary();

    private static readonly Dictionary<string, Reader> Dated = new()
    {
        ["@during"] = parser => During(parser.Cursor.Dates()),
        ["@trend"] = parser => Calendar(new(CalendarKind.Trend, parser.Cursor.Date())),
        ["@seas"] = parser => Calendar(new(CalendarKind.Season, Season: parser.Cursor.Integer(1, 12))),
        ["@dateval"] = parser => Calendar(new(CalendarKind.DateValue, parser.Cursor.Date())),
    };

    public static FrozenDictionary<string, Reader> Native { get; } =
        Spelling.Select(pair => KeyValuePair.Create(pair.Value, Call(pair.Key))).Concat(Dated).ToFrozenDictionary(Names.Comparer);

    public static FrozenDictionary<string, Reader> Mdl { get; } = new Dictionary<string, Reader>
    {
        ["LOG"] = Call(Operation.Log),
        ["EXP"] = Call(Operation.Exp),
        ["ABS"] = Call(Operation.Abs),
        ["TSLAG"] = parser => Shift(parser.Argument(), -parser.OptionalCount(1, 0, Limits.Lag)),
        ["TSLEAD"] = parser => Shift(parser.Argument(), parser.OptionalCount(1, 0, Limits.Lag)),
        ["TSDELTA"] = Span(Operation.Diff),
        ["TSDELTAP"] = Span(Operation.PercentChange),
        ["TSDELTALOG"] = Span(Operation.LogRatio),
        ["MOVAVG"] = Span(Operation.MovingAverage),
        ["MOVSUM"] = Span(Operation.MovingSum),
    }.ToFrozenDictionary(Names.Comparer);

    public static FrozenDictionary<string, Reader> EViews { get; } = new Dictionary<string, Reader>(Dated)
    {
        ["log"] = Call(Operation.Log),
        ["@log"] = Call(Operation.Log),
        ["exp"] = Call(Operation.Exp),
        ["@exp"] = Call(Operation.Exp),
        ["abs"] = Call(Operation.Abs),
        ["@abs"] = Call(Operation.Abs),
        ["sqr"] = Call(Operation.Sqrt),
        ["@sqrt"] = Call(Operation.Sqrt),
        ["@cnorm"] = Call(Operation.NormalCdf),
        ["d"] = Call(Operation.Diff),
        ["dlog"] = Call(Operation.LogDiff),
        ["@recode"] = Call(Operation.If),
        ["@elem"] = Call(Operation.AtDate),
        ["@movav"] = Call(Operation.MovingAverage),
        ["@movsum"] = Call(Operation.MovingSum),
        ["@pc"] = parser => Shorthands.Make(Operation.PercentChange, parser.Argument(), 1),
        ["@pch"] = parser => Divide(Shorthands.Make(Operation.PercentChange, parser.Argument(), 1), Number(100)),
        ["@pchy"] = parser => YearOnYear(parser.Argument()),
        ["@pcy"] = parser => Multiply(Number(100), YearOnYear(parser.Argument())),
        ["@logit"] = parser => Divide(One, Add(One, Node(Operation.Exp, Negate(parser.Argument())))),
    }.ToFrozenDictionary(Names.Comparer);

    /// <summary>The calendar terms that take no brackets, or null.</summary>
    public static Expression? Bare(Token token) =>
        token.Is("@trend") ? Calendar(new(CalendarKind.Trend))
        : token.Is("@year") ? Calendar(new(CalendarKind.Year))
        : token.Is("@date") ? Calendar(new(CalendarKind.Date))
        : null;

    private static Reader Call(Operation operation) => operation switch
    {
        Operation.Min or Operation.Max => parser => Node(operation, parser.Argument(), parser.NextArgument()),
        Operation.If => parser => Node(operation, parser.Argument(), parser.NextArgument(), parser.NextArgument()),
        Operation.AtDate => parser => AtDate(parser.Argument(), parser.AfterComma().Date()),
        Operation.Diff or Operation.LogDiff => parser => Differences(operation, parser),
        Operation.LogRatio or Operation.PercentChange => Span(operation),
        Operation.MovingAverage or Operation.MovingSum => parser => Shorthands.Make(operation, parser.Argument(), parser.AfterComma().Integer(1, Limits.Lag)),
        _ => parser => Node(operation, parser.Argument()),
    };

    private static Expression During((CalendarDate From, CalendarDate To) dates) => Calendar(new(CalendarKind.During, dates.From, dates.To));

    private static Reader Span(Operation shorthand) => parser => Shorthands.Make(shorthand, parser.Argument(), parser.OptionalCount(1, 1, Limits.Lag));

    private static Expression Differences(Operation operation, ExpressionParser parser)
    {
        Expression operand = parser.Argument();
        int order = parser.OptionalCount(1, 0, Limits.Differences);
        return Shorthands.Make(operation, operand, parser.OptionalCount(0, order == Limits.Differences ? 2 : 0, Limits.Lag), order);
    }

    private static Expression YearOnYear(Expression value) => Subtract(Divide(value, Node(Operation.YearAgo, value)), One);
}
