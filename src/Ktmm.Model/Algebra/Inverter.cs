using static Ktmm.Model.Algebra.Build;

namespace Ktmm.Model.Algebra;

/// <summary>Solves <c>left = target</c> for a variable by undoing the left side's operations, outermost first.</summary>
internal static class Inverter
{
    /// <summary>The variable's value, or null where it appears more than once or under a function with no single inverse.</summary>
    public static Expression? Solve(Expression left, Expression target, string variable)
    {
        Predicate<Expression> holdsVariable = operand => operand.ReadsCurrent(variable);
        while (true)
        {
            left = left.Expansion ?? left;
            if (left.Operation == Operation.Name)
            {
                return Names.Same(left.Name, variable) ? target : null;
            }

            Expression[] operands = left.Operands;
            int index = Array.FindIndex(operands, holdsVariable);
            if (index < 0 || index != Array.FindLastIndex(operands, holdsVariable) || Undo(left, index, target) is not Expression undone)
            {
                return null;
            }

            (left, target) = (operands[index], undone);
        }
    }

    private static Expression? Undo(Expression node, int index, Expression target) => node.Operation switch
    {
        Operation.Sum => Add([target, .. Array.ConvertAll([.. node.Operands.AsSpan(..index), .. node.Operands.AsSpan(index + 1)], Negate)]),
        Operation.Negate => Negate(target),
        Operation.Multiply => Divide(target, node.Operands[1 - index]),
        Operation.Divide when index == 0 => Node(Operation.Multiply, target, Node(Operation.NonZero, node.Operands[1])),
        Operation.Divide => Divide(Node(Operation.NonZero, node.Operands[0]), target),
        Operation.Log => Node(Operation.Exp, target),
        Operation.Exp => Node(Operation.Log, target),
        _ => null,
    };
}
