using Ktmm.Econometrics.Tests.Reference;

namespace Ktmm.Econometrics.Tests;

public class EstimatorReferenceTests
{
    public static TheoryData<string> Cases(string topic) => ReferenceCase.Ids(topic);

    [Theory]
    [MemberData(nameof(Cases), "systems")]
    public void SystemsMatchThePeers(string id)
    {
        ReferenceCase reference = ReferenceCase.Get("systems", id);
        SystemEquation[] equations = [.. reference.Json.GetProperty("equations").EnumerateArray()
            .Select(text => ReferenceEquation.Parse(text.GetString(), reference.Data)).Select(item => new SystemEquation(item.Dependent, item.Regressors))];
        SystemOptions options = new() { Sample = reference.Sample, Iterate = reference.Options.GetProperty("iterate").GetBoolean() };

        SystemResult system = reference.Options.GetProperty("method").GetString() == "sur"
            ? SeeminglyUnrelated.Fit(equations, options)
            : ThreeStageLeastSquares.Fit(equations, reference.Terms(reference.Options.GetProperty("instruments")), options);

        reference.CheckCoefficients("sigma_n", system.Coefficients);
        reference.Check("sigma_n", "rss", system.Equations.Select(fit => fit.ResidualSumOfSquares));
    }

    [Theory]
    [MemberData(nameof(Cases), "ar1")]
    public void AutoregressiveErrorsReachTheGlobalMinimum(string id)
    {
        const double Tolerance = 1e-6;
        ReferenceCase reference = ReferenceCase.Get("ar1", id);
        PeriodRange sample = new(reference.Sample.First + 1, reference.Sample.Last);
        RegressionResult fit = AutoregressiveLeastSquares.Fit(reference.Equation.Dependent, reference.Equation.Regressors, order: 1, new() { Sample = sample });

        string convention = reference.Expected("ar1_global_minimum", "rho").Any() ? "ar1_global_minimum" : "ar1_nls";
        reference.Check(convention, "rho", fit.Coefficients["rho1"].Estimate, Tolerance);
        reference.Check(convention, "coef", fit.Coefficients.SkipLast(1).Select(item => item.Estimate), Tolerance);
        reference.Check(convention, "rss", fit.ResidualSumOfSquares);
        if (convention == "ar1_nls")
        {
            reference.Check("co_converged", "rho", fit.Coefficients["rho1"].Estimate);
            reference.CheckErrors(convention, fit.Coefficients.SkipLast(1), Tolerance);
            reference.Check(convention, "rho_se", fit.Coefficients["rho1"].StandardError, Tolerance);
        }
        else
        {
            Assert.Contains("a worse local minimum has rho = -0.0982364", fit.ToString(), StringComparison.Ordinal);
        }
    }

    // From rho = 0 this also ends in the peers' local minimum, where they do.
    [Theory]
    [MemberData(nameof(Cases), "ar1")]
    public void NonlinearLeastSquaresMatchesThePeers(string id)
    {
        ReferenceCase reference = ReferenceCase.Get("ar1", id);
        (Series y, Series[] regressors, _) = reference.Equation;
        Series Fitted(IReadOnlyList<double> b)
        {
            Series level = b[0] + regressors.Select((x, index) => b[index + 1] * x).Aggregate((left, right) => left + right);
            return level + (b[^1] * (y - level).Lag());
        }

        RegressionResult fit = NonlinearLeastSquares.Fit(y, Fitted, [.. reference.Fit().Coefficients.Select(item => (item.Name, item.Estimate)), ("rho", 0)]);

        reference.CheckCoefficients("ar1_nls", fit.Coefficients.SkipLast(1), 1e-6);
        reference.Check("ar1_nls", "rho", fit.Coefficients["rho"].Estimate, 1e-6);
        reference.Check("ar1_nls", "rho_se", fit.Coefficients["rho"].StandardError, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Cases), "non_nested")]
    public void EncompassingMatchesThePeers(string id)
    {
        ReferenceCase reference = ReferenceCase.Get("non_nested", id);
        RegressionResult rival = ReferenceEquation.Parse(reference.Options.GetProperty("rival").GetString(), reference.Data).Fit(reference.Sample);

        EncompassingResult result = Encompassing.Test(reference.Fit(), rival);

        void Check(string key, Func<EncompassingTests, double> value) => reference.Check("standard", key, [value(result.First), value(result.Second)]);
        Check("cox_z", tests => tests.Cox.Statistic);
        Check("cox_p", tests => tests.Cox.PValue);
        Check("j_t", tests => tests.J.Statistic);
        Check("j_p", tests => tests.J.PValue);
        Check("encompassing_F", tests => tests.JointF.Statistic);
        Check("encompassing_p", tests => tests.JointF.PValue);
        Check("encompassing_df1", tests => tests.JointF.DegreesOfFreedom.Value);
        Check("encompassing_df2", tests => tests.JointF.DenominatorDegreesOfFreedom.Value);

        // Sargan's statistic is the joint F over the other estimate of the variance.
        Check("encompassing_F", tests => tests.Sargan.Statistic / tests.Sargan.DegreesOfFreedom.Value * Math.Pow(tests.StandardError / result.JointStandardError, 2));
    }
}
