using Ktmm.Model;

namespace Ktmm.Kenya.Tests.Catalogue;

public class CatalogueTests
{
    [Theory]
    [InlineData(PublishedSource.Ktmm, 40)]
    [InlineData(PublishedSource.Mepm, 19)]
    [InlineData(PublishedSource.Melt3, 14)]
    public void HoldsEachModelsEquationsUnderDistinctKeys(PublishedSource source, int count) =>
        Assert.Equal(count, KtmmCatalogue.Equations.Where(equation => equation.Source == source).DistinctBy(equation => equation.Key).Count());

    [Fact]
    public void ConstrainedCostCoefficientsSumToOne()
    {
        PublishedEquation[] constrained = [.. KtmmCatalogue.Equations.Where(equation => equation.Variant == PublishedVariant.Constrained)];
        Assert.Equal([3, 4, 3, 3, 3, 3], constrained.Select(equation => equation.SumToOne.Count));
        foreach (PublishedEquation equation in constrained)
        {
            Close.Equal(1, equation.Terms.Where(term => equation.SumToOne.Contains(term.Regressor)).Sum(term => term.Estimate), 1e-12, equation.Key);
        }
    }

    [Fact]
    public void ConstrainedEquationsHaveTheTermsOfTheFreeOnes() =>
        Assert.All(KtmmCatalogue.Equations.Where(equation => equation.Variant == PublishedVariant.Constrained), equation =>
            Assert.Equivalent(
                KtmmCatalogue.Get(equation.Key[..equation.Key.LastIndexOf('.')]).Terms.Select(term => term.Regressor),
                equation.Terms.Select(term => term.Regressor),
                strict: true));

    [Fact]
    public void EveryRatioOfTheWrongSignAndEveryMissingRatioHasAReading()
    {
        foreach (PublishedEquation equation in KtmmCatalogue.Equations.Where(equation => equation.DurbinWatson is not null))
        {
            bool odd = equation.Terms.Any(term => term.Statistic is not double ratio || ratio * term.Estimate < 0);
            Assert.True(!odd || equation.Readings.Any(reading => reading.Contains("t-value", StringComparison.Ordinal)), equation.Key);
        }
    }

    [Theory]
    [InlineData("consumer-price.growth", "D7593", "@during(1975) + @during(1993)")]
    [InlineData("exports.level", "D7987T92", "@during(1979) + @during(1987..1992)")]
    [InlineData("money-demand.level", "D9397", "@during(1993..1997)")]
    public void DummiesHaveTheDatesThatTheTextGives(string key, string dummy, string dates)
    {
        PublishedTerm term = KtmmCatalogue.Get(key).Terms.Single(item => item.Regressor == dummy);
        Assert.True(term.IsDummy);
        Assert.Equal(dates, term.Definition.ToString());
    }

    [Fact]
    public void EveryEntryIsAnEquationThatPrintsAndParses()
    {
        foreach (PublishedEquation published in KtmmCatalogue.Equations.Concat(AdamMoneyDemand.Equations))
        {
            Equation equation = published.ToEquation();
            Assert.Equal(equation.ToString(), Equation.Parse(equation.ToString()).ToString());
            Assert.Equal(published.Terms.Select(term => (double?)term.Estimate), equation.Coefficients.Select(coefficient => coefficient.Value));
            Assert.All(equation.Coefficients, coefficient => Assert.Equal(CoefficientBasis.Published, coefficient.Basis));
        }
    }

    [Fact]
    public void EvaluatesFromLevelsUnlessTheDataHoldThePapersSymbol()
    {
        Period first = Period.Annual(1991);
        Databank data = new([new("DGDPREAL", first, [100, 104]), new("CHPI", first, [50, 55]), new("TBRY", first, [16, 17])]);
        PublishedEquation consumption = KtmmCatalogue.Get("Consumption.Growth");
        const double Rest = (1.910231 * 4) + 13.6556 - 2.7769;

        Close.Equal(Rest + (0.2332 * 7), consumption.Evaluate(data)[first + 1], 1e-12);
        Close.Equal(Rest + (0.2332 * 2), consumption.Evaluate(data.With(new Series("INTREAL", first, [1, 2])))[first + 1], 1e-12);
        Assert.True(double.IsNaN(consumption.Evaluate(data)[first]));
    }

    [Fact]
    public void EveryAbsentSeriesIsNamed()
    {
        Databank data = new([new Series("TBRY", Period.Annual(1991), [16, 17])]);
        DataException error = Assert.Throws<DataException>(() => KtmmCatalogue.Get("consumption.growth").Evaluate(data));
        Assert.Equal(["DGDPREAL", "CHPI"], error.Problems.Select(problem => problem.Variable));
        Assert.Equal("consumption.growth", error.Equation);
    }

    [Fact]
    public void PublishedCoefficientsAreNotAppliedAtAnotherFrequency()
    {
        Databank annual = new([new Series("gny", Period.Annual(1991), [11, 12])]);
        Assert.Contains("quarterly", Assert.Throws<DataException>(() => AdamMoneyDemand.Get("2.9").Evaluate(annual)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AnUnknownKeyGetsTheNearest() =>
        Assert.Contains("Did you mean imports.level?", Assert.Throws<ModelException>(() => KtmmCatalogue.Get("import.levels")).Message, StringComparison.Ordinal);

    [Fact]
    public void PrintsTermsStatisticsAndReadings()
    {
        string text = KtmmCatalogue.Get("export-price.growth.constrained").ToString();
        Assert.Matches(@"D95 +-32\.952863 +-3\.9 +@during\(1995\)", text);
        Assert.Contains("n = 24; R² = 0.82", text, StringComparison.Ordinal);
        Assert.Contains("Reading: The coefficient of D95", text, StringComparison.Ordinal);
    }
}
