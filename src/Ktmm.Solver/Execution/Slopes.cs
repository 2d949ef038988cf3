using Ktmm.Model.Algebra;

namespace Ktmm.Solver.Execution;

/// <summary>The derivatives of one operation by its two operands, at given values.</summary>
internal static class Slopes
{
    public static (double ByA, double ByB) Of(Operation operation, double a, double b, double result) => operation switch
    {
        Operation.Divide => (1 / b, -result / b),
        Operation.Log => (1 / a, 0),
        Operation.Exp => (result, 0),
        Operation.Power => (b == 0 ? 0 : b * (a == 0 ? Math.Pow(a, b - 1) : result / a), a > 0 ? result * Math.Log(a) : 0),
        Operation.Sqrt => (0.5 / result, 0),
        Operation.Abs => (a < 0 ? -1 : 1, 0),
        Operation.NormalCdf => (Math.Exp(-0.5 * a * a) / Math.Sqrt(2 * Math.PI), 0),
        Operation.Min => a <= b ? (1, 0) : (0, 1),
        Operation.Max => a >= b ? (1, 0) : (0, 1),
        Operation.NonZero => (1, 0),
        _ => (0, 0),
    };
}
