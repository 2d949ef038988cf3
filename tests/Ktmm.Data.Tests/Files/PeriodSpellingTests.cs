namespace Ktmm.Data.Tests.Files;

public class PeriodSpellingTests
{
    public static TheoryData<string, string> Spellings { get; } = new()
    {
        { "1975|1976", "1975..1976" },
        { "1975.0|1976.0", "1975..1976" },
        { "1,975|1,976", "1975..1976" },
        { "1|2|3", "1..3" },
        { "1990 [YR1990]|1991 [YR1991]", "1990..1991" },
        { "1999/00|2000/01", "2000..2001" },
        { "2001/02|2002/03", "2002..2003" },
        { "2001-02|2002-03", "2002..2003" },
        { "FY1999/2000|FY2000/2001", "2000..2001" },
        { "1975-01-01|1976-01-01", "1975..1976" },
        { "30/06/1975|30/06/1976", "1975..1976" },
        { "1975*|1976 (p)|1977 est.|1978F|1979 1/", "1975..1979" },
        { "1975Q1|1975q2", "1975Q1..1975Q2" },
        { "1975 Q1|1975-Q2|1975:Q3|Q4 1975|1Q1976|Q2-76|3Q76|1976 IV", "1975Q1..1976Q4" },
        { "1975:1|1975:2", "1975Q1..1975Q2" },
        { "1975(4)|1976(1)", "1975Q4..1976Q1" },
        { "1975:04|1976:01", "1975Q4..1976Q1" },
        { "1975.3|1975.4|1976.1", "1975Q3..1976Q1" },
        { "1975.5|1975.75|1976", "1975Q3..1976Q1" },
        { "19753|19754|19761", "1975Q3..1976Q1" },
        { "1975 Q3|Q4|1976 Q1|Q2", "1975Q3..1976Q2" },
        { "Jan-Mar 1975|Apr-Jun 1975", "1975Q1..1975Q2" },
        { "1975-03-31|1975-06-30", "1975Q1..1975Q2" },
        { "Mar-75|Jun-75|Sep-75", "1975Q1..1975Q3" },
        { "1/1/1975|4/1/1975|7/1/1975", "1975Q1..1975Q3" },
        { "1975M03|1975m4|1975-M05", "1975M03..1975M05" },
        { "1975-03-01|1975/04/01|1975-05-01T00:00:00Z|1975-06-01 00:00:00", "1975M03..1975M06" },
        { "1975-03|1975-04", "1975M03..1975M04" },
        { "2001-02|2001-03", "2001M02..2001M03" },
        { "1975:03|1975:04", "1975M03..1975M04" },
        { "1975:4|1975:5", "1975M04..1975M05" },
        { "1975.09|1975.1|1975.11", "1975M09..1975M11" },
        { "197503|197504", "1975M03..1975M04" },
        { "19750331|19750430", "1975M03..1975M04" },
        { "Mar-75|APRIL 1975|1975 May|1 Jun 1975|Jul 1, 1975|01aug1975", "1975M03..1975M08" },
        { "Dec-99|Jan-00", "1999M12..2000M01" },
        { "Mrz 75|avr. 1975|Mai 1975", "1975M03..1975M05" },
        { "03/1975|04/1975", "1975M03..1975M04" },
        { "31.03.1975|30.04.1975", "1975M03..1975M04" },
        { "3/31/75|4/30/75", "1975M03..1975M04" },
        { "01/03/1975|01/04/1975", "1975M03..1975M04" },
        { "27454|27485", "1975M03..1975M04" },
    };

    [Theory]
    [MemberData(nameof(Spellings))]
    public void ReadsDownAColumn(string labels, string range) => AssertCounts(range, Table.Load(Column(labels)).Data["x"]);

    [Theory]
    [MemberData(nameof(Spellings))]
    public void ReadsAcrossARow(string labels, string range) =>
        AssertCounts(range, Table.Load($"series;{labels.Replace('|', ';')} / x;{string.Join(';', Enumerable.Range(10, labels.Split('|').Length))}").Data["x"]);

    [Theory]
    [InlineData("year,quarter,x / 1975,4,10 / 1976,1,11", "1975Q4..1976Q1")]
    [InlineData("Quarter,Year,x / 4,1975,10 / 1,1976,11", "1975Q4..1976Q1")]
    [InlineData("Year,,x / 1975,Q3,10 / ,Q4,11 / 1976,Q1,12", "1975Q3..1976Q1")]
    [InlineData("Year,Qtr,x / 1975,, / ,III,10 / ,IV,11 / 1976,, / ,I,12", "1975Q3..1976Q1")]
    [InlineData("Period,x / 1975, / November,10 / December,11 / 1976, / January,12", "1975M11..1976M01")]
    [InlineData("Period,x / 1976 Q2,13 / Q1,12 / 1975 Q4,11 / Q3,10", "1975Q3..1976Q2")]
    [InlineData("year,q,x / 1975,3,10 / 1975,4,11 / 1976,1,12", "1975Q3..1976Q1")]
    [InlineData("year,period,x / 1975,M11,10 / 1975,M12,11", "1975M11..1975M12")]
    [InlineData("year,month,x / 1975,3,10 / 1975,4,11", "1975M03..1975M04")]
    [InlineData("Year,Month,x / 1975,December,10 / 1976*,January,11", "1975M12..1976M01")]
    [InlineData(",1975,,1976 / ,Q3,Q4,Q1 / x,10,11,12", "1975Q3..1976Q1")]
    [InlineData("Year,1975,1975,1976 / Quarter,3,4,1 / x,10,11,12", "1975Q3..1976Q1")]
    public void ReadsYearAndSeasonApart(string text, string range) => AssertCounts(range, Assert.Single(Table.Load(text).Data));

    [Fact]
    public void ASeriesNamedLikeASeasonStaysASeries() => Assert.Equal("1975..1976 q=1,2 m=3,4", Table.Read("year,q,m / 1975,1,3 / 1976,2,4"));

    [Theory]
    [InlineData("1975|1976|1975", 4, "twice")]
    [InlineData("1975|19x6|1977", 3, "not a period")]
    [InlineData("19x5|1976|1977", 2, "not a period")]
    [InlineData("1975|1976|19x7", 4, "not a period")]
    [InlineData("1975||1977", 3, "no period")]
    [InlineData("1975|1976|19777", 4, "gap")]
    [InlineData("197|1976|1977", 2, "gap")]
    [InlineData("98|99|00", 4, "gap")]
    [InlineData("1975Q4|1975Q5", 3, "not a period")]
    [InlineData("1975Q4|1976", 3, "Frequency")]
    [InlineData("1975-02-28|1975-02-30", 3, "not a period")]
    [InlineData("1975-03-01|1975-03-02", 3, "Daily")]
    [InlineData("27454|27455|27456", 2, "Daily")]
    [InlineData("1975-06-30|1975-12-31|1976-06-30", 3, "6 months")]
    [InlineData("1975:1|1975:2|1976:1", 2, "Half-years")]
    [InlineData("01/02/1975|02/03/1975", 2, "DayFirst")]
    [InlineData("31/01/1975|02/28/1975", 3, "DayFirst")]
    public void RefusesAtTheCell(string labels, int line, string cause)
    {
        DataException error = Table.Refusal(Column(labels));
        Assert.Equal((line, 1), (error.Line, error.Column));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void OptionsOverrideEachGuess()
    {
        Assert.Equal("1975M02..1975M03 x=10,11", Table.Read(Column("01/02/1975|02/03/1975"), new() { DayFirst = true }));
        Assert.Equal("1975M01..1975M02 x=10,11", Table.Read(Column("01/02/1975|02/03/1975"), new() { DayFirst = false }));
        Assert.Equal("1999..2000 x=10,11", Table.Read(Column("1999/00|2000/01"), new() { FiscalYearsByStart = true }));
        Assert.Equal("1921M01..1921M02 x=10,11", Table.Read(Column("Jan-21|Feb-21"), new() { FirstTwoDigitYear = 1900 }));
        Assert.Equal("1975M01..1975M02 x=10,11", Table.Read(Column("1975:1|1975:2"), new() { Frequency = Frequency.Monthly }));
        Assert.Equal("1975M03..1975M06 x=10,NaN,NaN,11", Table.Read(Column("Mar-75|Jun-75"), new() { Frequency = Frequency.Monthly }));
        Assert.Equal("1975Q4..1976Q1 x=10,12", Table.Read(Column("1975Q4|1975|1976Q1"), new() { Frequency = Frequency.Quarterly }));
    }

    [Fact]
    public void AbsentPeriodsAreMissingAndReported()
    {
        LoadResult result = Table.Load(Column("1975|1977"));
        Assert.Equal("1975..1977 x=10,NaN,11", Table.Show(result.Data));
        Assert.Contains("1976", Assert.Single(result.Warnings).Message, StringComparison.Ordinal);
    }

    private static string Column(string labels) => "date;x / " + string.Join(" / ", labels.Split('|').Select((label, index) => FormattableString.Invariant($"{label};{10 + index}")));

    private static void AssertCounts(string range, Series series)
    {
        Assert.Equal(PeriodRange.Parse(range), series.Range);
        Assert.Equal(Enumerable.Range(10, series.Range.Count).Select(value => (double)value), series.Values);
    }

    [Theory]
    [InlineData("month,x / 1975:1,1 / 1975:2,2 / 1975:3,3", "1975M01..1975M03 x=1,2,3")]
    [InlineData("quarter,x / 1975:01,1 / 1975:02,2", "1975Q1..1975Q2 x=1,2")]
    public void HeadingTellsMonthsFromQuarters(string text, string expected) => Assert.Equal(expected, Table.Read(text));

    [Theory]
    [InlineData("date,x / 1975.0,1 / 1975.5,2 / 1976.0,3", 3)]
    [InlineData("date,x / 1975.5,1 / 1976.5,2", 2)]
    public void HalvesOfYearsDoNotPassForQuarters(string text, int line) => Assert.Equal(line, Table.Refusal(text).Line);
}
