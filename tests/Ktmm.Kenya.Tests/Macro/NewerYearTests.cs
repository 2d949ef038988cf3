using Ktmm.Solver;
using static Ktmm.Kenya.Tests.Macro.OutlookConditions;
using static Ktmm.Kenya.Tests.Macro.Sources;

namespace Ktmm.Kenya.Tests.Macro;

/// <summary>A year after the accounts end, which only some series have.</summary>
public class NewerYearTests
{
    private static readonly Series[] Known =
    [
        Own("CHPP", 2021, 9), Own("TBRY", 2021, 12, 11), Own("GDPQP", 2021, 3), Own("DEBTGDP", 2021, 68), Own("TINDVY", 2021, 1.1e6), Own("CGQY", 2021, 1.15e6),
    ];

    private static KenyaOutlook Outlook => field ??= KenyaOutlook.Create(new SyntheticDownload().Read(With(Known)).Data);

    [Fact]
    public void TheBaselineTakesWhatIsKnownAndSolvesForTheRest()
    {
        Assert.Equal(Year(2021), Outlook.Horizon.First);
        Assert.All(Known, series => Close.Equal(series, Balanced(Outlook.Baseline)[series.Name], 1e-8));
        Assert.Empty(Outlook.Warnings);
    }

    [Fact]
    public void LaterYearsCarryOnFromIt()
    {
        Close.Equal(Outlook.Baseline["TINDRY"][Year(2021)], Outlook.Baseline["TINDRY"][Year(2025)], 1e-10);
        Close.Equal(Outlook.Assumptions.PotentialGrowth!.Value, Outlook.Baseline["CGQY"].PercentChange()[Year(2022)], 1e-10);
        Assert.InRange(Outlook.Baseline["DEBTGDP"][Year(2022)], 65, 72);
    }

    [Fact]
    public void APolicyStillHasItsEffectInThatYear() => Assert.InRange(Multiplier(Spending(Outlook).Compare(Outlook.Baseline)).Values[0], 0.5, 1.5);

    [Fact]
    public void AValueThatContradictsAnotherIsReported()
    {
        KenyaOutlook outlook = KenyaOutlook.Create(KenyaData.Embedded(With(Own("TBRY", 2018, 8), Own("CHPP", 2018, 5), Own("INTREAL", 2018, 7))));

        Problem warning = Assert.Single(outlook.Warnings);
        Assert.Equal(("INTREAL", Year(2018)), (warning.Variable, warning.Period));
    }

    [Fact]
    public void UnderAnInterestRateTargetTheKnownRateBecomesTheTarget()
    {
        Solution baseline = KenyaOutlook.Create(KenyaData.Embedded(With(Own("TBRY", 2018, 12))), options: new() { MonetaryRule = MonetaryRule.InterestRateTargeting }).Baseline;

        Close.Equal(12, baseline["TBRSTAR"][Year(2018)], 1e-8);
    }
}
