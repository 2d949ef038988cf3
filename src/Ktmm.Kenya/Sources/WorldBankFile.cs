using Ktmm.Kenya.Macro;

namespace Ktmm.Kenya.Sources;

/// <summary>Makes KTMM's databank from a loaded World Bank file, and reports on it.</summary>
internal static class WorldBankFile
{
    public static WorldBankResult Import(LoadResult file, string? path, KenyaDataOptions options)
    {
        if (file.Country is not Country country || file.Data.Range is not { Frequency: Frequency.Annual } || !file.Data.Contains("NY.GDP.MKTP.KN"))
        {
            throw new DataException(new Problem(
                "This is not a World Bank country download, which names its country and has yearly indicators such as NY.GDP.MKTP.KN. "
                + "On the country's page at data.worldbank.org, choose Download CSV.")
            { File = path });
        }

        bool isKenya = string.Equals(country.Code, "KEN", StringComparison.OrdinalIgnoreCase) || string.Equals(country.Name, "Kenya", StringComparison.OrdinalIgnoreCase);
        WorldBankIndicators indicators = new(file.Data, isKenya);
        Databank inputs = indicators.Inputs();
        Databank data = isKenya ? OwnSeries.Apply(WithPartners(inputs), options, PennWorldTable.LabourShare) : OwnSeries.Apply(inputs, options);
        PeriodRange history = Accounts.HistoryOf(data);
        Problem[] warnings =
        [
            .. file.Warnings,
            .. indicators.Rebasings.Report(indicators["FP.CPI.TOTL"]).Where(problem => history.Contains(problem.Period!.Value)),
            .. Omissions(file.Data["NY.GDP.MKTP.KN"], history, isKenya),
            Assumptions(data, isKenya),
        ];
        return new(data, country, history, [.. indicators.Rebasings.Breaks.Where(history.Contains)], warnings);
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
