using Ktmm.Econometrics;
using Ktmm.Model;

namespace Ktmm.Kenya.Tests.Catalogue;

public class ReestimationTests
{
    private static readonly PeriodRange Years = PeriodRange.Parse("1960..2020");

    public static TheoryData<string> Keys => [.. KtmmCatalogue.Equations.Concat(AdamMoneyDemand.Equations).Select(equation => equation.Key)];

    [Theory]
    [MemberData(nameof(Keys))]
    public void EveryEntryRecoversItsCoefficientsFromDataThatObeyIt(string key)
    {
        PublishedEquation published = KtmmCatalogue.Equations.Concat(AdamMoneyDemand.Equations).Single(equation => equation.Key == key);

        ReestimationResult result = published.Estimate(
            ObedientData(published), new() { Sample = published.Form == PublishedForm.ErrorCorrection ? PeriodRange.Parse("1961Q3..1999Q4") : null });

        foreach (ReestimatedTerm term in result.Terms)
        {
            Close.Equal(term.Published.Estimate, term.Reestimated!.Estimate, 1e-4, term.Published.Regressor);
        }

        Assert.Equal(published.SumToOne.Count > 0, result.Regression.RestrictionTest is not null);
        Assert.Equal(published.Instruments.Count > 0, result.Regression.Method == EstimationMethod.TwoStageLeastSquares);
    }

    [Fact]
    public void ADummyOutsideTheSampleIsLeftOutWithAWarning()
    {
        PublishedEquation published = KtmmCatalogue.Get("consumption.growth");

        ReestimationResult result = published.Estimate(ObedientData(published), new() { Sample = PeriodRange.Parse("1990..2020") });

        Assert.Null(result.Terms.Single(term => term.Published.Regressor == "D8185").Reestimated);
        Assert.Contains(result.Warnings, warning => warning.Variable == "D8185");
        Assert.Equal(31, result.Regression.Observations);
        Assert.Matches(@"DGDPRP +1\.91023 +4\.80 +1\.91023", result.ToString());
    }

    [Fact]
    public void ADummyThatRepeatsAnotherInTheSampleIsLeftOutWithAWarning()
    {
        PublishedEquation published = KtmmCatalogue.Get("consumer-price.growth");

        ReestimationResult result = published.Estimate(ObedientData(published), new() { Sample = PeriodRange.Parse("1990..2020") });

        Assert.Equal("D7593", result.Warnings[0].Variable);
        Close.Equal(11.09307764 + 5.88651257, result.Regression.Coefficients["D93"].Estimate, 1e-6);
    }

    [Fact]
    public void KenyasDatabankHasTheSeriesOfEveryKtmmEntry()
    {
        Databank data = KenyaData.Embedded();

        Assert.All(KtmmCatalogue.Equations.Where(equation => equation.Source == PublishedSource.Ktmm), equation =>
            Assert.All(equation.Evaluate(data, PeriodRange.Parse("1974..1997")).Values, value => Assert.True(double.IsFinite(value))));
    }

    [Fact]
    public void AnAssumedSeriesIsRefusedOnTheLeftAndReportedOnTheRight()
    {
        PublishedEquation published = KtmmCatalogue.Get("consumption.growth");
        Databank data = ObedientData(published);
        Databank Assume(string name) => data.With(data[name].With(provenance: new(ProvenanceKind.Assumed, "a rule")));

        Assert.Equal("CHQP", Assert.Throws<EstimationException>(() => published.Estimate(Assume("CHQP"))).Variable);
        Assert.Contains(published.Estimate(Assume("TBRY")).Warnings, warning => warning.Variable == "INTREAL");
    }

    /// <summary>Random positive inputs, and a dependent series that is the published right side plus a tiny error.</summary>
    private static Databank ObedientData(PublishedEquation published)
    {
        Random random = new(1);
        PeriodRange range = published.Frequency == Frequency.Annual ? Years : PeriodRange.Parse("1960Q1..1999Q4");

        // Consumer prices must rise every year, since one regressor is the logarithm of inflation.
        Series Draw(string name) => Series.Generate(name, range, period => Math.Exp((name == "CHPI" ? 0.1 * (period - range.First) : 0) + (0.09 * random.NextDouble())));

        // Giving the left side and its lags as series of their own keeps each equation a plain regression.
        string[] given = [.. new[] { published.Left, "INFNY1", "DINFNY1", "NETOIL", "lrusd" }.Where(name => name.All(char.IsAsciiLetterOrDigit))];
        Databank data = new(given.Select(Draw));
        Equation equation = published.ToEquation(data);
        data = data.With(new MacroModel([equation]).Exogenous.Append(equation.Variable).Select(Draw));
        if (published.Form == PublishedForm.ErrorCorrection)
        {
            return Simulated(published, data, random);
        }

        Series left = published.Evaluate(data) + Series.Generate("error", range, _ => 1e-9 * random.NextDouble());
        Series level = published.Left switch
        {
            string text when text.StartsWith("log(PI", StringComparison.Ordinal) => left.Exp() * data["PGDPFC"],
            string text when text.StartsWith("log(", StringComparison.Ordinal) => left.Exp(),
            "dlog(CPI)" => Series.Generate("CPI", range, period => Math.Exp(range.Skip(1).TakeWhile(earlier => earlier <= period).Sum(earlier => left[earlier]))),
            _ => left,
        };
        return data.With(level.With(equation.Variable));
    }

    private static Databank Simulated(PublishedEquation published, Databank data, Random random)
    {
        foreach (Period period in data.Range!.Value.Skip(6))
        {
            double next = data["mp"][period - 1] + published.Evaluate(data, period)[period] + (1e-9 * random.NextDouble());
            data = data.Overlay(new Series("mp", period, [next]));
        }

        return data;
    }
}
