using System.Globalization;
using Ktmm.Econometrics.Cointegration;
using Ktmm.Econometrics.UnitRoots;

namespace Ktmm.Econometrics.Tests.TimeSeries;

/// <summary>The figures in Geda et al. (2001) and Adam (1992) that need no data.</summary>
public class PublishedFiguresTests
{
    [Theory]
    [InlineData(Deterministic.Constant, 24, -3.73, -2.99)]
    [InlineData(Deterministic.Constant, 26, -3.71, -2.98)]
    [InlineData(Deterministic.Trend, 26, -4.35, -3.59)]
    public void UnitRootCriticalValuesAreGedas(Deterministic terms, int observations, double onePercent, double fivePercent)
    {
        Series walk = new Simulated(1).Walk("x", observations + 1);
        foreach (UnitRootResult result in new[] { UnitRoot.Adf(walk, terms, 0), UnitRoot.PhillipsPerron(walk, terms) })
        {
            Assert.Equal(onePercent, result.CriticalValues.OnePercent, 0.01);
            Assert.Equal(fivePercent, result.CriticalValues.FivePercent, 0.01);
        }
    }

    // Adam's table 2(a) is Fuller's, whose sample size counts the first value.
    [Theory]
    [InlineData(25, -3.00)]
    [InlineData(50, -2.93)]
    [InlineData(100, -2.89)]
    [InlineData(100_000, -2.86)]
    public void DickeyFullerCriticalValuesAreAdams(int values, double fivePercent) =>
        Assert.Equal(fivePercent, DickeyFullerDistribution.CriticalValues(Deterministic.Constant, 1, values - 1).FivePercent, 0.01);

    [Theory]
    [InlineData(JohansenCase.UnrestrictedConstant, "124.24 94.15 68.52 47.21 29.68 15.41 3.76", "133.57 103.18 76.07 54.46 35.65 20.04 6.65")]
    [InlineData(JohansenCase.None, "39.89 24.31 12.53 3.84", "45.58 29.75 16.31 6.51")]
    public void JohansenCriticalValuesAreGedas(JohansenCase model, string fivePercent, string onePercent)
    {
        Simulated draw = new(1);
        JohansenResult result = Johansen.Test(Numbers(fivePercent).Select((_, index) => draw.Walk($"x{index}", 40)), model);
        Assert.Equal(Numbers(fivePercent), result.Trace.Select(test => test.CriticalValues.FivePercent));
        Assert.Equal(Numbers(onePercent), result.Trace.Select(test => test.CriticalValues.OnePercent));
    }

    [Theory]
    [InlineData(5, 22, "0.92 0.79 0.53 0.30 0.02", "115.95 59.49 24.94 8.31 0.38")]
    [InlineData(10, 22, "0.976146 0.909045 0.852242 0.626632 0.285489 0.209565", "211.24 129.05 76.31 34.24 12.57 5.17")]
    [InlineData(15, 23, "0.921744 0.892533 0.619812 0.177108 0.055652", "137.95 79.35 28.04 5.80 1.32")]
    [InlineData(18, 24, "0.79 0.74 0.33 0.19 0.01", "84.86 47.22 15.05 5.34 0.22")]
    [InlineData(23, 24, "0.793 0.652 0.439 0.005", "77.15 39.34 14.02 0.13")]
    [InlineData(28, 23, "0.94 0.77 0.62 0.48 0.34 0.25 0.04", "153.3 88.1 54.43 32.4 17.37 7.7 0.88")]
    [InlineData(32, 23, "0.76 0.50 0.22 0.0002", "54.73 21.49 5.74 0.005")]
    [InlineData(38, 18, "0.56 0.42 0.38", "32.92 18.33 8.63")]
    [InlineData(43, 22, "0.842 0.58 0.01", "60.23 19.38 0.21")]
    [InlineData(48, 21, "0.80 0.51 0.36 0.07", "59.85 25.83 10.92 1.5")]
    [InlineData(51, 23, "0.84 0.60 0.20 0.13", "71.3 29.36 8.37 3.16")]
    [InlineData(58, 19, "0.76 0.45 0.01", "38.6 11.45 0.14")]
    public void TraceStatisticsFollowFromGedasEigenvalues(int table, int observations, string eigenvalues, string traces)
    {
        double[] Trace(int rounding) =>
        [
            .. RankTestResult.Trace([.. Numbers(eigenvalues, rounding).Select(value => -Math.Log(1 - value))], JohansenCase.UnrestrictedConstant, observations, observations)
                .Select(test => test.Statistic),
        ];

        (double[] low, double[] high) = (Trace(-1), Trace(1));
        for (int rank = 0; rank < low.Length; rank++)
        {
            Assert.True(Numbers(traces, 1)[rank] >= low[rank] && Numbers(traces, -1)[rank] <= high[rank], $"Table {table}, rank {rank}: not in {low[rank]} to {high[rank]}");
        }
    }

    // Two independent sources, so a cell in the wrong row or column would show. They cannot agree closely:
    // Osterwald-Lenum drew 6,000 walks of 400 steps, and his 3.84 for one trend is 7.5% short of the true 4.13.
    [Fact]
    public void OsterwaldLenumIsNearDoornikInEveryCell()
    {
        static void Near(CriticalValues table, Func<double, double> pValue)
        {
            Assert.InRange(0.05, pValue(table.FivePercent * 1.08), pValue(table.FivePercent / 1.08));
            Assert.InRange(0.01, pValue(table.OnePercent * 1.08), pValue(table.OnePercent / 1.08));
        }

        foreach (JohansenCase model in Enum.GetValues<JohansenCase>())
        {
            for (int trends = 1; trends <= OsterwaldLenum.MostTrends; trends++)
            {
                Near(OsterwaldLenum.Trace(model, trends), statistic => Doornik.Trace(statistic, model, trends));
                Near(OsterwaldLenum.MaximumEigenvalue(model, trends), statistic => Doornik.MaximumEigenvalue(statistic, model, trends));
            }
        }
    }

    /// <summary>Printed numbers, each moved up or down by half of its last digit if asked.</summary>
    private static double[] Numbers(string text, int rounding = 0) =>
        [.. text.Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture) + (rounding * 0.5 * Math.Pow(10, -word.Split('.')[1].Length)))];
}
