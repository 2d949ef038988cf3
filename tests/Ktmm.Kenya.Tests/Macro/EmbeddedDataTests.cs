using static Ktmm.Kenya.Tests.Macro.Sources;

namespace Ktmm.Kenya.Tests.Macro;

public class EmbeddedDataTests
{
    private static Databank Kenya => DataOf(Embedded);

    [Fact]
    public void ItAgreesWithTheNationalAccounts()
    {
        // Kenya's GDP in 2011 on the 2009 base, KSh 3,725,918 million, and the year's mean exchange rate.
        Close.Equal(3_725_918, Kenya["GDPVY"][Year(2011)], 1e-6);
        Close.Equal(3_725_918, Kenya["GDPREAL"][Year(2011)], 1e-6);
        Assert.Equal(88.81, Kenya["KSDRY"][Year(2011)], 0.005);
        Assert.Equal(PeriodRange.Parse("1960..2017"), Kenya.Range);
    }

    [Fact]
    public void EverySeriesHasADescriptionAUnitAndASource() => Assert.All(Kenya, series =>
    {
        Assert.NotEmpty(series.Description);
        Assert.NotEmpty(series.Unit);
        Assert.NotEmpty(series.Provenance.Source);
        Assert.NotEqual(ProvenanceKind.Unspecified, series.Provenance.Kind);
    });

    [Theory]
    [InlineData("M2VN")]
    [InlineData("TBRY")]
    [InlineData("INFNY")]
    [InlineData("IGQY")]
    [InlineData("DEFGDP")]
    [InlineData("DEBTGDP")]
    [InlineData("CAGDP")]
    public void WhatTheTableLacksIsMarkedAsAssumed(string name) => Assert.Equal(ProvenanceKind.Assumed, Kenya[name].Provenance.Kind);

    [Fact]
    public void OwnSeriesReplaceTheSourceAndReachWhatIsCalculatedFromThem()
    {
        double consumption = 1.1 * Kenya["CHVY"][Year(2017)];
        Databank data = KenyaData.Embedded(With(Own("tbry", 1980, [.. Enumerable.Range(0, 38).Select(index => 8.0 + (index % 3))]), Own("CHVY", 2017, consumption)));

        Assert.Equal(ProvenanceKind.Observed, data["TBRY"].Provenance.Kind);
        Close.Equal(1.1 * Kenya["CHPI"][Year(2017)], data["CHPI"][Year(2017)], 1e-12);
        Close.Equal(9 - data["CHPP"][Year(2017)], data["INTREAL"][Year(2017)], 1e-12);
    }

    [Fact]
    public void ASeriesInAnotherUnitIsRefused()
    {
        DataException error = Assert.Throws<DataException>(() => KenyaData.Embedded(With(Own("GDPREAL", 2018, Kenya["GDPREAL"][Year(2017)] / 1000))));

        Assert.Equal(("GDPREAL", Year(2018)), (error.Variable, error.Period));
    }

    [Fact]
    public void APastValueOfACalculatedSeriesIsRefusedAndNotDropped()
    {
        DataException error = Assert.Throws<DataException>(() => KenyaData.Embedded(With(Own("INTREAL", 2010, 40))));

        Assert.Equal(("INTREAL", Year(2010)), (error.Variable, error.Period));
        Assert.Contains("TBRY - CHPP", error.Message);
    }

    [Fact]
    public void BadOptionsAreRefusedByName()
    {
        Assert.Contains("LabourShare", Assert.Throws<DataException>(() => KenyaData.Embedded(new() { LabourShare = 0.6 })).Message);
        Assert.Contains("annual", Assert.Throws<DataException>(() => KenyaData.Embedded(With(new Series("TBRY", Period.Quarterly(2010, 1), [8])))).Message);
        Assert.Equal("KSDRY", Assert.Throws<DataException>(() => KenyaData.Embedded(With(Own("KSDRY", 1960, new double[58])))).Variable);
    }

    [Fact]
    public void AFullNewYearOfAccountsMovesTheEndOfHistory()
    {
        string[] accounts = ["GDPREAL", "GDPVY", "CHQY", "CGQY", "IQY", "BQY", "RMQY", "CHVY", "CGVY", "IVY", "BVY", "MVY", "KSDRY"];
        Databank data = KenyaData.Embedded(With([.. accounts.Select(name => Own(name, 2018, 1.05 * Kenya[name][Year(2017)]))]));

        Close.Equal(5, data["GDPQP"][Year(2018)], 1e-10);
        Assert.Equal(Year(2019), KenyaOutlook.Create(data).Horizon.First);
    }
}
