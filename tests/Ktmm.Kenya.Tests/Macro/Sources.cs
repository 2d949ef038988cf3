namespace Ktmm.Kenya.Tests.Macro;

/// <summary>The databanks that the tests share, each made once.</summary>
internal static class Sources
{
    public const string Embedded = "embedded", Synthetic = "synthetic", WorldBank = "World Bank";

    private static readonly Lazy<Databank> EmbeddedData = new(() => KenyaData.Embedded());
    private static readonly Lazy<Databank> SyntheticData = new(() => new SyntheticDownload().Read().Data);
    private static readonly Lazy<WorldBankResult> Download = new(() => KenyaData.FromWorldBankWithReport(Paths.Shared("data/as-downloaded/API_KEN_DS2_en_csv_v2_5938.csv")));

    public static WorldBankResult WorldBankReport => Download.Value;

    public static Databank DataOf(string source) => source switch
    {
        Embedded => EmbeddedData.Value,
        Synthetic => SyntheticData.Value,
        _ => WorldBankReport.Data,
    };

    public static Period Year(int year) => Period.Annual(year);

    public static Series Own(string name, int firstYear, params double[] values) => new(name, Year(firstYear), values);

    public static KenyaDataOptions With(params Series[] own) => new() { OwnSeries = new(own) };
}
