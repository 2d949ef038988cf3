namespace Ktmm.Model.Algebra;

/// <summary>Finds and replaces the names in an expression.</summary>
internal static class Traversal
{
    /// <summary>Every node that is a name, as written and in the order written.</summary>
    public static List<Expression> NameNodes(this Expression expression, List<Expression>? found = null)
    {
        found ??= [];
        if (expression.Operation == Operation.Name)
        {
            found.Add(expression);
        }

        foreach (Expression operand in expression.Operands)
        {
            operand.NameNodes(found);
        }

        return found;
    }

    public static bool Has(this Expression expression, Operation operation)
    {
        foreach (Expression operand in expression.Operands)
        {
            if (operand.Has(operation))
            {
                return true;
            }
        }

        return expression.Operation == operation;
    }

    /// <summary>
    /// Calls <paramref name="visit"/> for each name read relative to the current period, and says whether it is read only in a branch.
    /// A year ago counts as one period back, until <see cref="Analysis.EquationForms"/> gives it the length of the data's year.
    /// </summary>
    public static void VisitReferences(this Expression expression, Action<Reference, bool> visit, int offset = 0, bool inBranch = false)
    {
        expression = expression.Expansion ?? expression;
        if (expression.Operation == Operation.Name)
        {
            visit(new(expression.Name, offset), inBranch);
        }
        else if (expression.Operation != Operation.AtDate)
        {
            offset += expression.OffsetOfOperands();
            for (int index = 0; index < expression.Operands.Length; index++)
            {
                expression.Operands[index].VisitReferences(visit, offset, inBranch || (expression.Operation == Operation.If && index > 0));
            }
        }
    }

    public static List<Reference> References(this Expression expression)
    {
        List<Reference> references = [];
        expression.VisitReferences((reference, _) => references.Add(reference));
        return references;
    }

    public static bool ReadsCurrent(this Expression expression, string name, int offset = 0)
    {
        expression = expression.Expansion ?? expression;
        foreach (Expression operand in expression.Operation == Operation.AtDate ? [] : expression.Operands)
        {
            if (operand.ReadsCurrent(name, offset + expression.OffsetOfOperands()))
            {
                return true;
            }
        }

        return expression.Operation == Operation.Name && offset == 0 && Names.Same(expression.Name, name);
    }

    public static int OffsetOfOperands(this Expression expression) =>
        expression.Operation == Operation.Shift ? expression.Periods : expression.Operation == Operation.YearAgo ? -1 : 0;

    /// <summary>The expression with each name that <paramref name="replacement"/> knows replaced.</summary>
    public static Expression Substitute(this Expression expression, Func<string, Expression?> replacement) =>
        expression.Rewrite(node => node.Operation == Operation.Name ? replacement(node.Name) ?? node : node);

    /// <summary>Applies a rule to every node, leaves first, sharing whatever does not change.</summary>
    public static Expression Rewrite(this Expression expression, Func<Expression, Expression> rule)
    {
        Expression[]? changed = null;
        for (int index = 0; index < expression.Operands.Length; index++)
        {
            Expression operand = expression.Operands[index].Rewrite(rule);
            if (!ReferenceEquals(operand, expression.Operands[index]))
            {
                (changed ??= [.. expression.Operands])[index] = operand;
            }
        }

        return rule(changed is null ? expression : expression.WithOperands(changed));
    }

    public static Expression WithOperands(this Expression expression, Expression[] operands) => expression.Operation switch
    {
        Operation.Shift => Build.Shift(operands[0], expression.Periods),
        Operation.AtDate => Build.AtDate(operands[0], expression.Date),
        Operation.Sum => Build.Sum(operands),
        _ when expression.Expansion is not null => Shorthands.Make(expression.Operation, operands[0], expression.Periods, expression.Order),
        _ => Build.Node(expression.Operation, operands),
    };
}
