namespace Ktmm.Data.Tests;

public class DatabankTests
{
    private static readonly Series Consumption = new("cons", Period.Annual(2000), [1, 2]), Income = new("income", Period.Annual(2001), [3, 4]);
    private static readonly Databank Data = new([Consumption, Income]);

    [Fact]
    public void NamesIgnoreCaseAndMayNotRepeat()
    {
        Assert.Same(Income, Data["INCOME"]);
        Assert.Contains("cons and CONS", Assert.Throws<DataException>(() => new Databank([Consumption, Consumption.With(name: "CONS")])).Message, StringComparison.Ordinal);
        Assert.Contains("Did you mean income?", Assert.Throws<DataException>(() => Data["incme"]).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void OneFrequencyOnly() => Assert.Equal("q", Assert.Throws<DataException>(() => Data.With(new Series("q", Period.Quarterly(2000, 1), [1]))).Variable);

    [Fact]
    public void WithReplacesWholeAndOverlayByValue()
    {
        Series revised = new("CONS", Period.Annual(2001), [9]);
        Assert.Equal([revised, Income], Data.With(revised));
        Assert.Equal([1, 9], Data.Overlay(revised)["cons"].Values.ToArray());
        Assert.Equal([Income], Data.Without("cons"));
        Assert.Equal([Consumption, Income], Data);
    }

    [Fact]
    public void PrintsATableOverAllItsPeriods() => Assert.Equal("period  cons  income\n2000       1      NA\n2001       2       3\n2002      NA       4", Data.ToString());
}
