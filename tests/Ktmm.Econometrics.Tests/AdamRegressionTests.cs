using System.Globalization;
using static Ktmm.Econometrics.Tests.RegressionData;

namespace Ktmm.Econometrics.Tests;

// Figures of Adam (1992) that need none of his data.
public class AdamRegressionTests
{
    [Theory]
    [InlineData("2.11", 60, 34)]
    [InlineData("2.12", 60, 15)]
    [InlineData("2.13", 61, 10)]
    public void PartialRSquaredFollowsFromEachTRatio(string equation, int observations, int coefficients)
    {
        double[][] rows = [.. File.ReadLines(Paths.Fixture("econometrics/adam_partial_r2.csv")).Select(line => line.Split(',')).Where(row => row[0] == equation)
            .Select(row => row.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];

        Assert.Equal(coefficients, rows.Length);
        Assert.All(rows, row => Close.Equal(row[2], new CoefficientEstimate("x", row[1], 1, observations - coefficients).PartialRSquared.Value, 6e-5));
    }

    [Theory]
    [InlineData(0.0266, 34, -5.769159)]
    [InlineData(0.0301, 15, -6.268027)]
    public void TheSchwarzCriterionFollowsFromSigmaWithinItsRounding(double sigma, int coefficients, double printed)
    {
        double Schwarz(double value) => new InformationCriteria(value * value * (60 - coefficients), 60, coefficients).LogVarianceSchwarz;
        Assert.InRange(printed, Schwarz(sigma - 5e-5), Schwarz(sigma + 5e-5));
    }

    [Fact]
    public void DegreesOfFreedomAreThoseUnderTheFinalEquation()
    {
        Random random = new(1992);
        PeriodRange sample = PeriodRange.Parse("1974Q2..1989Q2");
        Series Noise(int index) => new(FormattableString.Invariant($"x{index}"), sample.First, random.White("x", sample.Count).Values);
        RegressionResult fit = Ols.Fit(Noise(0), [.. Enumerable.Range(1, 6).Select(Noise), .. Enumerable.Range(1, 3).Select(season => Series.SeasonalDummy(sample, season))]);

        Assert.Equal(["F(9, 51)", "F(1, 50)", "F(15, 35)"], new[] { fit.FTest, fit.Reset(), fit.White(convention: FConvention.PcGive) }.Select(test => test.FForm.Label));
        Assert.Equal(["F(1, 50)", "F(2, 49)", "F(3, 48)", "F(4, 47)"], Enumerable.Range(1, 4).Select(order => fit.BreuschGodfrey(order).FForm.Label));
        Assert.Equal(["F(1, 49)", "F(2, 47)", "F(3, 45)", "F(4, 43)"], Enumerable.Range(1, 4).Select(order => fit.Arch(order, FConvention.PcGive).FForm.Label));
    }

    [Fact]
    public void WhitesStatisticHasThePrintedPValue() => Close.Equal(0.9429, TestResult.F("White", 0.4648, 15, 35).PValue, 5e-5);
}
