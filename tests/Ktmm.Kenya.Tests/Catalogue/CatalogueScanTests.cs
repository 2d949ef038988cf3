namespace Ktmm.Kenya.Tests.Catalogue;

public class CatalogueScanTests
{
    private static readonly Dictionary<string, string> TestLabels = new()
    {
        ["Jarque-Bera"] = "J-?B",
        ["Breusch-Godfrey"] = "B-?G",
        ["ARCH"] = @"ARCH[ -]?\(?LM\)?|ARCH|LM",
        ["RESET"] = "RESET",
    };

    // MELT3's consumption equation is given in a sentence, with no statistics.
    private static readonly PublishedEquation[] Displayed = [.. KtmmCatalogue.Equations.Where(equation => equation.DurbinWatson is not null)];

    public static TheoryData<string> Keys => [.. Displayed.Select(equation => equation.Key)];

    [SharedFact]
    public void EveryEquationInTheScanIsCataloguedOnce()
    {
        Assert.Equal(72, ScannedEquation.All.Count);
        Assert.All(ScannedEquation.All, scanned => Assert.Single(Displayed, equation => HasCoefficients(scanned, equation)));
    }

    [SharedTheory]
    [MemberData(nameof(Keys))]
    public void EveryNumberIsTheScans(string key)
    {
        PublishedEquation equation = KtmmCatalogue.Get(key);
        ScannedEquation scanned = Assert.Single(ScannedEquation.All, candidate => HasCoefficients(candidate, equation));

        Assert.Equal(scanned.Ratios, equation.Terms.Select(term => term.Statistic).OfType<double>());
        Assert.Equal(scanned.Statistic("R[2²]"), equation.RSquared);
        Assert.Equal(scanned.Statistic("R[BA.-]+R[2²]"), equation.AdjustedRSquared);
        Assert.Equal(scanned.Statistic("D-W"), equation.DurbinWatson);
        Assert.Equal(scanned.Statistic("F(?:-stat)?"), equation.FStatistic);
        Assert.Equal(scanned.Statistic("n"), equation.Sample is null ? equation.Observations : null);

        // The sample of MEPM's consumption equations is in the sentence that introduces them.
        Assert.Equal(key.StartsWith("mepm.consumption", StringComparison.Ordinal) ? "1975..1993" : scanned.Sample, equation.Sample?.ToString());
        foreach ((string name, string label) in TestLabels)
        {
            PublishedTest? test = equation.Diagnostics.SingleOrDefault(item => item.Name == name);
            Assert.Equal((name, scanned.Statistic(label), scanned.PValue(label)), (name, test?.Statistic, test?.PValue));
        }
    }

    private static bool HasCoefficients(ScannedEquation scanned, PublishedEquation equation) =>
        scanned.Coefficients.SequenceEqual(equation.Terms.Select(term => term.Estimate));
}
