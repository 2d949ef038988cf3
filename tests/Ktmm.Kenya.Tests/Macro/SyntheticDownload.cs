using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace Ktmm.Kenya.Tests.Macro;

/// <summary>An invented economy in the layout of the World Bank's country download, with a rebasing whose size is known.</summary>
internal sealed class SyntheticDownload
{
    public const int RebasingYear = 2004;
    public const int LastYear = 2020;

    private static readonly int[] Years = [.. Enumerable.Range(1980, 43)];

    private readonly Dictionary<string, Func<int, double>> _indicators = [];

    public SyntheticDownload()
    {
        // Before the rebasing, current-price figures are understated, each by its own factor.
        (string Code, double Share, double Understated)[] parts =
        [
            ("NY.GDP.MKTP", 1, 0.8), ("NE.CON.PRVT", 0.75, 0.7), ("NE.CON.GOVT", 0.14, 0.9), ("NE.GDI.TOTL", 0.2, 0.85), ("NE.EXP.GNFS", 0.2, 1), ("NE.IMP.GNFS", 0.29, 0.95),
        ];
        foreach ((int index, (string code, double share, double understated)) in parts.Index())
        {
            double Volume(int year) => share * Output(year) * (index == 0 ? 1 : Wobble(year, index, 0.03));
            _indicators[$"{code}.KN"] = Volume;
            _indicators[$"{code}.CN"] = year => Volume(year) * Prices(year) * (index == 0 ? 1 : Wobble(year, index + 7, 0.02)) * (year < RebasingYear ? understated : 1);
        }

        _indicators["NY.GDP.MKTP.CN.AD"] = year => Output(year) * Prices(year);
        _indicators["FP.CPI.TOTL"] = year => 100 * Prices(year);
        _indicators["PA.NUS.FCRF"] = year => 80 * Prices(year) / Math.Pow(1.02, year - 2010) * Wobble(year, 14, 0.04);
        _indicators["SL.TLF.TOTL.IN"] = year => 15e6 * Math.Pow(1.025, year - 2010) * Wobble(year, 15, 0.003);
        _indicators["SL.UEM.TOTL.ZS"] = year => 5 * Wobble(year, 16, 0.1);
        _indicators["SL.EMP.WORK.ZS"] = year => 35 * Wobble(year, 17, 0.01);
        _indicators["FR.INR.LEND"] = year => 14 * Wobble(year, 18, 0.1);
        _indicators["FR.INR.RISK"] = year => year < 1990 ? double.NaN : 5;
        _indicators["FM.LBL.BMNY.CN"] = year => 0.4 * Output(year) * Prices(year) * Wobble(year, 19, 0.03);
        _indicators["GC.TAX.GSRV.CN"] = year => year is < 2014 or 2016 or > 2019 ? double.NaN : 0.06 * Output(year) * Prices(year);
    }

    public string Code { get; init; } = "KEN";

    public string Name { get; init; } = "Kenya";

    public string[] Without { get; init; } = [];

    public static double Output(int year) => 5e12 * Math.Pow(1.045, year - 2010) * Wobble(year, 0, 0.012);

    public static double Prices(int year) => Math.Pow(1.06, year - 2010) * Wobble(year, 13, 0.015);

    public WorldBankResult Read(KenyaDataOptions? options = null) => KenyaData.FromWorldBankWithReport(new MemoryStream(Csv()), options);

    public byte[] Csv()
    {
        static string Row(params IEnumerable<string> cells) => string.Concat(cells.Select(cell => $"\"{cell}\",")) + "\r\n";
        static string Cell(double value) => double.IsNaN(value) ? "" : value.ToString("R", CultureInfo.InvariantCulture);
        StringBuilder text = new("\uFEFF" + Row("Data Source", "World Development Indicators") + "\r\n" + Row("Last Updated Date", "2022-07-01") + "\r\n");
        text.Append(Row(["Country Name", "Country Code", "Indicator Name", "Indicator Code", .. Years.Select(year => Cell(year))]));
        foreach ((string code, Func<int, double> value) in _indicators.Where(indicator => !Without.Contains(indicator.Key)))
        {
            // As on the site, the labour estimates run a year past the accounts.
            int last = code.StartsWith("SL.", StringComparison.Ordinal) ? LastYear + 1 : LastYear;
            text.Append(Row([Name, Code, $"Synthetic {code}", code, .. Years.Select(year => year > last ? "" : Cell(value(year)))]));
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    public byte[] Zip()
    {
        using MemoryStream bytes = new();
        using (ZipArchive zip = new(bytes, ZipArchiveMode.Create))
        {
            Add(zip, $"Metadata_Indicator_API_{Code}_DS2_en_csv_v2_1.csv", "\"INDICATOR_CODE\",\"INDICATOR_NAME\",\r\n\"FP.CPI.TOTL\",\"Prices\",\r\n"u8);
            Add(zip, $"API_{Code}_DS2_en_csv_v2_1.csv", Csv());
            Add(zip, $"Metadata_Country_API_{Code}_DS2_en_csv_v2_1.csv", "\"Country Code\",\"Region\",\r\n\"KEN\",\"Africa\",\r\n"u8);
        }

        return bytes.ToArray();
    }

    private static void Add(ZipArchive zip, string name, ReadOnlySpan<byte> content)
    {
        using Stream entry = zip.CreateEntry(name).Open();
        entry.Write(content);
    }

    private static double Wobble(int year, int key, double size) => 1 + (size * Math.Sin((year * (0.9 + (0.37 * key))) + key));
}
