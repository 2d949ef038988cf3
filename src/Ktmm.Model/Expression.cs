using Ktmm.Model.Algebra;
using Ktmm.Model.Syntax;

namespace Ktmm.Model;

/// <summary>
/// An immutable formula of variables, coefficients and numbers. Build one with <see cref="Parse"/>, or with operators
/// on <see cref="Variable"/> and <see cref="Coefficient"/>. Two are equal when they are written alike, whatever the case of names.
/// </summary>
public sealed partial class Expression : IEquatable<Expression>
{
    internal Expression(Operation operation, Expression[] operands, int periods = 0, int order = 0, Expression? expansion = null)
    {
        (Operation, Operands, Periods, Order, Expansion) = (operation, operands, periods, order, expansion);
        long size = 1;
        foreach (Expression operand in operands)
        {
            size += operand.Size;
            Depth = Math.Max(Depth, operand.Depth + 1);
            Reach = Math.Max(Reach, operand.Reach);
        }

        Size = (int)Math.Min(int.MaxValue, Math.Max(size, expansion?.Size ?? 0));
        Reach = expansion?.Reach ?? Reach + (operation == Operation.YearAgo ? (int)Frequency.Monthly : Math.Abs(periods));
    }

    internal Operation Operation { get; }

    internal Expression[] Operands { get; }

    /// <summary>The offset of a shift, or the span of a shorthand.</summary>
    internal int Periods { get; }

    /// <summary>How many times a difference is taken.</summary>
    internal int Order { get; }

    /// <summary>What a shorthand stands for; null for any other node.</summary>
    internal Expression? Expansion { get; }

    internal double Number { get; init; }

    internal string Name { get; init; } = "";

    internal CalendarTerm? Calendar { get; init; }

    internal CalendarDate Date { get; init; }

    /// <summary>The coefficient that typed C# made this name from, for its equation to collect.</summary>
    internal Coefficient? Declaration { get; init; }

    internal Place Place { get; init; }

    internal int Depth { get; }

    /// <summary>The number of nodes with shorthands written out.</summary>
    internal int Size { get; }

    /// <summary>No lag or lead within is longer than this.</summary>
    internal int Reach { get; }

    /// <summary>Reads an expression of the model language.</summary>
    /// <exception cref="ModelException">The text is not an expression; the error gives the column.</exception>
    public static Expression Parse(string text) => Formats.NativeReader.ReadExpression(text);

    /// <summary>The current value of a variable, or a parameter of the model.</summary>
    /// <exception cref="ModelException">Model text could not spell the name.</exception>
    public static Expression Variable(string name) => Build.Name(Lexer.RequireName(name));

    /// <summary>The value in each period, with names read from a databank. It is missing where an input is.</summary>
    /// <param name="data">The series that the expression names.</param>
    /// <param name="range">The periods to evaluate; by default those of the databank.</param>
    /// <exception cref="DataException">A series is absent, or a value lies outside a function's domain.</exception>
    public Series Evaluate(Databank data, PeriodRange? range = null) => Evaluator.Evaluate(this, data, range);

    /// <summary>The exact partial derivative by a variable, <paramref name="lag"/> periods back. A negative lag is a lead.</summary>
    public Expression Derivative(string variable, int lag = 0) =>
        Differentiator.Gradient(this, reference => reference.Equals(new(variable, -lag))).Values.FirstOrDefault() ?? Build.Zero;

    /// <inheritdoc/>
    public bool Equals(Expression? other) =>
        ReferenceEquals(this, other)
        || (other is not null && (Operation, Periods, Order, Number, Calendar, Date) == (other.Operation, other.Periods, other.Order, other.Number, other.Calendar, other.Date)
            && Names.Same(Name, other.Name) && Operands.AsSpan().SequenceEqual(other.Operands));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Expression);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Operation, Periods, Number, Calendar, Names.Comparer.GetHashCode(Name), Size, Operands.FirstOrDefault());

    /// <summary>The expression as <see cref="Parse"/> reads it.</summary>
    public override string ToString() => ExpressionPrinter.Print(this);
}
