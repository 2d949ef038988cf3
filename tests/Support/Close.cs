namespace Ktmm.Tests.Support;

/// <summary>Compares numbers as <c>|actual - expected| / max(floor, |expected|)</c>. NaN never passes.</summary>
internal static class Close
{
    public static void Equal(double expected, double actual, double tolerance, string? what = null, double floor = 1)
    {
        double error = Math.Abs(actual - expected) / Math.Max(floor, Math.Abs(expected));
        if (!(error <= tolerance))
        {
            Assert.Fail(FormattableString.Invariant($"{what}: expected {expected:R}, got {actual:R} (error {error:G3} > {tolerance:G3})."));
        }
    }

    /// <summary>Compares over every period in which <paramref name="expected"/> has a value.</summary>
    public static void Equal(Series expected, Series actual, double tolerance)
    {
        Period[] periods = [.. expected.Range.Where(period => !double.IsNaN(expected[period]))];
        Assert.NotEmpty(periods);
        foreach (Period period in periods)
        {
            Equal(expected[period], actual[period], tolerance, $"{expected.Name} in {period}");
        }
    }
}
