namespace Ktmm.Econometrics.Tests.Reference;

/// <summary>Compares whole results with a reference case.</summary>
internal static class ReferenceChecks
{
    public static RegressionResult Fit(this ReferenceCase reference, RegressionOptions options = null) => reference.Equation.Fit(reference.Sample, options);

    public static int Integer(this ReferenceCase reference, string option) => reference.Options.GetProperty(option).GetInt32();

    public static void CheckCoefficients(this ReferenceCase reference, string convention, IEnumerable<CoefficientEstimate> coefficients, double tolerance = 1e-8)
    {
        reference.Check(convention, "coef", coefficients.Select(item => item.Estimate), tolerance);
        reference.CheckErrors(convention, coefficients, tolerance);
    }

    public static void CheckErrors(this ReferenceCase reference, string convention, IEnumerable<CoefficientEstimate> coefficients, double tolerance = 1e-8) =>
        reference.Check(convention, "se", coefficients.Select(item => item.StandardError), tolerance);

    public static void CheckF(this ReferenceCase reference, string convention, TestResult test)
    {
        reference.Check(convention, "F", test.FForm.Statistic);
        reference.Check(convention, "F_df", [test.FForm.DegreesOfFreedom.Value, test.FForm.DenominatorDegreesOfFreedom.Value]);
        reference.Check(convention, "F_p", test.FForm.PValue);
    }

    public static void CheckChiSquare(this ReferenceCase reference, string convention, TestResult test)
    {
        reference.Check(convention, "chi2", test.ChiSquareForm.Statistic);
        reference.Check(convention, "chi2_df", test.ChiSquareForm.DegreesOfFreedom);
        reference.Check(convention, "chi2_p", test.ChiSquareForm.PValue);
    }

    public static void CheckBothForms(this ReferenceCase reference, string convention, TestResult test)
    {
        reference.CheckF(convention, test);
        reference.CheckChiSquare(convention, test);
    }
}
