namespace Ktmm.Data.Tests;

public class PeriodTests
{
    [Theory]
    [InlineData("1975", Frequency.Annual, 1, "1976")]
    [InlineData("1975q4", Frequency.Quarterly, 4, "1976Q1")]
    [InlineData(" 1975 Q1 ", Frequency.Quarterly, 1, "1975Q2")]
    [InlineData("1975M3", Frequency.Monthly, 3, "1975M04")]
    public void ParsesAndCountsOn(string text, Frequency frequency, int season, string next)
    {
        Period period = Period.Parse(text);
        Assert.Equal((frequency, 1975, season, next), (period.Frequency, period.Year, period.Season, (period + 1).ToString()));
    }

    [Theory]
    [InlineData("")]
    [InlineData("1975Q5")]
    [InlineData("1975Q0")]
    [InlineData("1975M13")]
    [InlineData("-1975")]
    [InlineData("1975.5")]
    [InlineData("99999999999")]
    public void RefusesWhatIsNoPeriod(string text) => Assert.Contains("is not a period", Assert.Throws<DataException>(() => Period.Parse(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void FrequenciesDoNotMix()
    {
        Assert.Throws<DataException>(() => Period.Annual(2000) < Period.Quarterly(2001, 1));
        Assert.False(PeriodRange.TryParse("2000..2001Q1", out _));
    }

    [Fact]
    public void ARangeHoldsBothEnds()
    {
        PeriodRange range = PeriodRange.Parse("2040Q3..2041Q1");
        Assert.Equal(["2040Q3", "2040Q4", "2041Q1"], range.Select(period => period.ToString()));
        Assert.Equal(PeriodRange.Parse("2041Q1"), range.Overlap(PeriodRange.Parse("2041Q1..2050Q1")));
        Assert.Null(range.Overlap(Period.Quarterly(2041, 2)));
        Assert.Throws<DataException>(() => new PeriodRange(range.Last, range.First));
    }
}
