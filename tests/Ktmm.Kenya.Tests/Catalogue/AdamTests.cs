using System.Globalization;
using System.Text.RegularExpressions;

namespace Ktmm.Kenya.Tests.Catalogue;

public class AdamTests
{
    private static readonly PublishedEquation[] LeastSquares = [AdamMoneyDemand.Get("2.11"), AdamMoneyDemand.Get("2.12"), AdamMoneyDemand.Get("2.13")];

    [Fact]
    public void PartialRSquaredFollowsFromEachRatio()
    {
        Assert.Equal(59, LeastSquares.Sum(equation => equation.Terms.Count));
        foreach (PublishedEquation equation in LeastSquares)
        {
            int freedom = equation.Observations!.Value - equation.Terms.Count;
            foreach (PublishedTerm term in equation.Terms)
            {
                double square = Math.Pow(term.Statistic!.Value, 2);
                Close.Equal(square / (square + freedom), term.PartialRSquared!.Value, 1e-4, $"{equation.Key}, {term.Regressor}");
            }
        }
    }

    [Fact]
    public void EachRatioIsItsCoefficientOverItsErrorToThePrintedDigits()
    {
        foreach (PublishedTerm term in AdamMoneyDemand.Equations.SelectMany(equation => equation.Terms).Where(term => term.Statistic is not null))
        {
            // Each of the three is cut off at four decimals.
            double ratio = term.Statistic!.Value, error = term.StandardError!.Value;
            Assert.InRange(Math.Abs(term.Estimate - (ratio * error)), 0, 1e-4 * (1 + Math.Abs(ratio) + error));
        }
    }

    [SharedTheory]
    [InlineData("2.11")]
    [InlineData("2.12")]
    [InlineData("2.13")]
    [InlineData("2.14")]
    public void EveryNumberOfATableIsTheScans(string key)
    {
        PublishedEquation equation = AdamMoneyDemand.Get(key);
        IEnumerable<string> rows = File.ReadLines(Paths.Shared("papers/adam-1992-money-demand.txt"))
            .SkipWhile(line => !line.StartsWith($"EQ({key})", StringComparison.Ordinal))
            .SkipWhile(line => !line.StartsWith("Variable", StringComparison.Ordinal))
            .Skip(1)
            .TakeWhile(line => line.Length > 0 && !line.Contains('=', StringComparison.Ordinal));

        Assert.Equal(
            rows.SelectMany(row => Regex.Matches(row, @"-?\d*\.\d+")).Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture)),
            equation.Terms.SelectMany(term => new[] { term.Estimate, term.StandardError, term.RobustStandardError, term.Statistic, term.PartialRSquared }).OfType<double>());
    }
}
