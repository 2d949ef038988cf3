using System.Globalization;
using System.Xml.Linq;

namespace Ktmm.Reporting.Tests;

/// <summary>Reads a chart back as a person would: by the labels on its axes.</summary>
internal sealed class Picture(Chart chart)
{
    public XElement Root { get; } = XElement.Parse(chart.ToSvg());

    public IEnumerable<string> Texts => All("text").Select(text => text.Value);

    public XElement[] PeriodLabels => [.. All("text").Where(text => (string?)text.Attribute("text-anchor") == "middle").SkipLast(1)];

    public XElement[] ValueLabels => [.. All("text").Where(text => (string?)text.Attribute("text-anchor") == "end")];

    public static double At(XElement element, string attribute) => (double)element.Attribute(attribute)!;

    public IEnumerable<XElement> All(string name) => Root.Elements().Where(element => element.Name.LocalName == name);

    /// <summary>The value at a height, from the first and last labels and the grid lines drawn just before them.</summary>
    public double ValueAt(double y)
    {
        static (double Y, double Value) Tick(XElement label) =>
            (At((XElement)label.PreviousNode!, "y1"), Number(label.Value.Replace('−', '-').Replace(",", "", StringComparison.Ordinal)));
        var (low, high) = (Tick(ValueLabels[0]), Tick(ValueLabels[^1]));
        return low.Value + ((y - low.Y) / (high.Y - low.Y) * (high.Value - low.Value));
    }

    /// <summary>Asserts the values at the corners of a line or an area, to a thousandth of the axis.</summary>
    public void Shows(XElement shape, params IEnumerable<double> expected)
    {
        double[] drawn = [.. shape.Attribute("points")!.Value.Split(' ').Select(point => ValueAt(Number(point.Split(',')[1])))];
        Assert.Equal(expected, drawn, (left, right) => Math.Abs(left - right) <= Math.Abs(ValueAt(0) - ValueAt(0.2)));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
