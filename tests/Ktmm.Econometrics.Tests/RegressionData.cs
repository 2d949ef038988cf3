using Ktmm.Econometrics.Tests.Reference;
using MathNet.Numerics.Distributions;

namespace Ktmm.Econometrics.Tests;

/// <summary>Series that the regression tests share.</summary>
internal static class RegressionData
{
    public static Databank Kenya => ReferenceCase.LoadData("kenya.csv");

    public static Databank Klein => ReferenceCase.LoadData("klein.csv");

    public static Series Annual(string name, params double[] values) => new(name, Period.Annual(2001), values);

    public static Series White(this Random random, string name, int count) => Annual(name, [.. Normal.Samples(random, 0, 1).Take(count)]);

    public static IEnumerable<double> Estimates(this IEnumerable<CoefficientEstimate> coefficients) => coefficients.Select(item => item.Estimate);

    public static IEnumerable<double> Errors(this IEnumerable<CoefficientEstimate> coefficients) => coefficients.Select(item => item.StandardError);

    public static void AllClose(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-8)
    {
        Assert.Equal(expected.Count(), actual.Count());
        Assert.All(expected.Zip(actual), pair => Close.Equal(pair.First, pair.Second, tolerance, floor: 1e-4));
    }

    /// <summary>The failure of some work, whose message must hold each phrase.</summary>
    public static EstimationException Refused(Func<object> work, params string[] phrases)
    {
        EstimationException failure = Assert.Throws<EstimationException>(work);
        Assert.All(phrases, phrase => Assert.Contains(phrase, failure.Message, StringComparison.Ordinal));
        return failure;
    }
}
