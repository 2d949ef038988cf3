using Ktmm.Model;

namespace Ktmm.Kenya.Catalogue;

/// <summary>Writes a published equation as model text, and as a table.</summary>
internal static class PublishedText
{
    public static Equation ToEquation(PublishedEquation published, Databank data)
    {
        Expression Expand(string text) => published.Specification.Symbols.Expand(text, data);

        Coefficient[] coefficients =
            [.. published.Terms.Select((term, index) => new Coefficient(Invariant($"b{index}")) { Value = term.Estimate, Basis = CoefficientBasis.Published })];
        IEnumerable<Expression> terms =
            published.Terms.Zip(coefficients, (term, coefficient) => term.IsConstant ? coefficient : coefficient * Expand(term.Regressor));
        Expression[] constrained =
            [.. coefficients.Where((_, index) => published.SumToOne.Contains(published.Terms[index].Regressor)).Select(item => Expression.Variable(item.Name))];
        return Equation.Behavioural(Expand(published.Left), Sum(terms)) with
        {
            Notes = [Heading(published), .. published.Readings],
            Restrictions = constrained.Length == 0 ? [] : [new(Sum(constrained), 1)],
            Instruments = [.. published.Instruments.Select(Expand)],
            Method = published.Instruments.Count == 0 ? default : Econometrics.EstimationMethod.TwoStageLeastSquares,
            ErrorDeviation = published.StandardError,
        };
    }

    public static string Describe(PublishedEquation published)
    {
        bool hasErrors = published.Terms.Any(term => term.StandardError is not null);
        TextTable table = new(published.Left, "estimate", hasErrors ? "std. error" : "", "t", "definition");
        foreach (PublishedTerm term in published.Terms)
        {
            string definition = term.Definition.ToString();
            table.Add(term.Label, Printed(term.Estimate), Printed(term.StandardError), Printed(term.Statistic), definition == term.Regressor ? "" : definition);
        }

        string[] lines =
        [
            Heading(published),
            table.ToString(),
            published.SumToOne.Count == 0 ? "" : $"Constrained to sum to 1: {string.Join(", ", published.SumToOne)}",
            Fit(published),
            string.Join("; ", published.Diagnostics),
            .. published.Readings.Select(reading => $"Reading: {reading}"),
        ];
        return string.Join('\n', lines.Where(line => line.Length > 0));
    }

    public static string Heading(PublishedEquation published) => $"{published.Key}: {published.Title} (" + published.Source switch
    {
        PublishedSource.Adam => "Adam 1992)",
        PublishedSource.Ktmm => $"Geda et al. 2001, {published.Section})",
        _ => $"{published.Source.ToString().ToUpperInvariant()}, in Geda et al. 2001, {published.Section})",
    };

    /// <summary>All the digits that the paper has, and nothing where it has none.</summary>
    public static string Printed(double? value) => Invariant($"{value:0.##############}");

    private static Expression Sum(IEnumerable<Expression> terms) => terms.Aggregate((sum, term) => sum + term);

    private static string Fit(PublishedEquation published)
    {
        (string Name, double? Value)[] statistics =
        [
            ("n", published.Observations),
            ("R²", published.RSquared),
            ("adjusted R²", published.AdjustedRSquared),
            ("sigma", published.StandardError),
            ("F", published.FStatistic),
            ("Durbin-Watson", published.DurbinWatson),
            ("Schwarz", published.LogVarianceSchwarz),
        ];
        IEnumerable<string> printed = statistics.Where(item => item.Value is not null).Select(item => $"{item.Name} = {Printed(item.Value)}");
        return string.Join("; ", published.Sample is null ? printed : printed.Prepend($"Sample {published.Sample}"));
    }
}
