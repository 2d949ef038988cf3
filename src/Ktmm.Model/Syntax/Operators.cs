using Ktmm.Model.Algebra;

namespace Ktmm.Model.Syntax;

internal enum Precedence
{
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Sign,
    Power,
    Atom,
}

/// <summary>How operators are spelled and how tightly they bind, for the parser and the printer alike.</summary>
internal static class Operators
{
    public static Operation? Binary(Token token, bool equalsCompares) => token.Kind switch
    {
        TokenKind.Name => token.Is("and") ? Operation.And : token.Is("or") ? Operation.Or : null,
        TokenKind.Symbol => token.Text switch
        {
            "+" or "-" => Operation.Sum,
            "*" => Operation.Multiply,
            "/" => Operation.Divide,
            "<" => Operation.Less,
            "<=" => Operation.LessOrEqual,
            ">" => Operation.Greater,
            ">=" => Operation.GreaterOrEqual,
            "==" => Operation.Equal,
            "=" when equalsCompares => Operation.Equal,
            "!=" or "<>" => Operation.NotEqual,
            "&" or "&&" => Operation.And,
            "|" or "||" => Operation.Or,
            _ => null,
        },
        _ => null,
    };

    public static Precedence PrecedenceOf(Operation operation) => operation switch
    {
        Operation.Or => Precedence.Or,
        Operation.And => Precedence.And,
        >= Operation.Less and <= Operation.NotEqual => Precedence.Comparison,
        Operation.Sum => Precedence.Sum,
        Operation.Multiply or Operation.Divide => Precedence.Product,
        Operation.Negate => Precedence.Sign,
        Operation.Power => Precedence.Power,
        _ => Precedence.Atom,
    };

    public static string Spell(Operation operation) => operation switch
    {
        Operation.Multiply => "*",
        Operation.Divide => "/",
        Operation.Power => "^",
        Operation.Less => " < ",
        Operation.LessOrEqual => " <= ",
        Operation.Greater => " > ",
        Operation.GreaterOrEqual => " >= ",
        Operation.Equal => " == ",
        Operation.NotEqual => " != ",
        Operation.And => " and ",
        _ => " or ",
    };
}
