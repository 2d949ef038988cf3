using Ktmm.Econometrics.Tests.Reference;

namespace Ktmm.Econometrics.Tests;

public class DiagnosticsReferenceTests
{
    public static TheoryData<string> Cases(string topic) => ReferenceCase.Ids(topic);

    [Theory]
    [MemberData(nameof(Cases), "diagnostics")]
    public void DiagnosticsMatchThePeers(string id)
    {
        ReferenceCase reference = ReferenceCase.Get("diagnostics", id);
        RegressionResult fit = reference.Fit();
        switch (reference.Kind)
        {
            case "jarque_bera":
                reference.CheckChiSquare("jb_n", fit.JarqueBera());
                break;
            case "breusch_godfrey":
                reference.CheckBothForms("bg_zero_presample", fit.BreuschGodfrey(reference.Integer("order")));
                break;
            case "arch":
                reference.CheckBothForms("aux_df", fit.Arch(reference.Integer("order")));
                reference.CheckF("pcgive_df", fit.Arch(reference.Integer("order"), FConvention.PcGive));
                break;
            case "white":
                bool cross = reference.Options.GetProperty("cross").GetBoolean();
                reference.CheckBothForms("aux_df", fit.White(cross));
                reference.CheckF("pcgive_df", fit.White(cross, FConvention.PcGive));
                break;
            case "reset":
                reference.CheckF("standard", fit.Reset(reference.Options.GetProperty("powers").GetArrayLength() + 1));
                break;
            case "ljung_box":
                reference.CheckChiSquare("standard", fit.LjungBox(reference.Integer("lags")));
                reference.Check("standard", "acf", Correlation.Correlogram(fit.Residuals, reference.Integer("lags")).Lags.Select(row => row.Autocorrelation));
                break;
            case "vif":
                reference.Check("standard", "vif", fit.VarianceInflationFactors().Values);
                break;
            default:
                TestResult omitted = fit.OmittedVariables(reference.Terms(reference.Options.GetProperty("added")));
                reference.CheckF("standard", omitted);
                reference.Check("standard", "lr", omitted.ChiSquareForm.Statistic);
                break;
        }
    }

    [Theory]
    [MemberData(nameof(Cases), "stability")]
    public void ChowTestsMatchThePeers(string id)
    {
        ReferenceCase reference = ReferenceCase.Get("stability", id);
        if (reference.Kind == "chow_break")
        {
            reference.CheckF("standard", reference.Fit().ChowBreakpoint(ReferenceCase.PeriodOf(reference.Options.GetProperty("first_of_second"))));
            return;
        }

        TestResult test = reference.Fit().ChowForecast(reference.Integer("horizon"));
        reference.CheckF("standard", test);
        reference.CheckChiSquare("forecast_chi2", test);
    }
}
