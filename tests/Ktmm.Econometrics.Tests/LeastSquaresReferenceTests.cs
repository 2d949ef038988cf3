using System.Text.RegularExpressions;
using Ktmm.Econometrics.Tests.Reference;

namespace Ktmm.Econometrics.Tests;

// Each theory runs over every case in its file, and fails on a kind that it does not know.
public partial class LeastSquaresReferenceTests
{
    public static TheoryData<string> Cases(string topic) => ReferenceCase.Ids(topic);

    [Theory]
    [InlineData("ols", 6)]
    [InlineData("robust", 15)]
    [InlineData("restrictions", 10)]
    [InlineData("iv", 6)]
    [InlineData("systems", 4)]
    [InlineData("ar1", 3)]
    [InlineData("diagnostics", 75)]
    [InlineData("stability", 8)]
    [InlineData("non_nested", 2)]
    [InlineData("nist", 11)]
    public void NoCaseIsMissing(string topic, int cases) => Assert.Equal(cases, ReferenceCase.All(topic).DistinctBy(item => item.Id).Count());

    [Theory]
    [MemberData(nameof(Cases), "ols")]
    public void OlsMatchesThePeers(string id)
    {
        ReferenceCase reference = ReferenceCase.Get("ols", id);
        RegressionResult fit = reference.Fit();
        InformationCriteria criteria = fit.InformationCriteria;

        reference.CheckCoefficients("standard", fit.Coefficients);
        reference.Check("standard", "n", fit.Observations);
        reference.Check("standard", "k", fit.Observations - fit.DegreesOfFreedom);
        reference.Check("standard", "t", fit.Coefficients.Select(item => item.Statistic.Value));
        reference.Check("standard", "p", fit.Coefficients.Select(item => item.PValue.Value));
        reference.Check("standard", "rss", fit.ResidualSumOfSquares);
        reference.Check("standard", "sigma", fit.StandardError);
        reference.Check("standard", "loglik", criteria.LogLikelihood);
        reference.Check("standard", "dw", fit.DurbinWatson);
        reference.Check("partial_r2", "partial_r2", fit.Coefficients.Select(item => item.PartialRSquared.Value));
        reference.Check("r2_centred", "r2", fit.RSquared);
        reference.Check("r2_centred", "adj_r2", fit.AdjustedRSquared);
        reference.Check("ic_per_observation", "aic", criteria.Akaike);
        reference.Check("ic_per_observation", "sc", criteria.Schwarz);
        reference.Check("ic_total_k", "sc", criteria.Schwarz * fit.Observations);
        reference.Check("ic_log_variance", "sc", criteria.LogVarianceSchwarz);
        reference.CheckF(reference.Equation.Constant ? "r2_centred" : "r2_uncentred", fit.FTest);
        if (!reference.Equation.Constant)
        {
            reference.Check("r2_uncentred", "r2", fit.UncentredRSquared);
        }
    }

    [Theory]
    [MemberData(nameof(Cases), "robust")]
    public void RobustErrorsMatchThePeers(string id)
    {
        ReferenceCase reference = ReferenceCase.Get("robust", id);
        if (reference.Kind == "newey_west")
        {
            reference.CheckErrors("nw_df_adjusted", reference.Fit(new() { Covariance = CovarianceKind.NeweyWest, NeweyWestLags = reference.Integer("lags") }).Coefficients);
            return;
        }

        foreach (CovarianceKind kind in (CovarianceKind[])[CovarianceKind.HC0, CovarianceKind.HC1, CovarianceKind.HC2, CovarianceKind.HC3])
        {
            reference.CheckErrors(kind.ToString().ToLowerInvariant(), reference.Fit(new() { Covariance = kind }).Coefficients);
        }
    }

    [Theory]
    [MemberData(nameof(Cases), "restrictions")]
    public void RestrictionsMatchThePeers(string id)
    {
        ReferenceCase reference = ReferenceCase.Get("restrictions", id);
        string[] restrictions = [.. reference.Options.GetProperty("restrictions").EnumerateArray().Select(item => CoefficientName().Replace(item.GetString(), "[$1]"))];
        if (reference.Kind == "wald")
        {
            reference.CheckBothForms("standard", reference.Fit().Wald(restrictions));
            reference.CheckBothForms("hc1", reference.Fit(new() { Covariance = CovarianceKind.HC1 }).Wald(restrictions));
            return;
        }

        RegressionResult fit = reference.Fit(new() { Restrictions = restrictions });
        reference.CheckCoefficients("standard", fit.Coefficients);
        reference.CheckF("standard", fit.RestrictionTest);
        reference.Check("standard", "rss", fit.ResidualSumOfSquares);
        reference.Check("standard", "sigma", fit.StandardError);
        reference.Check("standard", "r2", fit.RSquared);
        reference.Check("standard", "dw", fit.DurbinWatson);
    }

    [Theory]
    [MemberData(nameof(Cases), "iv")]
    public void TwoStageLeastSquaresMatchesThePeers(string id)
    {
        ReferenceCase reference = ReferenceCase.Get("iv", id);
        Series[] instruments = reference.Terms(reference.Options.GetProperty("instruments"));
        RegressionResult fit = TwoStageLeastSquares.Fit(reference.Equation.Dependent, reference.Equation.Regressors, instruments, new() { Sample = reference.Sample });
        InstrumentTests tests = fit.InstrumentTests;

        reference.CheckCoefficients("standard", fit.Coefficients);
        reference.Check("standard", "n", fit.Observations);
        reference.Check("standard", "sigma", fit.StandardError);
        reference.Check("iv_r2_residual", "r2", fit.RSquared);
        reference.Check("first_stage", "first_stage_F", tests.FirstStage.Select(test => test.Statistic));
        reference.CheckF("wu_hausman_F", tests.WuHausman);
        reference.CheckChiSquare("hausman_chi2", tests.WuHausman);
        if (instruments.Length == fit.Regressors.Count)
        {
            Assert.Null(tests.Sargan);
            return;
        }

        reference.CheckChiSquare("sargan_n", tests.Sargan);
        reference.CheckChiSquare("sargan_n_minus_k", tests.Specification);
    }

    [GeneratedRegex(@"c(\d+)")]
    private static partial Regex CoefficientName();
}
