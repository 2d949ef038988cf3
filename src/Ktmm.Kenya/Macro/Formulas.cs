using Ktmm.Model;

namespace Ktmm.Kenya.Macro;

/// <summary>Evaluates parts of a model's equations on data.</summary>
internal static class Formulas
{
    /// <summary>The names that an expression reads.</summary>
    public static IReadOnlyList<string> NamesIn(Expression expression) => new MacroModel([Equation.Identity(Expression.Variable("_result"), expression)]).Exogenous;

    /// <summary>The data with the parameters and an equation's coefficients as constant series. A coefficient with no value counts as zero.</summary>
    public static Databank WithConstants(Databank data, MacroModel model, Equation equation) =>
        data.With(model.Parameters.Select(parameter => Series.Constant(parameter.Name, data.Range!.Value, parameter.Value)))
            .With(equation.Coefficients.Select(coefficient => Series.Constant(coefficient.Name, data.Range!.Value, coefficient.Value ?? 0)));

    /// <summary>The data with a series for each identity of the user's own that has none yet and can be evaluated as written.</summary>
    public static Databank WithIdentities(Databank data, MacroModel model)
    {
        foreach (Equation equation in model.Equations.Where(equation => equation.Kind == EquationKind.Identity && !data.Contains(equation.Variable)))
        {
            Databank inputs = WithConstants(data, model, equation);
            if (equation.Cases is [{ Condition: null }] && equation.Left.Equals(Expression.Variable(equation.Variable)) && NamesIn(equation.Right).All(inputs.Contains))
            {
                data = data.With(equation.Right.Evaluate(inputs).With(equation.Variable));
            }
        }

        return data;
    }

    /// <summary>The left side less the right, which is the add-factor that would make the equation hold. Null where the data lack one of its series.</summary>
    public static Series? Residuals(Databank data, MacroModel model, Equation equation, PeriodRange range)
    {
        Expression residual = equation.Cases.Skip(1).Aggregate(
            equation.Left - equation.Right, (earlier, later) => Expression.If(later.Condition!, later.Left - later.Right, earlier));
        Databank inputs = WithConstants(data, model, equation);
        return NamesIn(residual).All(inputs.Contains) ? residual.Evaluate(inputs, range).With(equation.Variable) : null;
    }
}
