namespace Ktmm.Model.Algebra;

/// <summary>Makes nodes in their one canonical form, with no check of limits. The arithmetic drops zeros and ones.</summary>
internal static class Build
{
    public static Expression Zero { get; } = Number(0);

    public static Expression One { get; } = Number(1);

    private static Expression MinusOne { get; } = Number(-1);

    public static Expression Number(double value) =>
        value < 0 ? Node(Operation.Negate, Number(-value)) : new Expression(value + 0.0);

    public static Expression Name(string name) => new(Operation.Name, [], detail: name);

    public static Expression Calendar(CalendarTerm term) => new(Operation.Calendar, [], detail: term);

    public static Expression Node(Operation operation, params Expression[] operands) => new(operation, operands);

    public static Expression AtDate(Expression operand, CalendarDate date) => new(Operation.AtDate, [operand], detail: date);

    public static Expression Shift(Expression operand, int offset) =>
        offset == 0 || operand.AsNumber() is not null ? operand
        : operand.Operation == Operation.Shift ? Shift(operand.Operands[0], operand.Periods + offset)
        : new(Operation.Shift, [operand], offset);

    /// <summary>The terms as written. A leading sum needs no brackets, so it merges into this one.</summary>
    public static Expression Sum(ReadOnlySpan<Expression> terms) => terms switch
    {
        [] => Zero,
        [Expression only] => only,
        [{ Operation: Operation.Sum } first, .. var rest] => new(Operation.Sum, [.. first.Operands, .. rest]),
        _ => new(Operation.Sum, terms.ToArray()),
    };

    public static Expression Add(params ReadOnlySpan<Expression> terms)
    {
        foreach (Expression term in terms)
        {
            if (term.AsNumber() == 0)
            {
                return Sum(Array.FindAll(terms.ToArray(), other => other.AsNumber() != 0));
            }
        }

        return Sum(terms);
    }

    public static Expression Subtract(Expression left, Expression right) => Add(left, Negate(right));

    public static Expression Negate(Expression operand) => operand.AsNumber() switch
    {
        0 => Zero,
        1 => MinusOne,
        _ => operand.Operation == Operation.Negate ? operand.Operands[0] : Node(Operation.Negate, operand),
    };

    public static Expression Multiply(Expression left, Expression right) => (left.AsNumber(), right.AsNumber()) switch
    {
        (0, _) or (_, 0) => Zero,
        (1, _) => right,
        (_, 1) => left,
        (-1, _) => Negate(right),
        (_, -1) => Negate(left),
        _ => Node(Operation.Multiply, left, right),
    };

    public static Expression Divide(Expression left, Expression right) => right.AsNumber() == 1 ? left : Node(Operation.Divide, left, right);

    /// <summary>The value of a plain or negated number; null for anything else.</summary>
    public static double? AsNumber(this Expression expression) => expression.Operation switch
    {
        Operation.Number => expression.Number,
        Operation.Negate when expression.Operands[0].Operation == Operation.Number => -expression.Operands[0].Number,
        _ => null,
    };
}
