using System.Globalization;
using FsCheck;

namespace Ktmm.Data.Tests.Files;

public class NumberSpellingTests
{
    [Theory]
    [InlineData(';', "12,75", 12.75)]
    [InlineData(',', "\"1,234.5\"", 1234.5)]
    [InlineData(',', " \"1,234.5\" ", 1234.5)]
    [InlineData(',', "\"12,75\"", 12.75)]
    [InlineData(',', "1.234", 1.234)]
    [InlineData(',', "\"12,34,567\"", 1234567)]
    [InlineData(';', "1.234,5", 1234.5)]
    [InlineData(';', "1.234.567", 1234567)]
    [InlineData(';', "1\u00A0234,5", 1234.5)]
    [InlineData(';', "1'234.5", 1234.5)]
    [InlineData(';', "0,125", 0.125)]
    [InlineData(';', "1234,567", 1234.567)]
    [InlineData(';', "1,5E+03", 1500)]
    [InlineData('\t', "1,234,567,890", 1234567890)]
    [InlineData(',', "\u22120.5", -0.5)]
    [InlineData(',', "(0.5)", -0.5)]
    [InlineData(',', "0.5-", -0.5)]
    [InlineData(',', "+.5", 0.5)]
    [InlineData(',', "５．２", 5.2)]
    [InlineData(',', "5.2%", 5.2)]
    [InlineData(',', "-$5.25", -5.25)]
    [InlineData(',', "5.2*", 5.2)]
    [InlineData(',', "5.2 (p)", 5.2)]
    public void ReadsNumber(char separator, string cell, double expected) =>
        Assert.Equal(expected, Table.Load($"period{separator}x / 2001{separator}{cell} / 2002{separator}7").Data["x"].Values[0]);

    [Theory]
    [InlineData("")]
    [InlineData("..")]
    [InlineData(".")]
    [InlineData("NA")]
    [InlineData("n/a")]
    [InlineData("#N/A")]
    [InlineData("--")]
    [InlineData("-")]
    [InlineData("nan")]
    [InlineData("…")]
    public void MissingIsNeverZero(string cell) => Assert.Equal("2001..2002 x=NaN,7", Table.Read($"period,x / 2001,{cell} / 2002,7"));

    [Theory]
    [InlineData("about 5")]
    [InlineData("5 kg")]
    [InlineData("5m")]
    [InlineData("Infinity")]
    [InlineData("1e999")]
    [InlineData("#REF!")]
    [InlineData("1.2.3")]
    [InlineData("\"1,23,4\"")]
    [InlineData("--5")]
    [InlineData("(-5)")]
    [InlineData("12 5")]
    [InlineData("2001-05-01")]
    public void StrayTextIsRefusedAtItsCell(string cell)
    {
        DataException error = Table.Refusal($"period,w,x / 2001,1,2 /  / 2002,3,{cell}");
        Assert.Equal((4, 3, "x", Period.Annual(2002)), (error.Line, error.Column, error.Variable, error.Period));
    }

    [Theory]
    [InlineData("period;x / 2001;7 / 2002;1,234", ',')]
    [InlineData("period;x / 2001;7 / 2002;1.234", '.')]
    [InlineData("period\tx / 2001\t7 / 2002\t1.234", '.')]
    [InlineData("period,x / 2001,7 / 2002,\"1,234\"", ',')]
    public void AmbiguousNumberNeedsTheOption(string text, char written)
    {
        DataException error = Table.Refusal(text);
        Assert.Equal((3, 2), (error.Line, error.Column));
        Assert.Contains("DecimalMark", error.Message, StringComparison.Ordinal);
        Assert.Equal("2001..2002 x=7,1.234", Table.Read(text, new() { DecimalMark = written }));
        Assert.Equal("2001..2002 x=7,1234", Table.Read(text, new() { DecimalMark = written == '.' ? ',' : '.' }));
    }

    [Fact]
    public void OneCellFarDownSettlesTheWholeFile()
    {
        string rows = string.Concat(Enumerable.Range(1, 999).Select(row => FormattableString.Invariant($"{row};1.234;1 / ")));
        LoadResult result = Table.Load($"period;x;y / {rows}1000;1;0,5");
        Assert.Equal((',', 1234), (result.DecimalMark, result.Data["x"].Values[0]));
    }

    [Fact]
    public void BetweenCommasADecimalCommaDoesNotMakePointsThousands()
    {
        const string Text = "period,x,y / 2001,1.234,\"1,23\" / 2002,2.345,7";
        DataException error = Table.Refusal(Text);
        Assert.Equal((2, 2), (error.Line, error.Column));
        Assert.Contains("'1,23' in row 2", error.Message, StringComparison.Ordinal);
        Assert.Equal("2001..2002 x=1234,2345 y=1.23,7", Table.Read(Text, new() { DecimalMark = ',' }));
        Assert.Equal("2001..2003 x=1234,2345,1 y=1.23,7,1000.5", Table.Read(Text + " / 2003,1,\"1.000,5\""));
    }

    [Fact]
    public void StrayWordAboveSmallNumbersIsRefusedAtItsCell()
    {
        DataException error = Table.Refusal("year,x / 2000,abc / 2001,2 / 2002,3");
        Assert.Equal((2, 2, "x"), (error.Line, error.Column, error.Variable));
    }

    [Fact]
    public void TwoDecimalMarksAreRefusedNamingBothCells()
    {
        DataException error = Table.Refusal("period;x / 2001;1.5 / 2002;2,5");
        Assert.Equal(3, error.Line);
        Assert.Contains("'1.5' in row 2", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("period,x / 2001,1 / 2002,12,75")]
    [InlineData("period,x,y / 2001,1,2 / 2002,1,234,")]
    [InlineData("period,x, / 2001,1, / 2002,12,75")]
    public void UnquotedCommaInANumberIsRefused(string text) => Assert.Equal(3, Table.Refusal(text).Line);

    [Fact]
    public void CallerNamesOtherMissingValues() =>
        Assert.Equal("2001..2003 x=NaN,NaN,1", Table.Read("period,x / 2001,-999 / 2002,secret / 2003,1", new() { MissingValues = ["-999", "secret"] }));

    [Fact]
    public void PercentSignBecomesTheUnit() => Assert.Equal("%", Table.Load("period,x / 2001,5%").Data["x"].Unit);

    [SeededProperty]
    public void AgreesWithTheFrameworkToTheLastBit(DoNotSize<long> digits, byte decimals)
    {
        string text = (digits.Item % 1_000_000_000_000_000 / (decimal)Math.Pow(10, decimals % 16)).ToString(CultureInfo.InvariantCulture);
        Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), Table.Load($"period,x / 2001,{text}").Data["x"].Values[0]);
    }
}
