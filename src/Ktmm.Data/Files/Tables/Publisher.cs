namespace Ktmm.Data.Files.Tables;

/// <summary>Recognises a publisher's export by its headings, and credits it in the file's own words where it has any.</summary>
internal static class Publisher
{
    public const string DataBankFooter = "Data from database:";

    private const string WorldBankTitle = "Data Source,", Fund = "International Monetary Fund";

    /// <summary>Observed, with the source, for a known export; otherwise unspecified.</summary>
    public static Provenance Identify(string[] headings, LoadContext context)
    {
        string? database = After(WorldBankTitle, context.Titles) ?? After(DataBankFooter, context.Footnotes);
        if (Has("Country Code") && (Has("Indicator Code") || Has("Series Code") || Has("Time Code")))
        {
            string? updated = After("Last Updated Date,", context.Titles) ?? After("Last Updated:", context.Footnotes);
            return Observed("World Bank", database, updated is null ? null : $"updated {updated}");
        }

        if (Has("Subject Descriptor") || Has("WEO Subject Code"))
        {
            return Observed(Fund, After(Fund + ",", context.Footnotes) ?? "World Economic Outlook Database");
        }

        return Has("observation_date") ? Observed("Federal Reserve Bank of St. Louis", "FRED") : Provenance.Unspecified;

        bool Has(string heading) => headings.Contains(heading, Names.Comparer);
    }

    private static Provenance Observed(params string?[] parts) => new(ProvenanceKind.Observed, string.Join(", ", parts.OfType<string>()));

    private static string? After(string opening, List<string> notes) =>
        notes.Find(note => note.StartsWith(opening, StringComparison.OrdinalIgnoreCase))?[opening.Length..].Trim();
}
