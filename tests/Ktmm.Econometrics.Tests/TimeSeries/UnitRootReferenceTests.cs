using Ktmm.Econometrics.Tests.Reference;
using Ktmm.Econometrics.UnitRoots;

namespace Ktmm.Econometrics.Tests.TimeSeries;

public class UnitRootReferenceTests
{
    // The stated accuracy of tau's p-values, and the gap between MacKinnon's surfaces of 1996 and 2010.
    private const double PValueAccuracy = 0.003, BetweenSurfaces = 0.002;

    public static TheoryData<string> AdfCases => ReferenceCase.Ids("adf");

    public static TheoryData<string> OtherCases => ReferenceCase.Ids("unit_root");

    public static TheoryData<string> EngleGrangerCases => ReferenceCase.Ids("engle_granger");

    [Theory]
    [InlineData("adf", 75)]
    [InlineData("unit_root", 55)]
    [InlineData("engle_granger", 16)]
    [InlineData("johansen", 25)]
    [InlineData("recursive", 3)]
    [InlineData("long_run", 3)]
    public void NoCaseIsLeftOut(string topic, int count) => Assert.Equal(count, ReferenceCase.All(topic).DistinctBy(item => item.Id).Count());

    [Theory]
    [MemberData(nameof(AdfCases))]
    public void AdfAgreesWithThePeers(string id)
    {
        ReferenceCase test = ReferenceCase.Get("adf", id);
        Deterministic terms = TermsOf(test);
        if (test.Kind == "adf_auto")
        {
            UnitRootResult chosen = UnitRoot.Adf(SeriesOf(test), terms, options: new()
            {
                MaxLags = Option(test, "max_lags"),
                Criterion = test.Options.GetProperty("criterion").GetString() == "aic" ? LagCriterion.Akaike : LagCriterion.Schwarz,
            });
            test.Check("select_common_refit", "tau", chosen.Statistic);
            test.Check("select_common_refit", "lags", chosen.Lags);
            test.Check("select_common_refit", "n", chosen.Observations);
            return;
        }

        UnitRootResult result = UnitRoot.Adf(SeriesOf(test), terms, Option(test, "lags"));
        test.Check("standard", "tau", result.Statistic);
        test.Check("standard", "tau", result.Regression.Coefficients[(int)terms].Statistic);
        test.Check("standard", "n", result.Observations);
        test.Check("mackinnon_2010", "critical", Levels(result.CriticalValues));
        Within(test, "mackinnon_1996_finite", "critical", BetweenSurfaces, Levels(result.CriticalValues));
        Within(test, "mackinnon_1996_finite", "p", PValueAccuracy, result.PValue);
        Within(test, "mackinnon_1996_asymptotic", "p", PValueAccuracy, DickeyFullerDistribution.PValue(result.Statistic, terms, 1, double.PositiveInfinity));
    }

    [Theory]
    [MemberData(nameof(OtherCases))]
    public void PhillipsPerronKpssAndSarganBhargavaAgreeWithThePeers(string id)
    {
        ReferenceCase test = ReferenceCase.Get("unit_root", id);
        switch (test.Kind)
        {
            case "sbdw":
                test.Check("standard", "dw", UnitRoot.SarganBhargava(SeriesOf(test)).Statistic);
                break;
            case "pp":
                UnitRootResult perron = UnitRoot.PhillipsPerron(SeriesOf(test), TermsOf(test), Option(test, "bandwidth"));
                test.Check("pp_hamilton", "z_tau", perron.Statistic);
                test.Check("pp_hamilton", "n", perron.Observations);
                Within(test, "pp_hamilton", "p_mackinnon_1996_finite", PValueAccuracy, perron.PValue);
                break;
            default:
                UnitRootResult kpss = UnitRoot.Kpss(SeriesOf(test), TermsOf(test), Option(test, "bandwidth"));
                test.Check("standard", "eta", kpss.Statistic);

                // Both tables are simulations of the distribution that we compute exactly.
                EtaDistribution limit = new(TermsOf(test), double.PositiveInfinity);
                Within(test, "kpss_sephton", "critical", 0.003, Levels(kpss.CriticalValues));
                Within(test, "kpss_1992", "critical", 0.005, limit.Quantile(0.99), limit.Quantile(0.95), limit.Quantile(0.9));
                break;
        }
    }

    [Theory]
    [MemberData(nameof(EngleGrangerCases))]
    public void EngleGrangerAgreesWithThePeers(string id)
    {
        ReferenceCase test = ReferenceCase.Get("engle_granger", id);
        Series[] regressors = [.. test.Equation.Regressors.Where(series => !series.Name.StartsWith("@trend", StringComparison.Ordinal))];
        (Deterministic terms, int variables) = (TermsOf(test), regressors.Length + 1);
        EngleGrangerResult result = EngleGranger.Test(test.Equation.Dependent, regressors, terms, Option(test, "lags"), new() { Sample = test.Sample });

        test.Check("standard", "tau", result.Statistic);
        test.Check("standard", "n", result.Adf.Observations);
        test.Check("standard", "crdw", result.DurbinWatson);
        test.Check("standard", "coef", result.Regression.Coefficients.Select(item => item.Estimate));
        Within(test, "mackinnon_1996_finite", "p", PValueAccuracy, result.PValue);
        Within(test, "mackinnon_1996_asymptotic", "p", PValueAccuracy, DickeyFullerDistribution.PValue(result.Statistic, terms, variables, double.PositiveInfinity));

        // statsmodels ignores the rows that lags use up, and has -33.527 for MacKinnon's -22.527 at N = 2 and 1%.
        double size = test.Sample.Count - 1;
        double[] critical = Levels(DickeyFullerDistribution.CriticalValues(terms, variables, size));
        critical[0] -= variables == 2 && terms == Deterministic.Constant ? 11 / (size * size) : 0;
        critical[1] -= variables == 3 && terms == Deterministic.Constant ? 0.0001 / size : 0; // and -8.5632 for -8.5631
        test.Check("mackinnon_2010", "critical", critical);
        Assert.Equal(Levels(DickeyFullerDistribution.CriticalValues(terms, variables, result.Adf.Observations)), Levels(result.CriticalValues));
    }

    private static Series SeriesOf(ReferenceCase test) => test.Terms(test.Json.GetProperty("series")).Single().Slice(test.Sample);

    private static int Option(ReferenceCase test, string name) => test.Options.GetProperty(name).GetInt32();

    private static Deterministic TermsOf(ReferenceCase test) => Enum.Parse<Deterministic>(test.Options.GetProperty("deterministic").GetString(), ignoreCase: true);

    private static double[] Levels(CriticalValues values) => [values.OnePercent, values.FivePercent, values.TenPercent.Value];

    private static void Within(ReferenceCase test, string convention, string key, double distance, params double[] actual)
    {
        double[] expected = ReferenceCase.Numbers(test.Expected(convention, key).First().Value);
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, distance));
    }
}
