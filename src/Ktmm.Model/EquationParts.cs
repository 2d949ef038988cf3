using Ktmm.Model.Syntax;

namespace Ktmm.Model;

/// <summary>Whether an equation has an error term.</summary>
public enum EquationKind
{
    /// <summary>It holds exactly.</summary>
    Identity,

    /// <summary>It holds up to an error, and may have coefficients to estimate.</summary>
    Behavioural,
}

/// <summary>One form of an equation, and when it applies.</summary>
/// <param name="Left">The left side.</param>
/// <param name="Right">The right side, to which an add-factor is added.</param>
/// <param name="Condition">The case applies where this is not zero; null means always.</param>
public sealed record EquationCase(Expression Left, Expression Right, Expression? Condition = null)
{
    /// <summary>The case as model text writes it.</summary>
    public override string ToString() => $"{ExpressionPrinter.Print(Left, Precedence.Sum)} = {Right}" + (Condition is null ? "" : $" when {Condition}");
}

/// <summary>An exact linear relation between the coefficients of an equation.</summary>
/// <param name="Left">One side, in coefficients, parameters and numbers.</param>
/// <param name="Right">The other side.</param>
public sealed record CoefficientRestriction(Expression Left, Expression Right)
{
    /// <summary>The restriction as model text writes it.</summary>
    public override string ToString() => new EquationCase(Left, Right).ToString();
}

/// <summary>Spreads a coefficient's term over several lags, with weights that lie on a polynomial.</summary>
/// <param name="Coefficient">The weight at lag 0, say <c>c</c>. The others are named <c>c_lag1</c>, <c>c_lag2</c> and so on.</param>
/// <param name="Degree">The degree of the polynomial.</param>
/// <param name="Length">The number of weights.</param>
public sealed record PolynomialLag(string Coefficient, int Degree, int Length)
{
    /// <summary>Whether the weight at lag 0 is zero.</summary>
    public bool NearZero { get; init; }

    /// <summary>Whether the weight at the longest lag is zero.</summary>
    public bool FarZero { get; init; }

    internal string WeightName(int lag) => lag == 0 ? Coefficient : Invariant($"{Coefficient}_lag{lag}");
}

/// <summary>An autoregressive error, whose coefficients are named <c>rho1</c>, <c>rho2</c> and so on.</summary>
/// <param name="Order">The number of lags.</param>
public sealed record AutoregressiveError(int Order)
{
    /// <summary>
    /// Null estimates to convergence. A number follows bimets, which uses 0.005: Cochrane-Orcutt passes stop after the first
    /// in which no rho moves by that much.
    /// </summary>
    public double? StoppingChange { get; init; }

    internal static string RhoName(int lag) => Invariant($"rho{lag}");
}
