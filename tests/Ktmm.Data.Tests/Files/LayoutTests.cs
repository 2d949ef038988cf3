using System.Text;

namespace Ktmm.Data.Tests.Files;

public class LayoutTests
{
    private const string Clean = "2001..2003 gdp=1.5,2,3 cpi=4,NaN,6";

    [Theory]
    [InlineData("period,gdp,cpi / 2001,1.5,4 / 2002,2, / 2003,3,6")]
    [InlineData("period,gdp,cpi / 2003,3,6 / 2002,2, / 2001,1.5,4")]
    [InlineData("gdp,cpi,YEAR / 1.5,4,2001 / 2,,2002 / 3,6,2003")]
    [InlineData(",gdp,cpi / 2001,1.5,4 / 2002,2, / 2003,3,6")]
    [InlineData("Rok,gdp,cpi / 2001,1.5,4 / 2002,2, / 2003,3,6")]
    [InlineData(",,, / ,Year,gdp,cpi, / ,2001,1.5,4, / ,,, / ,2002,2,, /    / ,2003,3,6,")]
    [InlineData("\"\",\"year\",\"gdp\",\"cpi\" / \"1\",2001,1.5,4 / \"2\",2002,2,NA / \"3\",2003,3,6")]
    [InlineData("sep=; / period;gdp;cpi / 2001;1,5;4 / 2002;2; / 2003;3;6")]
    [InlineData("period|gdp|cpi / 2001|1.5|4 / 2002|2| / 2003|3|6")]
    [InlineData("obs   gdp  cpi /  2001  1.5    4 /  2002    2   NA  /  2003    3    6")]
    [InlineData("period, gdp , cpi / 2001, 1.5, 4 / 2002, 2 / 2003, 3, 6")]
    [InlineData("```csv / period,gdp,cpi / 2001,1.5,4 / 2002,2, / 2003,3,6 / ```")]
    [InlineData("Table 2; \"Kenya\", 2001, 2003 / Date,2024-01-31 / Base year,2016 / Year,gdp,cpi / 2001,1.5,4 / 2002,2, / 2003,3,6 / Source: KNBS, 2024")]
    [InlineData("Exported,2024-01-31 / By,Amina /  / Rok,gdp,cpi / 2001,1.5,4 / 2002,2, / 2003,3,6")]
    [InlineData(",Output,Prices / Year,gdp,cpi / ,KSh,index / 2001,1.5,4 / 2002,2, / Projections / 2003,3,6 / Total,6.5,10")]
    [InlineData("Year,gdp,cpi / 2001,1.5,4 / 2002,2, / Year,gdp,cpi / 2003,3,6")]
    [InlineData("Year,gdp,Notes,cpi / 2001,1.5,\"drought,\nthen floods\",4 / 2002,2,, / 2003,3,,6")]
    [InlineData("Title,Output,Prices / Series ID,gdp,cpi / Units,KSh,index / Released,01-Oct-2024,01-Oct-2024 / 31-Dec-2001,1.5,4 / 31-Dec-2002,2, / 31-Dec-2003,3,6")]
    [InlineData(",2001,2002,2003 / gdp,1.5,2,3 / cpi,4,,6")]
    [InlineData("Year,2003,2002,2001 / gdp,3,2,1.5 / cpi,6,..,4")]
    [InlineData("Accounts /  / Item,Unit,2001,2002,2003*,Average / Real sector / gdp,KSh,1.5,2,3,2.2 /  / cpi,index,4,,6,5 / * Provisional / Source: KNBS, CBK")]
    [InlineData("2003,2002,2001,name / 3,2,1.5,gdp / 6,,4,cpi")]
    [InlineData("variable,year,value / gdp,2001,1.5 / gdp,2002,2 / gdp,2003,3 / cpi,2003,6 / cpi,2001,4")]
    [InlineData("date,what,amount / 2001,gdp,1.5 / 2001,cpi,4 / 2002,gdp,2 / 2003,gdp,3 / 2003,cpi,6")]
    [InlineData("value,flag,year,series / 1.5,,2001,gdp / 2,p,2002,gdp / 3,,2003,gdp / 6,,2003,cpi / 4,,2001,cpi")]
    [InlineData("country,year,gdp,cpi / Kenya,2001,1.5,4 / Kenya,2002,2, / Kenya,2003,3,6")]
    public void GivesTheSameAsTheCleanFile(string text) => Assert.Equal(Clean, Table.Read(text));

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("windows-1252", false, "\r\n")]
    public void ReadsEncodingsAndLineEnds(string name, bool marked, string lineEnd)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        LoadResult result = Table.Load([.. marked ? encoding.Preamble : [], .. encoding.GetBytes($"period,café €{lineEnd}2001,1{lineEnd}2002,2")]);
        Assert.Equal("2001..2002 café €=1,2", Table.Show(result.Data));
        Assert.Equal(name, result.Encoding, ignoreCase: true);
    }

    [Fact]
    public void CallerNamesAnotherCodePage()
    {
        Encoding cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251);
        byte[] bytes = cyrillic.GetBytes("period,ВВП\n2001,1\n");
        Assert.True(Table.Load(bytes, new() { Encoding = cyrillic }).Data.Contains("ввп"));
        Assert.Contains("LoadOptions.Encoding", Assert.Throws<DataException>(() => Table.Load(bytes)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void StrayByteInUtf8IsRefusedRatherThanGarbled() =>
        Assert.Equal(1, Assert.Throws<DataException>(() => Table.Load([.. "period,café"u8, 0xFF, .. "\n2001,1\n"u8])).Line);

    [Fact]
    public void ReportsWhatItInferredAndSetAside()
    {
        LoadResult result = Table.Load("Economic Survey /  / Year;gdp;Comment / ;KSh m; / 2001;1,5;dry / 2002*;2 p; / * Provisional");
        Assert.Equal((DataFormat.Csv, ';', ',', TableLayout.PeriodsDown, 3), (result.Format, result.Separator, result.DecimalMark, result.Layout, result.HeaderRow));
        Assert.Equal(["Economic Survey"], result.Titles);
        Assert.Equal(["* Provisional"], result.Footnotes);
        Assert.Equal(["Comment"], result.SkippedColumns);
        Assert.Equal(["gdp 2002 p", "2002 *"], result.Marks.Select(mark => mark.ToString()));
        Assert.Equal(("KSh m", Provenance.Unspecified), (result.Data["gdp"].Unit, result.Data["gdp"].Provenance));
        Assert.Contains("Footnote: * Provisional", result.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Year,Exports,,Imports, / ,Goods,Services,Goods,Services / 2001,1,2,3,4")]
    [InlineData(",Exports,,Imports, / Year,Goods,Services,Goods,Services / 2001,1,2,3,4")]
    public void JoinsHeadingsThatTakeTwoRows(string text) =>
        Assert.Equal("2001..2001 Exports Goods=1 Exports Services=2 Imports Goods=3 Imports Services=4", Table.Read(text));

    [Fact]
    public void SectionsTellNamesakesApart() =>
        Assert.Equal("2001..2002 Goods (Exports)=1,2 Goods (Imports)=3,4", Table.Read(",2001,2002 / Exports / Goods,1,2 / Imports / Goods,3,4"));

    [Theory]
    [InlineData("period,cons,CONS / 2001,1,2", 1, 3)]
    [InlineData("period,x,,y / 2001,1,2,3", 2, 3)]
    [InlineData("period,x / 2001,1 / 2002,\"2 / 2003,3", 3, 2)]
    [InlineData("period,x,note / 2001,1,\"a / 2002,2,\"b\" / 2003,3,c", 2, 3)]
    [InlineData("period,x / 2001,1 /  / period,y / 2002,2", 4, 1)]
    [InlineData("period,x / 2001,abc", 2, 2)]
    [InlineData("period,x,y / 2001,5 kg,1 / 2002,6 kg,2", 2, 2)]
    [InlineData("2001,1.5 / 2002,2.5", 1, 1)]
    [InlineData("gdp,cons / 1500,1200 / 1520,1210 / 1545,1230", 2, 1)]
    [InlineData("name,2001,2002,2001 / x,1,2,3", 1, 4)]
    [InlineData("name,2001,2002,2OO3 / x,1,2,3", 1, 4)]
    [InlineData("name,2001,2002 / x,1,two", 2, 3)]
    [InlineData("name,2001,2002 / x,1,2 / ,3,4", 3, 1)]
    [InlineData("name,2001,2002 / x,1,2 / X,3,4", 3, 1)]
    [InlineData("series,year,value / x,2001,1 / y,2001,2 / x,2001,3", 4, 2)]
    [InlineData("series,year,value / gdp,2001,1 / gdp.,2002,2", 3, 1)]
    [InlineData("series,year,value / caf\u00E9,2001,1 / cafe\u0301,2002,2", 3, 1)]
    [InlineData("Year,Quarter,x / 2001,Q4,1 / ,Q1,2 / 2002,Q2,3", 3, 2)]
    [InlineData("Period,x / 2002 Q2,4 / Q1,3 / Q4,2", 4, 1)]
    [InlineData("Fiscal Year,Month,x / 2000,12,1 / 2000,1,2", 1, 1)]
    [InlineData("Year,Quarter,x / 1999/00,Q1,1 / 1999/00,Q2,2", 1, 1)]
    [InlineData("Year,x,,Year,y / 2001,1,,2005,5 / 2002,2,,2006,6", 2, 4)]
    [InlineData("date,x,date,y / 2001-01-01,1,2001-02-01,5 / 2001-02-01,2,2001-03-01,6", 2, 3)]
    [InlineData("name,2001,2002 / x,1,2 /  / Table 2,2005,2006 / y,3,4", 4, 2)]
    [InlineData("name,2001,2002 / x,1,2 / y,abc, / z,3,4", 3, 2)]
    [InlineData("year,x,why / 2001,1,a / 2002,2,b / 2002,3,c", 4, 1)]
    public void RefusesAtTheCell(string text, int line, int column)
    {
        DataException error = Table.Refusal(text);
        Assert.Equal((line, column), (error.Line, error.Column));
    }

    [Fact]
    public void FileCutInItsLastRowIsRefused() =>
        Assert.Contains("cut short", Assert.Throws<DataException>(() => Table.Load("period,x,y\n2001,10,2\n2002,1"u8.ToArray())).Message, StringComparison.Ordinal);

    [Fact]
    public void OptionsOverrideEachGuess()
    {
        Assert.Equal("1..2 x=5,6", Table.Read("wave~x / 1~5 / 2~6", new() { Separator = '~', PeriodColumn = "wave" }));
        Assert.Equal("2001..2001 b=1", Table.Read("period,a / period,b / 2001,1", new() { HeaderRow = 2 }));
        Assert.Equal("2001..2002 y=1,2", Table.Read("period,x,y / 2001,5,1 / 2002,oops,2", new() { SkipColumns = ["X"] }));
        Assert.Equal("2001..2002 1990=5,6", Table.Read("year,2001,2002 / 1990,5,6", new() { Layout = TableLayout.PeriodsAcross, SeriesColumns = ["year"] }));
        Assert.Equal("2001..2001 7.real=1 7.nominal=2", Table.Read("id,basis,year,value / 7,real,2001,1 / 7,nominal,2001,2", new() { SeriesColumns = ["id", "basis"] }));
    }

    [Fact]
    public void OptionsThatCannotApplyAreRefused()
    {
        LoadOptions[] wrong =
        [
            new() { Country = "KEN" }, new() { Sheet = "Data" }, new() { Entry = "a.csv" }, new() { SkipColumns = ["z"] }, new() { PeriodColumn = "z" },
            new() { DecimalMark = ';' }, new() { Separator = '"' }, new() { HeaderRow = 0 }, new() { Frequency = Frequency.Monthly }, new() { MaxCells = 0 },
        ];
        Assert.All(wrong, options => Assert.Contains("LoadOptions.", Table.Refusal("period,x / 2001,1", options).Message, StringComparison.Ordinal));
    }

    [Fact]
    public void MutatedFilesLoadOrAreRefusedButNeverCrash()
    {
        string[] samples =
        [
            "Title / Year,Quarter,gdp,Note / ,,KSh, / 2001,1,\"1,234.5\",a / ,2,2*, / Source: x",
            "Country Name;Country Code;Series Code;2001 [YR2001];2002 [YR2002] / Kenya;KEN;a;1,5;.. / Kenya;KEN;b;2;3",
            "series,date,value / x,31/01/2001,1 / x,28/02/2001,2 / y,31/01/2001,3",
            ",2001,,2002 / ,Q3,Q4,Q1 / x,1,2,3",
        ];
        byte[] signs = ",;\t\"\n\r .-/0129Q*(:"u8.ToArray();
        Random random = new(6);
        int loaded = 0;
        for (int trial = 0; trial < 6000; trial++)
        {
            List<byte> bytes = [.. Table.Bytes(samples[trial % samples.Length])];
            for (int edit = random.Next(4); edit >= 0; edit--)
            {
                int position = random.Next(bytes.Count);
                bytes.RemoveRange(position, random.Next(Math.Min(6, bytes.Count - position)));
                bytes.InsertRange(position, random.GetItems(signs, random.Next(3)));
            }

            Exception error = Record.Exception(() => Table.Load([.. bytes]));
            Assert.True(error is null or DataException, $"{Encoding.UTF8.GetString([.. bytes])}\n{error}");
            loaded += error is null ? 1 : 0;
        }

        Assert.InRange(loaded, 500, 5500);
    }
}
