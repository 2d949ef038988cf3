using Ktmm.Kenya.Sources;

namespace Ktmm.Kenya;

/// <summary>Makes KTMM's databank, in which every identity holds and every series says whether it is observed, derived or assumed.</summary>
public static class KenyaData
{
    /// <summary>The series that a source or a stated rule supplies. All others are calculated from them.</summary>
    public static IReadOnlyList<string> Inputs => Macro.Inputs.All;

    /// <summary>
    /// Kenya from 1960 to 2017, from the Penn World Table 9.1 (Feenstra, Inklaar and Timmer 2015; CC BY 4.0).
    /// The table has no money, interest rates or budget, so those series are assumed.
    /// </summary>
    /// <exception cref="DataException">An option or one of your own series cannot be used.</exception>
    public static Databank Embedded(KenyaDataOptions? options = null) => OwnSeries.Apply(PennWorldTable.Inputs(), options ?? new());

    /// <summary>The databank that <see cref="FromWorldBankWithReport(string, KenyaDataOptions?)"/> makes, without its report.</summary>
    /// <inheritdoc cref="FromWorldBankWithReport(string, KenyaDataOptions?)" path="/exception"/>
    public static Databank FromWorldBank(string path, KenyaDataOptions? options = null) => FromWorldBankWithReport(path, options).Data;

    /// <summary>Reads the World Bank's country download, as CSV or zip, to its last complete year, and links its prices across rebasings.</summary>
    /// <exception cref="DataException">The file is not such a download, or lacks series that KTMM needs; all of those are listed.</exception>
    public static WorldBankResult FromWorldBankWithReport(string path, KenyaDataOptions? options = null) =>
        WorldBankFile.Import(Databank.LoadWithReport(path, new() { Country = options?.Country }), path, options ?? new());

    /// <inheritdoc cref="FromWorldBankWithReport(string, KenyaDataOptions?)"/>
    public static WorldBankResult FromWorldBankWithReport(Stream stream, KenyaDataOptions? options = null) =>
        WorldBankFile.Import(Databank.LoadWithReport(stream, new() { Country = options?.Country }), null, options ?? new());
}
