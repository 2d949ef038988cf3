namespace Ktmm.Model.Algebra;

/// <summary>Bounds on a model, so that no text can exhaust the stack, the memory or the user's patience.</summary>
internal static class Limits
{
    public const int TextLength = 16 * 1024 * 1024;
    public const int Depth = 256;
    public const int Lag = 1000;
    public const int Differences = 12;
    public const int ErrorOrder = 24;
    public const int Cases = 100;

    /// <summary>Coefficients, restrictions, instruments and distributed lags of one equation, in all.</summary>
    public const int Settings = 2000;

    /// <summary>Operations in a whole model, once moving sums, differences and distributed lags are written out.</summary>
    public const int Operations = 4_000_000;

    private const int Suggestions = 20;

    /// <summary>Offers the nearest name in the first few problems of a list only, since each search reads every name.</summary>
    public static string Suggest(string name, IEnumerable<string> known, int earlierProblems) => earlierProblems < Suggestions ? Names.Suggest(name, known) : "";

    /// <summary>What limit an expression breaks, or null.</summary>
    public static string? Breach(Expression expression) =>
        expression.Depth > Depth ? TooDeep
        : expression.Reach > Lag ? TooLongALag
        : expression.Size > Operations ? TooLarge
        : null;

    /// <summary>What limit an equation breaks, or null.</summary>
    public static string? Breach(Equation equation) =>
        equation.Cases.Count > Cases ? Invariant($"The equation has more than {Cases} cases, which is the limit.")
        : equation.Coefficients.Count + equation.Restrictions.Count + equation.Instruments.Count + equation.PolynomialLags.Sum(lag => (long)lag.Length) > Settings
            ? Invariant($"The equation has more than {Settings} coefficients, restrictions and instruments, which is the limit.")
        : null;

    public static string TooDeep => Invariant($"The expression is nested more than {Depth} deep, which is the limit. Split it into several equations.");

    public static string TooLongALag => Invariant($"A lag or lead is longer than {Lag} periods, which is the limit.");

    public static string TooLarge => Invariant($"Written out, the model has more than {Operations:N0} operations, which is the limit.");
}
