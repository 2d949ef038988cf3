using Ktmm.Model.Algebra;
using static Ktmm.Model.Algebra.Build;

namespace Ktmm.Model.Analysis;

/// <summary>
/// An equation in the forms that a solver needs: constants put in, distributed lags and autoregressive errors written out,
/// cases joined. Two further names appear, which no text can spell: the add-factor, and the variable's value in the data.
/// </summary>
internal sealed class EquationForms
{
    private readonly EquationCase[] _cases;
    private readonly Expression _addFactor, _held;

    /// <param name="model">The model, for its parameters.</param>
    /// <param name="equation">The equation.</param>
    /// <param name="frequency">The frequency of the data.</param>
    /// <param name="coefficient">What stands for each coefficient.</param>
    /// <param name="dated">What stands for each calendar term and fixed-date value; by default, itself.</param>
    public EquationForms(MacroModel model, Equation equation, Frequency frequency, Func<Coefficient, Expression> coefficient, Func<Expression, Expression>? dated = null)
    {
        Equation = equation;
        (_addFactor, _held) = (Name(AddFactorName(Variable)), Name(HeldName(Variable)));
        Expression Resolve(Expression expression) => expression.Rewrite(node => node.Operation switch
        {
            Operation.Name when equation.FindCoefficient(node.Name) is Coefficient found => coefficient(found),
            Operation.Name when model.FindParameter(node.Name) is Parameter parameter => Number(parameter.Value),
            Operation.YearAgo => Shift(node.Operands[0], -(int)frequency),
            Operation.Calendar or Operation.AtDate when dated is not null => dated(node),
            _ => node,
        });

        _cases = [.. equation.Cases.Select(item => new EquationCase(
            Resolve(item.Left), Resolve(WithLaggedErrors(item.Left, WithDistributedLags(equation, item.Right))), item.Condition is null ? null : Resolve(item.Condition)))];
        Expression?[] solved = [.. _cases.Select(item => item.Left.ReadsCurrent(Variable) ? Inverter.Solve(item.Left, Add(item.Right, _addFactor), Variable) : null)];
        Value = Array.TrueForAll(solved, value => value is not null) ? Choose(index => solved[index]!, _held) : null;
        Residual = Value is null ? Choose(index => Subtract(Gap(index), _addFactor), Subtract(Name(Variable), _held)) : Sum([Name(Variable), Negate(Value)]);
    }

    public Equation Equation { get; }

    public string Variable => Equation.Variable;

    /// <summary>The variable as a function of the rest; null where the left side cannot be inverted.</summary>
    public Expression? Value { get; }

    /// <summary>Zero where the equation holds: the variable less <see cref="Value"/>, or failing that the left side less the right.</summary>
    public Expression Residual { get; }

    /// <summary>What the variable is computed from: its value, or the residual of an implicit equation.</summary>
    public Expression Formula => Value ?? Residual;

    /// <summary>The add-factor with which the equation holds; zero where no case applies.</summary>
    public Expression Tracking => Choose(Gap, Zero);

    public IReadOnlyList<EquationCase> Cases => _cases;

    public static string AddFactorName(string variable) => variable + "@add";

    public static string HeldName(string variable) => variable + "@data";

    /// <summary>A right side with the further lags of each polynomial lag added, each with its own weight.</summary>
    public static Expression WithDistributedLags(Equation equation, Expression right) => equation.PolynomialLags.Count == 0 ? right : Sum(
    [
        right,
        .. equation.PolynomialLags.SelectMany(lag =>
        {
            Expression term = Differentiator.ByConstant(right, lag.Coefficient);
            return Enumerable.Range(1, lag.Length - 1).Select(back => Multiply(Name(lag.WeightName(back)), Shift(term, -back)));
        }),
    ]);

    // An error is net of its add-factor, so rho does not carry an add-factor forward.
    private Expression WithLaggedErrors(Expression left, Expression right)
    {
        if (Equation.AutoregressiveError is not { Order: int order })
        {
            return right;
        }

        Expression error = Sum([left, Negate(right), Negate(_addFactor)]);
        return Sum([right, .. Enumerable.Range(1, order).Select(lag => Multiply(Name(AutoregressiveError.RhoName(lag)), Shift(error, -lag)))]);
    }

    private Expression Gap(int index) => Subtract(_cases[index].Left, _cases[index].Right);

    private Expression Choose(Func<int, Expression> form, Expression otherwise)
    {
        for (int index = 0; index < _cases.Length; index++)
        {
            otherwise = _cases[index].Condition is Expression condition ? Node(Operation.If, condition, form(index), otherwise) : form(index);
        }

        return otherwise;
    }
}
