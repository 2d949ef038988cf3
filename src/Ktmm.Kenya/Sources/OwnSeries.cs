using Ktmm.Kenya.Macro;
using Ktmm.Model;

namespace Ktmm.Kenya.Sources;

/// <summary>Lays a user's series and assumptions over a source's inputs, and completes the databank.</summary>
internal static class OwnSeries
{
    private const double LargestStep = 2;

    /// <summary>Series that people are likelier to hold than the input that they imply.</summary>
    private static readonly (string Given, string Input, string Formula)[] Equivalents =
    [
        ("GDPDEF", "GDPVY", "GDPDEF*GDPREAL/100"),
        ("CHVY", "CHPI", "100*CHVY/CHQY"),
        ("CGVY", "CGPI", "100*CGVY/CGQY"),
        ("IVY", "IPI", "100*IVY/IQY"),
        ("BVY", "BPI", "100*BVY/BQY"),
        ("MVY", "MPDI", "100*MVY/(RMQY*KSDRY)"),
        ("IBQY", "IGQY", "IQY - IBQY"),
        ("INFNY", "WBNY", "EMPNY - INFNY"),
    ];

    /// <param name="source">The inputs that the source has.</param>
    /// <param name="options">The user's series and assumptions.</param>
    /// <param name="labourShare">Labour's share of GDP, as a fraction, for a source that has no labour income.</param>
    public static Databank Apply(Databank source, KenyaDataOptions options, Series? labourShare = null)
    {
        options.Validate();
        Databank own = new(options.OwnSeries.Select(series =>
            series.Provenance.Kind == ProvenanceKind.Unspecified ? series.With(provenance: new(ProvenanceKind.Observed, "the user's own series")) : series));
        Databank data = own.Aggregate(source, Lay);
        foreach ((string given, string input, string formula) in Equivalents.Where(item => own.Contains(item.Given) && !own.Contains(item.Input)))
        {
            Expression implied = Expression.Parse(formula);
            if (Formulas.NamesIn(implied).All(data.Contains))
            {
                data = Lay(data, implied.Evaluate(data, own[given].Range).With(input));
            }
        }

        Databank complete = Accounts.Complete(WithAssumptions(data, own, options, labourShare));
        List<Problem> ignored = [.. own.SelectMany(series => Contradiction(series, complete))];
        return ignored.Count == 0 ? complete : throw new DataException(ignored);
    }

    private static Databank WithAssumptions(Databank data, Databank own, KenyaDataOptions options, Series? labourShare)
    {
        if (!data.TryGet("GDPVY", out Series? gdp))
        {
            return data;
        }

        if (options.PartnerGrowth is double growth && !own.Contains("YTRADI"))
        {
            data = data.With(AssumedSeries.Growing(gdp.Range, growth).With("YTRADI", provenance: new(ProvenanceKind.Assumed, Invariant($"a trend of {growth}% a year"))));
        }

        if (own.Contains("WBVY"))
        {
            return data;
        }

        return options.LabourShare is double share ? data.With((gdp * (share / 100)).With("WBVY", provenance: new(ProvenanceKind.Assumed, Invariant($"{share}% of GDP"))))
            : labourShare is not null ? data.With((gdp * labourShare).With("WBVY", provenance: new(ProvenanceKind.Derived, $"{labourShare.Provenance.Source} times GDP")))
            : data;
    }

    /// <summary>Refuses a level that halves or doubles where it meets the source's, since that is a change of unit or base.</summary>
    private static Databank Lay(Databank data, Series own)
    {
        if (!data.TryGet(own.Name, out Series? old))
        {
            return data.With(own);
        }

        Series joined = old.Overlay(own);
        if (Inputs.TrendOf(old.Name) != Trend.Level && old.Name is not ("CAVY" or "NFAVY"))
        {
            foreach (Period year in Years.WithValues(own))
            {
                foreach (Period beside in new[] { year - 1, year + 1 }.Where(beside => double.IsNaN(own[beside]) && own[year] / old[beside] is > LargestStep or < 1 / LargestStep))
                {
                    throw new DataException(new Problem(Invariant(
                        $"Your {old.Name} is {own[year]:G6} in {year}, but the source has {old[beside]:G6} in {beside}. Use the source's unit and base year, or give the whole series."))
                    {
                        Variable = old.Name,
                        Period = year,
                        Value = own[year],
                    });
                }
            }
        }

        return data.With(joined);
    }

    /// <summary>A past value of a calculated series cannot be kept unless it agrees with what it is calculated from.</summary>
    private static IEnumerable<Problem> Contradiction(Series own, Databank complete)
    {
        Series kept = complete[own.Name];
        return Accounts.Disagreements(own, kept).Take(1).Select(year => new Problem(Invariant(
            $"Your {kept.Name} is {own[year]:G6} in {year}, but KTMM calculates it as {kept.Provenance.Source}, which gives {kept[year]:G6}. Give those series instead."))
        {
            Variable = kept.Name,
            Period = year,
            Value = own[year],
        });
    }
}
