using System.Globalization;

namespace Ktmm.Reporting.Charts;

/// <summary>The vertical axis: round values, 1, 2 or 5 times a power of ten apart, that enclose the data.</summary>
internal sealed class ValueAxis
{
    private const int MostSteps = 6;

    public ValueAxis(double lowest, double highest)
    {
        // A flat line, or one that moves only by rounding, gets some room on each side.
        double size = Math.Max(Math.Abs(lowest), Math.Abs(highest));
        if (size < 1e-300)
        {
            (lowest, highest) = (-1, 1);
        }
        else if (highest - lowest <= 1e-10 * size)
        {
            (lowest, highest) = (lowest - (size / 10), highest + (size / 10));
        }

        double least = (highest - lowest) / MostSteps;
        int exponent = (int)Math.Floor(Math.Log10(least));
        double multiple = (least / Math.Pow(10, exponent)) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
        double step = multiple * Math.Pow(10, exponent);
        exponent += multiple == 10 ? 1 : 0;

        // The slack keeps a value a hair past a tick from adding a step.
        double first = Math.Floor((lowest / step) + 1e-6), last = Math.Ceiling((highest / step) - 1e-6);
        (Bottom, Top) = (first * step, last * step);
        size = Math.Max(Math.Abs(Bottom), Math.Abs(Top));
        string format = size is >= 1e12 or < 1e-5
            ? "0." + new string('0', Math.Max(0, (int)Math.Floor(Math.Log10(size)) - exponent)) + "e0"
            : Invariant($"N{Math.Max(0, -exponent)}");
        Ticks = [.. Enumerable.Range(0, (int)(last - first) + 1).Select(index => (first + index) * step)
            .Select(value => (value, value == 0 ? "0" : value.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−')))];
    }

    public double Bottom { get; }

    public double Top { get; }

    public IReadOnlyList<(double Value, string Label)> Ticks { get; }
}
