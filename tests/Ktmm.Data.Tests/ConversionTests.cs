using FsCheck;

namespace Ktmm.Data.Tests;

public class ConversionTests
{
    private const double NA = double.NaN;

    private static readonly Series Annual = new("y", Period.Annual(2001), [500, 400, 300, 400]) { Unit = "KSh", Provenance = new(ProvenanceKind.Observed, "KNBS") };
    private static readonly Series Seasonal = new("z", Period.Quarterly(2001, 1), Enumerable.Repeat<double[]>([50, 100, 150, 100], 4).SelectMany(year => year));

    [Theory]
    [InlineData(Aggregation.Sum, new[] { NA, 18, NA, NA })]
    [InlineData(Aggregation.Mean, new[] { NA, 4.5, NA, NA })]
    [InlineData(Aggregation.First, new[] { NA, 3, 7, 11 })]
    [InlineData(Aggregation.Last, new[] { 2, 6, 10, NA })]
    public void IncompleteYearsNeverPassAsWhole(Aggregation aggregation, double[] expected)
    {
        Series annual = new Series("x", Period.Quarterly(2000, 3), [1, 2, 3, 4, 5, 6, 7, NA, 9, 10, 11]).Aggregate(Frequency.Annual, aggregation);
        Assert.Equal(PeriodRange.Parse("2000..2003"), annual.Range);
        Assert.Equal(expected, annual.Values);
    }

    [Fact]
    public void MonthsMakeQuarters()
    {
        Series quarterly = new Series("x", Period.Monthly(2000, 10), [1, 2, 3, 4, 5, 6]).Aggregate(Frequency.Quarterly, Aggregation.Sum);
        Assert.Equal((6, 15), (quarterly[Period.Quarterly(2000, 4)], quarterly[Period.Quarterly(2001, 1)]));
    }

    // Expected paths: the dense Lagrangian system of the same problem, solved by NumPy.
    [Fact]
    public void SmoothFlowMinimisesSquaredChanges() => AssertPath(
        Annual.Interpolate(Frequency.Quarterly, Aggregation.Sum),
        129.241726016, 127.54503561, 124.151654797, 119.061583578, 112.274821952, 104.650188521, 96.1876832845, 86.8873062421,
        76.7490573942, 71.9941348974, 72.6225387516, 78.6342689568, 90.0293255132, 98.5756179305, 104.273146209, 107.121910348);

    [Fact]
    public void IndicatorGivesItsSeasonalPattern() => AssertPath(
        Annual.Interpolate(Frequency.Quarterly, Aggregation.Sum, new() { Indicator = Seasonal }),
        64.3231837084, 127.788398613, 187.821738301, 120.066679377, 56.6014644729, 106.058857175, 147.53121409, 89.8084642616,
        40.3510715592, 74.0038028888, 108.182136729, 77.4629888232, 43.8102574937, 96.5083503811, 154.285206351, 105.396185775);

    [Fact]
    public void StockRunsStraightBetweenReadingsAndNotAcrossAGap()
    {
        Series stock = new("m", Period.Annual(2001), [4, 12, NA, 20]);
        Assert.Equal([NA, NA, NA, 4, 6, 8, 10, 12, NA, NA, NA, NA, NA, NA, NA, 20], stock.Interpolate(Frequency.Quarterly, Aggregation.Last).Values.ToArray());
        Assert.Equal([4, 6, 8, 10, 12, NA, NA, NA, NA, NA, NA, NA, 20, NA, NA, NA], stock.Interpolate(Frequency.Quarterly, Aggregation.First).Values.ToArray());
    }

    [Fact]
    public void StepsShareOutEachYear()
    {
        InterpolationOptions steps = new() { Method = InterpolationMethod.Step };
        Assert.Equal([125, 125, 125, 125, 100], Annual.Interpolate(Frequency.Quarterly, Aggregation.Sum, steps).Values.Take(5));
        Assert.Equal([62.5, 125, 187.5, 125, 50], Annual.Interpolate(Frequency.Quarterly, Aggregation.Sum, steps with { Indicator = Seasonal }).Values.Take(5));
    }

    [SeededProperty]
    public void AggregatingUndoesInterpolating(NonEmptyArray<int> values, Aggregation aggregation, InterpolationMethod method, bool monthly)
    {
        Series annual = new("x", Period.Annual(1990), values.Get.Select((value, index) => index > 0 && value % 7 == 0 ? NA : value));
        Series back = annual.Interpolate(monthly ? Frequency.Monthly : Frequency.Quarterly, aggregation, new() { Method = method }).Aggregate(Frequency.Annual, aggregation);
        Close.Equal(annual, back, 1e-12);
        Assert.Equal(annual.Values.Select(double.IsNaN), back.Values.Select(double.IsNaN));
    }

    [Fact]
    public void InterpolatedValuesAreNotObserved()
    {
        Series quarterly = Annual.Interpolate(Frequency.Quarterly, Aggregation.Sum);
        Assert.Equal(("y", "KSh", ProvenanceKind.Derived), (quarterly.Name, quarterly.Unit, quarterly.Provenance.Kind));
        Assert.Contains("interpolated", quarterly.Provenance.Source, StringComparison.Ordinal);
    }

    [Fact]
    public void WrongDirectionAndShortIndicatorAreRefused()
    {
        Assert.Contains("Use Interpolate", Assert.Throws<DataException>(() => Annual.Aggregate(Frequency.Monthly, Aggregation.Sum)).Message, StringComparison.Ordinal);
        Assert.Contains("Use Aggregate", Assert.Throws<DataException>(() => Seasonal.Interpolate(Frequency.Annual, Aggregation.Sum)).Message, StringComparison.Ordinal);
        InterpolationOptions options = new() { Indicator = Seasonal.Slice(PeriodRange.Parse("2001Q1..2004Q3")) };
        DataException error = Assert.Throws<DataException>(() => Annual.Interpolate(Frequency.Quarterly, Aggregation.Sum, options));
        Assert.Equal(("z", Period.Quarterly(2004, 4)), (error.Variable, error.Period));
    }

    private static void AssertPath(Series actual, params double[] expected) => Close.Equal(new("expected", Period.Quarterly(2001, 1), expected), actual, 1e-11);
}
