using System.Xml.Linq;
using static Ktmm.Reporting.Tests.Examples;

namespace Ktmm.Reporting.Tests;

public class ChartTests
{
    [Fact]
    public void ALineBreaksAtAGapAndALoneValueIsADot()
    {
        Picture picture = new(Chart.OfSeries([Annual("gdp", 1, -2, 4, double.NaN, 3).With(unit: "Shillings")]));

        picture.Shows(Assert.Single(picture.All("polyline")), 1, -2, 4);
        XElement dot = Assert.Single(picture.All("circle"));
        Assert.Equal(3, picture.ValueAt(Picture.At(dot, "cy")), 0.01);
        Assert.Equal(Picture.At(picture.PeriodLabels.Single(label => label.Value == "2005"), "x"), Picture.At(dot, "cx"), 0.1);
        Assert.Subset(picture.Texts.ToHashSet(), new HashSet<string> { "gdp", "Shillings", "Year" });
    }

    [Fact]
    public void TheFanHoldsItsQuantilesAndOpensFromHistory()
    {
        Picture picture = new(Chart.OfFan(Fan, "y"));
        XElement[] bands = [.. picture.All("polygon")];

        picture.Shows(bands[0], 49, 275, 275, 275, -175, -175, -175, 49);
        picture.Shows(bands[2], 49, 175, 175, 175, -75, -75, -75, 49);
        picture.Shows(picture.All("polyline").First(), 48, 49);
        Assert.Contains("Forecast from 2003", picture.Texts);
        double Year(string year) => Picture.At(picture.PeriodLabels.Single(label => label.Value == year), "x");
        Assert.InRange(Picture.At(picture.All("rect").ElementAt(1), "x"), Year("2002") + 1, Year("2003") - 1);
    }

    [Fact]
    public void BarsStackAwayFromZeroAndSmallPartsAreJoined()
    {
        Simulator simulator = Simulator.Compile(MacroModel.Parse("y = 9*a - 8*b + 7*c - 6*e + 5*f + 4*g + h + 2*k"));
        Solution Solve(double value) => simulator.Solve(new("abcefghk".Select(name => Annual($"{name}", value))), Period.Annual(2001));
        Picture picture = new(Chart.OfAttribution(simulator.AttributeToTerms("y", Solve(1).Compare(Solve(0)))));
        IEnumerable<(double, double)> bars = picture.All("rect").Skip(1).Take(7).Reverse()
            .Select(bar => (Math.Round(picture.ValueAt(Picture.At(bar, "y") + Picture.At(bar, "height"))), Math.Round(picture.ValueAt(Picture.At(bar, "y")))));

        Assert.Equal([(0, 9), (-8, 0), (9, 16), (-14, -8), (16, 21), (21, 25), (25, 28)], bars);
        Assert.Contains("2 other parts", picture.Texts);
    }

    [Fact]
    public void RegressionChartsDrawTheirResults()
    {
        static void Check(Chart chart, Series line, Series? upper = null, Series? lower = null)
        {
            Picture picture = new(chart);
            picture.Shows(picture.All("polyline").First(), line.Values.Where(double.IsFinite));
            if (upper is not null)
            {
                picture.Shows(Assert.Single(picture.All("polygon")), upper.Values.Concat(lower!.Values.Reverse()).Where(double.IsFinite));
            }
        }

        RecursiveResult result = Recursive;
        Check(Chart.OfFit(result.Regression), Klein["cons"]);
        Check(Chart.OfCusum(result), result.Cusum.Path, result.Cusum.Upper, result.Cusum.Lower);
        Check(Chart.OfCusumOfSquares(result), result.CusumOfSquares.Path, result.CusumOfSquares.Upper, result.CusumOfSquares.Lower);
        Check(Chart.OfRecursiveCoefficient(result["gnp"]), result["gnp"].Estimate, result["gnp"].Upper, result["gnp"].Lower);
        Check(Chart.OfOneStepChow(result), result.OneStepChow.Path / result.OneStepChow.Upper);
        Check(Chart.OfDifferences(Policy, ["y"]), Annual("percent", 10, 10, 10));

        // One more is in the legend.
        Assert.Equal(result.OneStepChow.Crossings.Count + 1, new Picture(Chart.OfOneStepChow(result)).All("circle").Count());
    }

    [Theory]
    [InlineData("2001..2003", "2001 2002 2003")]
    [InlineData("1961..2024", "1970 1980 1990 2000 2010 2020")]
    [InlineData("2020Q2..2021Q1", "2020Q2 2020Q3 2020Q4 2021Q1")]
    [InlineData("2020Q2..2022Q3", "2020Q3 2021Q1 2021Q3 2022Q1 2022Q3")]
    [InlineData("2020M02..2021M02", "2020M04 2020M07 2020M10 2021M01")]
    [InlineData("2018M07..2022M06", "2019 2020 2021 2022")]
    [InlineData("2020M05", "2020M05")]
    public void TicksFallOnTheCalendar(string range, string labels) =>
        Assert.Equal(labels, string.Join(' ', new Picture(Chart.OfSeries([Series.Trend(PeriodRange.Parse(range))])).PeriodLabels.Select(label => label.Value)));

    [SeededProperty]
    public void AnyScaleGetsDistinctLabelsThatEncloseTheData(int level, int spread, sbyte power, byte narrowness)
    {
        double low = level * Math.Pow(10, power), high = low + (Math.Abs(spread) * Math.Pow(10, power - (narrowness % 16)));
        Picture picture = new(Chart.OfSeries([Annual("x", low, high)]));

        Assert.InRange(picture.ValueLabels.Length, 3, 8);
        Assert.Distinct(picture.ValueLabels.Select(label => label.Value));
        picture.Shows(picture.All("polyline").Single(), low, high);
        Assert.All(picture.All("polyline").Single().Attribute("points")!.Value.Split(' '), point => Assert.DoesNotContain("-", point, StringComparison.Ordinal));
    }

    [Fact]
    public void LongAndHostileTextWrapsAndStaysText()
    {
        string name = "<script>" + new string('W', 60), title = string.Join(' ', Enumerable.Repeat("consumption\u0001", 20));
        Picture picture = new(Chart.OfSeries([Annual(name, 1, 2), Annual("b", 2, 1)]).With(title, width: 280));

        Assert.Empty(picture.All("script"));
        Assert.Contains(name, string.Concat(picture.Texts), StringComparison.Ordinal);

        // Arial's W is 0.944 of the font's size.
        Assert.All(picture.All("text"), text => Assert.True(Picture.At(text, "x") + (text.Value.Count('W') * 0.944 * Picture.At(text, "font-size")) <= 280));
        Assert.All(picture.All("text"), text => Assert.InRange(Picture.At(text, "y"), 10, Picture.At(picture.Root, "height") - 5));
    }

    [Fact]
    public void WhatCannotBeDrawnIsRefused()
    {
        Assert.Equal("x", Assert.Throws<DataException>(() => Chart.OfSeries([Annual("x", double.NaN)])).Problems[0].Variable);
        Assert.Equal(Period.Annual(2002), Assert.Throws<DataException>(() => Chart.OfSeries([Annual("x", 1, double.MaxValue)])).Problems[0].Period);
        Assert.Throws<DataException>(() => Chart.OfSeries([]));
        Assert.Throws<DataException>(() => Chart.OfSeries([Annual("x", 1)]).With(width: 10));
    }
}
