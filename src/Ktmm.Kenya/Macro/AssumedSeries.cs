namespace Ktmm.Kenya.Macro;

/// <summary>A plain rule that stands in for a series wherever the source has no value.</summary>
/// <param name="Name">The series.</param>
/// <param name="Basis">What it follows, in words.</param>
/// <param name="Follow">The series that it follows.</param>
/// <param name="Default">Its percentage of that series, or its gap from it; null where some value must be observed.</param>
internal sealed record AssumedSeries(string Name, string Basis, Func<Accounts, Series> Follow, double? Default)
{
    /// <summary>A series that is this long is left to start late, so that it stays observed and can be estimated on.</summary>
    private const int LongEnough = 25;

    private const string Constant = "a constant";

    public static IReadOnlyList<AssumedSeries> Rules { get; } =
    [
        new("GDPCAP", "the Hodrick-Prescott trend of log real GDP", accounts => Smooth(accounts["GDPREAL"]), 100) { Kind = ProvenanceKind.Derived },
        new("IGQY", "the Hodrick-Prescott trend of log real investment", accounts => Smooth(accounts["IQY"]), 25),
        new("YTRADI", "a trend of 2% a year", accounts => Growing(accounts.History, 2), null),
        new("EMPNY", "a trend of 3% a year", accounts => Growing(accounts.History, 3), null),
        new("WPI", "an index of the dollar price of imports", accounts => accounts["MPDI"].Rebase(accounts.BaseYear), 100),
        Share("PCOMPX", 100, "world prices", "WPI"),
        Share("PCOMPI", 100, "world prices", "WPI"),
        Share("WBVY", null, "GDP", "GDPVY"),
        Share("WBNY", 35, "total employment", "EMPNY"),
        Share("LFORNY", 105, "total employment", "EMPNY"),
        Share("TDGVY", 6, "labour income", "WBVY"),
        Share("TCVY", 12, "profits", "ZVY"),
        Share("TINDVY", 8.5, "private consumption", "CHVY"),
        Share("TMVY", 5.5, "imports", "MVY"),
        Share("NTAXVY", 3.5, "GDP", "GDPVY"),
        Share("GRANTVY", 0.5, "GDP", "GDPVY"),
        Share("TRGVY", 2, "GDP", "GDPVY"),
        Share("DEBTVY", 60, "GDP", "GDPVY"),
        Share("INTGVY", 6, "last year's debt", "DEBTVY(-1)"),
        Share("M2VN", 38, "GDP", "GDPVY"),
        Share("REMVY", 5, "GDP", "GDPVY"),
        Share("NFAVY", -30, "GDP", "GDPVY"),
        Share("NFASSETR", 7, "potential output", "GDPCAP"),
        Gap("CAVY", 0, "net exports, the discrepancy, and transfers and income from abroad", "BVY - MVY + DISCVY + FINCVY + REMVY + GRANTVY"),
        Gap("TBRY", 3, "mean inflation over five years", "movavg(CHPP, 5)"),
        Gap("ILUSRY", 3, Constant, "0"),
        Gap("INFSTAR", 5, Constant, "0"),
    ];

    private bool Additive { get; init; }

    private ProvenanceKind Kind { get; init; } = ProvenanceKind.Assumed;

    public static Series Growing(PeriodRange range, double percent) =>
        Series.Generate("trend", range, year => 100 * Math.Pow(1 + (percent / 100), year - range.First));

    /// <summary>The given series with its gaps filled as in the nearest year that has a value, or the default where there is none.</summary>
    public Series Fill(Series? given, Accounts accounts)
    {
        Series basis = Follow(accounts).Slice(accounts.History);
        Period[] known = [.. accounts.History.Where(year => given is not null && !double.IsNaN(given[year] + basis[year]))];
        Series? byDefault = ByDefault(basis);
        if (given is null || known.Length == 0)
        {
            return byDefault ?? throw new DataException(new Problem($"{Name} has no value in {accounts.History}.") { Variable = Name });
        }

        // A databank that was saved as CSV has lost its provenance, and must not turn the rule's own output into observations.
        if (given.Provenance.Kind == ProvenanceKind.Unspecified && byDefault is not null && !Accounts.Disagreements(given, byDefault).Any())
        {
            return byDefault;
        }

        Period[] gaps = [.. accounts.History.Where(year => double.IsNaN(given[year]) && !double.IsNaN(basis[year]) && (year > known[0] || known.Length < LongEnough))];
        if (gaps.Length == 0)
        {
            return given;
        }

        double Filled(Period year)
        {
            Period nearest = known.MinBy(other => Math.Abs(other - year));
            return Additive ? basis[year] + given[nearest] - basis[nearest] : basis[year] * given[nearest] / basis[nearest];
        }

        ProvenanceKind kind = given.Provenance.Kind > Kind ? given.Provenance.Kind : Kind;
        return Series.Generate(Name, accounts.History, year => gaps.Contains(year) ? Filled(year) : given[year])
            .With(provenance: new(kind, $"in {Years.List(gaps)}, carried from the nearest year in step with {Basis}; otherwise {given.Provenance.Source}"));
    }

    private static AssumedSeries Share(string name, double? percent, string basis, string formula) => new(name, basis, accounts => accounts.Evaluate(formula), percent);

    private static AssumedSeries Gap(string name, double gap, string basis, string formula) => Share(name, gap, basis, formula) with { Additive = true };

    private static Series Smooth(Series series) => series.Log().HodrickPrescottTrend().Exp();

    private Series? ByDefault(Series basis)
    {
        if (Default is not double value)
        {
            return null;
        }

        string rule = Basis == Constant ? Invariant($"{value} throughout")
            : value == (Additive ? 0 : 100) ? Basis
            : Additive ? Invariant($"{Basis}, plus {value}")
            : Invariant($"{value}% of {Basis}");
        return (Additive ? basis + value : basis * (value / 100)).With(Name, provenance: new(Kind, rule));
    }
}
