using System.Text.RegularExpressions;

namespace Ktmm.Econometrics.Tests.Reference;

/// <summary>An equation as the reference files write it: <c>y = c0 + c1*x + c2*log(z(-1))</c>.</summary>
internal sealed partial record ReferenceEquation(Series Dependent, Series[] Regressors, bool Constant)
{
    public static ReferenceEquation Parse(string text, Databank data)
    {
        string[] sides = text.Split(" = ", 2);
        string[] terms = BetweenTerms().Split(sides[1]);
        Series[] regressors = [.. terms.Where(term => term.Contains('*')).Select(term => ReferenceTerms.Evaluate(term.Split('*', 2)[1], data))];
        return new(ReferenceTerms.Evaluate(sides[0], data), regressors, regressors.Length < terms.Length);
    }

    public RegressionResult Fit(PeriodRange sample, RegressionOptions options = null) =>
        Ols.Fit(Dependent, Regressors, (options ?? new()) with { Sample = sample, Constant = Constant });

    [GeneratedRegex(@" \+ (?=c\d+\b)")]
    private static partial Regex BetweenTerms();
}
