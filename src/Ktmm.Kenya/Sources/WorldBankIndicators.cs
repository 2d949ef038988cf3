using Ktmm.Kenya.Macro;

namespace Ktmm.Kenya.Sources;

/// <summary>Turns one country's World Development Indicators into KTMM's inputs.</summary>
internal sealed class WorldBankIndicators
{
    private const string Credit = "World Bank, World Development Indicators";
    private const double Million = 1e6;
    private const double HouseholdShareOfIncomeTax = 0.55;

    // Kenya's real growth reads -5, 22 and 17% in 1970-72, which other sources do not bear out.
    private static readonly Period FirstSoundKenyanYear = Period.Annual(1973);

    private readonly Databank _file;
    private readonly PeriodRange _range;

    public WorldBankIndicators(Databank file, bool isKenya)
    {
        _file = file;
        _range = file.Range!.Value;
        _range = isKenya && _range.Last >= FirstSoundKenyanYear ? new(FirstSoundKenyanYear, _range.Last) : _range;
        Rebasings = new(this["NY.GDP.MKTP.CN"], this[Rebasings.LinkedCode], this["NY.GDP.MKTP.KN"], this["FP.CPI.TOTL"]);
    }

    public Rebasings Rebasings { get; }

    /// <summary>An indicator, missing throughout where the file lacks it.</summary>
    public Series this[string code] => _file.TryGet(code, out Series? series) ? series.Slice(_range) : Series.Constant(code, _range, double.NaN);

    /// <summary>The inputs that the file has, up to the last year of its national accounts.</summary>
    public Databank Inputs()
    {
        Series[] accounts = [.. NationalAccounts().Where(series => series.AvailableRange is not null)];
        PeriodRange years = new(_range.First, Years.LastCommonRun(_range, accounts)?.Last ?? _range.Last);
        return new(accounts.Concat(Labour()).Concat(Budget()).Concat(Finance()).Select(series => series.Slice(years)).Where(series => series.AvailableRange is not null));
    }

    /// <summary>Adds to a complaint about an input the indicators that it is made from and the file lacks.</summary>
    public Problem Explain(Problem problem)
    {
        string[] lacking = [.. IndicatorsOf(problem.Variable).Where(code => problem.Period is Period year ? double.IsNaN(this[code][year]) : this[code].AvailableRange is null)];
        string when = problem.Period is null ? "" : $" in {problem.Period}";
        return lacking.Length == 0 ? problem : problem with { Message = $"{problem.Message} The file has no {string.Join(" or ", lacking)}{when}." };
    }

    private static string[] IndicatorsOf(string? input) => input switch
    {
        "GDPREAL" or "GDPVY" => BothPrices("NY.GDP.MKTP"),
        "CHQY" or "CHPI" => BothPrices("NE.CON.PRVT"),
        "CGQY" or "CGPI" => BothPrices("NE.CON.GOVT"),
        "IQY" or "IPI" => BothPrices("NE.GDI.TOTL"),
        "BQY" or "BPI" => BothPrices("NE.EXP.GNFS"),
        "RMQY" => BothPrices("NE.IMP.GNFS"),
        "MPDI" => [.. BothPrices("NE.IMP.GNFS"), "PA.NUS.FCRF"],
        "KSDRY" => ["PA.NUS.FCRF"],
        "EMPNY" => ["SL.TLF.TOTL.IN", "SL.UEM.TOTL.ZS"],
        _ => [],
    };

    private static string[] BothPrices(string code) => [$"{code}.CN", $"{code}.KN"];

    private static Series Derived(string name, Series values, string how) => values.With(name, provenance: new(ProvenanceKind.Derived, $"{Credit}: {how}"));

    private Series Observed(string name, string code, double divisor = Million) =>
        (this[code] / divisor).With(name, provenance: new(ProvenanceKind.Observed, $"{Credit}: {code}"));

    private IEnumerable<Series> NationalAccounts()
    {
        Series Deflator(string code) => Rebasings.Link(100 * this[$"{code}.CN"] / this[$"{code}.KN"]);
        Series Price(string name, string code) => Derived(name, Deflator(code), $"{code}.CN over {code}.KN{Rebasings.Note}");
        Series output = Observed("GDPREAL", "NY.GDP.MKTP.KN");
        return
        [
            output,
            Derived("GDPVY", output * Deflator("NY.GDP.MKTP") / 100, $"NY.GDP.MKTP.CN{Rebasings.Note}"),
            Observed("CHQY", "NE.CON.PRVT.KN"),
            Observed("CGQY", "NE.CON.GOVT.KN"),
            Observed("IQY", "NE.GDI.TOTL.KN"),
            Observed("BQY", "NE.EXP.GNFS.KN"),
            Observed("RMQY", "NE.IMP.GNFS.KN"),
            Observed("KSDRY", "PA.NUS.FCRF", divisor: 1),
            Price("CHPI", "NE.CON.PRVT"),
            Price("CGPI", "NE.CON.GOVT"),
            Price("IPI", "NE.GDI.TOTL"),
            Price("BPI", "NE.EXP.GNFS"),
            Derived("MPDI", Deflator("NE.IMP.GNFS") / this["PA.NUS.FCRF"], $"NE.IMP.GNFS.CN over NE.IMP.GNFS.KN, in dollars{Rebasings.Note}"),
        ];
    }

    private IEnumerable<Series> Labour()
    {
        Series employment = this["SL.TLF.TOTL.IN"] / Million * (1 - (this["SL.UEM.TOTL.ZS"] / 100));
        return
        [
            Derived("LFORNY", this["SL.TLF.TOTL.IN"] / Million, "SL.TLF.TOTL.IN, an ILO model estimate"),
            Derived("EMPNY", employment, "SL.TLF.TOTL.IN less SL.UEM.TOTL.ZS, ILO model estimates"),
            Derived("WBNY", employment * this["SL.EMP.WORK.ZS"] / 100, "SL.EMP.WORK.ZS of employment, ILO model estimates"),
        ];
    }

    private IEnumerable<Series> Budget()
    {
        Series IncomeTax(string name, double share) =>
            (this["GC.TAX.YPKG.CN"] * (share / Million)).With(name, provenance: new(ProvenanceKind.Assumed, Invariant($"{100 * share:0}% of GC.TAX.YPKG.CN ({Credit})")));
        Series otherRevenue = this["GC.REV.XGRT.CN"] - this["GC.TAX.YPKG.CN"] - this["GC.TAX.GSRV.CN"] - this["GC.TAX.INTT.CN"];
        return
        [
            IncomeTax("TDGVY", HouseholdShareOfIncomeTax),
            IncomeTax("TCVY", 1 - HouseholdShareOfIncomeTax),
            Observed("TINDVY", "GC.TAX.GSRV.CN"),
            Observed("TMVY", "GC.TAX.INTT.CN"),
            Derived("NTAXVY", otherRevenue / Million, "GC.REV.XGRT.CN less taxes on income, goods and trade"),
            Observed("TRGVY", "GC.XPN.TRFT.CN"),
            Observed("INTGVY", "GC.XPN.INTP.CN"),
            Observed("DEBTVY", "GC.DOD.TOTL.CN"),
        ];
    }

    private IEnumerable<Series> Finance()
    {
        Series InLocalCurrency(Series dollars) => dollars * this["PA.NUS.FCRF"] / Million;
        Series importPrice = Rebasings.Link(this["NE.IMP.GNFS.CN"] / this["NE.IMP.GNFS.KN"]);
        return
        [
            Observed("M2VN", "FM.LBL.BMNY.CN"),
            Derived("TBRY", this["FR.INR.LEND"] - this["FR.INR.RISK"], "FR.INR.LEND - FR.INR.RISK"),
            Derived("CAVY", InLocalCurrency(this["BN.CAB.XOKA.CD"]), "BN.CAB.XOKA.CD, in local currency"),
            Derived("REMVY", InLocalCurrency(this["BX.TRF.PWKR.CD.DT"]), "BX.TRF.PWKR.CD.DT, in local currency"),
            Derived("NFAVY", InLocalCurrency(this["FI.RES.TOTL.CD"] - this["DT.DOD.DECT.CD"]), "reserves less external debt, FI.RES.TOTL.CD - DT.DOD.DECT.CD, in local currency"),
            Derived("NFASSETR", InLocalCurrency(this["FI.RES.TOTL.CD"]) / importPrice, "FI.RES.TOTL.CD, at import prices"),
        ];
    }
}
