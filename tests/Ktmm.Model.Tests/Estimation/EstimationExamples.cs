using Ktmm.Econometrics;

namespace Ktmm.Model.Tests.Estimation;

/// <summary>Klein's data, and the checks that the estimation tests share.</summary>
internal static class EstimationExamples
{
    public const string Consumption = "behavioural cons = a0 + a1*prof + a2*wpriv\n";
    public const string Free = Consumption + "coefficients a0, a1, a2\n";

    public static Databank KleinData { get; } = Databank.Load(Paths.Fixture("klein/data.csv"));

    public static Series Cons => KleinData["cons"];

    public static Series Prof => KleinData["prof"];

    public static Series Wpriv => KleinData["wpriv"];

    public static EquationEstimate Estimate(string text, EstimationOptions options = null, Databank data = null) =>
        MacroModel.Parse(text).Estimate(data ?? KleinData, options).Equations[0];

    public static void Same(RegressionResult expected, RegressionResult actual, double tolerance = 1e-9)
    {
        Assert.Equal((expected.Sample, expected.DegreesOfFreedom, expected.Coefficients.Count), (actual.Sample, actual.DegreesOfFreedom, actual.Coefficients.Count));
        Close.Equal(expected.Residuals, actual.Residuals, tolerance);
        foreach ((CoefficientEstimate wanted, CoefficientEstimate found) in expected.Coefficients.Zip(actual.Coefficients))
        {
            Close.Equal(wanted.Estimate, found.Estimate, tolerance, found.Name);
            Close.Equal(wanted.StandardError, found.StandardError, tolerance, found.Name);
        }
    }
}
