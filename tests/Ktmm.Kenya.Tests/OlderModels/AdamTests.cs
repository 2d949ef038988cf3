using System.Globalization;
using System.Text.RegularExpressions;
using Ktmm.Solver;

namespace Ktmm.Kenya.Tests.OlderModels;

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

    [Fact]
    public void TheFinalModelHasTheImpactEffectsOfItsTableAndTheLongRunOfTheCointegratingRegression()
    {
        PeriodRange all = PeriodRange.Parse("1973Q1..2039Q4"), range = PeriodRange.Parse("1975Q1..2039Q4");
        Databank data = new([Series.Constant("mp", all, 8), Series.Constant("gny", all, 11), Series.Constant("p", all, 0), Series.Constant("rtb", all, 0.02), Series.Constant("ex", all, 2)]);
        Simulator simulator = Simulator.Compile(AdamMoneyDemand.Model());
        Solution baseline = simulator.Solve(data, range);
        Series Response(string variable) => simulator.Solve(data, range, Scenario.Empty.Shift(variable, 1, range)).Compare(baseline).Difference("mp");

        Close.Equal(0, Response("gny")[range.First], 1e-12);
        Close.Equal(0.292 * 1.14, Response("gny")[range.First + 1], 1e-12);
        Close.Equal(1.14, Response("gny")[range.Last], 1e-8);
        Close.Equal(-1.3588, Response("p")[range.First], 1e-12);
        Close.Equal(0, Response("p")[range.Last], 1e-8);
        Close.Equal(-3.2928, Response("rtb")[range.First + 1], 1e-12);

        // With nothing growing, the error-correction term must offset the constant and the mean seasonal term.
        Close.Equal((0.1105 - ((0.1389 + 0.1494 + 0.0689) / 4)) / 0.292, baseline["ecm"].MovingAverage(4)[range.Last], 1e-8);
    }

    [Fact]
    public void EachModelDescribesExactlyTheVariablesThatItUses() =>
        Assert.All(AdamMoneyDemand.Equations, equation => Assert.Empty(AdamMoneyDemand.Model(equation.Key).Check()));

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
