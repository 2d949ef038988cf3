using Ktmm.Kenya.Macro;

namespace Ktmm.Kenya.Sources;

/// <summary>Makes KTMM's databank from a loaded World Bank file, and reports on it.</summary>
internal static class WorldBankFile
{
    public static WorldBankResult Import(LoadResult file, string? path, KenyaDataOptions options)
    {
        if (file.Country is not Country country || file.Data.Range is not { Frequency: Frequency.Annual } || !file.Data.Any(series => series.Name.StartsWith("NY.GDP.", StringComparison.OrdinalIgnoreCase)))
        {
            throw new DataException(new Problem(
                "This is not a World Bank country download, which names its country and has yearly indicators such as NY.GDP.MKTP.KN. "
                + "On the country's page at data.worldbank.org, choose Download CSV.")
            { File = path });
        }

        bool isKenya = string.Equals(country.Code, "KEN", StringComparison.OrdinalIgnoreCase) || string.Equals(country.Name, "Kenya", StringComparison.OrdinalIgnoreCase);
        WorldBankIndicators indicators = new(file.Data, isKenya);
        Databank data = Complete(indicators, isKenya, options);
        PeriodRange history = Accounts.HistoryOf(data);
        if (isKenya)
        {
            RefuseUnlinkedRebasings(indicators.Rebasings, history, options.OwnSeries, path);
        }

        Problem[] warnings =
        [
            .. file.Warnings,
            .. indicators.Rebasings.Report().Where(problem => history.Contains(problem.Period!.Value)),
            .. Omissions(file.Data.TryGet("NY.GDP.MKTP.KN", out Series? output) ? output : data["GDPREAL"].Slice(history), history, isKenya),
            Assumptions(data, isKenya),
        ];
        return new(data, country, history, [.. indicators.Rebasings.Breaks.Where(history.Contains)], warnings);
    }

    private static Databank Complete(WorldBankIndicators indicators, bool isKenya, KenyaDataOptions options)
    {
        try
        {
            Databank inputs = indicators.Inputs();
            return isKenya ? OwnSeries.Apply(WithPartners(inputs), options, PennWorldTable.LabourShare) : OwnSeries.Apply(inputs, options);
        }
        catch (DataException error)
        {
            throw new DataException([.. error.Problems.Select(indicators.Explain)]);
        }
    }

    /// <summary>Elsewhere such a jump may be a boom in export prices, but Kenya's are known to be rebasings, and would be estimated on as inflation.</summary>
    private static void RefuseUnlinkedRebasings(Rebasings rebasings, PeriodRange history, Databank own, string? path)
    {
        bool IsReplaced(Period year) => (own.TryGet("GDPVY", out Series? given) || own.TryGet("GDPDEF", out given)) && !double.IsNaN(given[year]);
        List<Problem> unlinked =
        [
            .. rebasings.Suspects.Where(year => history.Contains(year - 1) && history.Contains(year) && !IsReplaced(year)).Select(rebasings.Unlinked)
                .Select(problem => problem with { Severity = Severity.Error, File = path, Message = $"{problem.Message} Use the whole country download, or give linked prices in OwnSeries." }),
        ];
        if (unlinked.Count > 0)
        {
            throw new DataException(unlinked);
        }
    }

    private static Databank WithPartners(Databank inputs) => inputs.With(PennWorldTable.PartnerIncome, PennWorldTable.WorldPrices);

    private static IEnumerable<Problem> Omissions(Series output, PeriodRange history, bool isKenya)
    {
        Period[] omitted = [.. Years.WithValues(output).Where(year => !history.Contains(year))];
        if (omitted.Length > 0)
        {
            string reason = "KTMM needs full national accounts in unbroken years" + (isKenya ? ", and Kenya's real growth before 1973 is unreliable" : "");
            yield return new($"The file's {Years.List(omitted)} are left out: {reason}.") { Severity = Severity.Warning };
        }
    }

    private static Problem Assumptions(Databank data, bool isKenya)
    {
        string names = string.Join(", ", Inputs.All.Where(name => data[name].Provenance.Kind == ProvenanceKind.Assumed));
        string caution = isKenya ? "" : " The default shares were chosen for Kenya, so replace them through OwnSeries.";
        return new($"These series are assumed in some or all years, by the rules in their provenance: {names}.{caution}") { Severity = Severity.Warning };
    }
}
