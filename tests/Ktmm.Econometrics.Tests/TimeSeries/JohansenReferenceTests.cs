using Ktmm.Econometrics.Tests.Reference;

namespace Ktmm.Econometrics.Tests.TimeSeries;

public class JohansenReferenceTests
{
    public static TheoryData<string> Cases => ReferenceCase.Ids("johansen");

    [Theory]
    [MemberData(nameof(Cases))]
    public void AgreesWithThePeers(string id)
    {
        ReferenceCase test = ReferenceCase.Get("johansen", id);
        JohansenCase model = (JohansenCase)test.Options.GetProperty("case").GetInt32();
        JohansenResult result = Johansen.Test(
            test.Terms(test.Json.GetProperty("series")).Select(series => series.Slice(test.Sample)),
            model,
            test.Options.GetProperty("lagged_differences").GetInt32(),
            new() { Seasonals = test.Options.GetProperty("seasonals").GetBoolean() });

        // The wider tolerance is for the cases on which the peers themselves differ by more than the usual one allows.
        double tolerance = test.Json.GetProperty("peer_gap").GetProperty("standard").GetDouble() > 5e-9 ? 1e-6 : 1e-8;
        test.Check("standard", "n", result.Observations);
        test.Check("standard", "eigenvalues", result.Eigenvalues, tolerance);
        test.Check("standard", "trace", result.Trace.Select(item => item.Statistic), tolerance);
        test.Check("standard", "max_eigen", result.MaximumEigenvalue.Select(item => item.Statistic), tolerance);
        test.Check("doornik_asymptotic", "trace_p", result.Trace.Select(item => item.PValue), tolerance);
        test.Check("doornik_asymptotic", "max_eigen_p", result.MaximumEigenvalue.Select(item => item.PValue), tolerance);
        test.Check("doornik_sample_size", "trace_p", result.Trace.Select(item => item.SmallSamplePValue.Value), tolerance);
        foreach ((int rank, string suffix) in new[] { (1, "_rank1"), (2, "_rank2") })
        {
            CointegratingVectors vectors = result.Normalise(rank);
            test.Check("standard", "beta" + suffix, vectors.Beta.SelectMany(row => row), tolerance);
            test.Check("standard", "alpha" + suffix, vectors.Alpha.SelectMany(row => row), tolerance);
            test.Check("standard", "loglik" + suffix, vectors.LogLikelihood, tolerance);
        }

        // With an unrestricted constant urca reads another table, for data with no drift.
        if (model != JohansenCase.UnrestrictedConstant && test.Expected("critical_urca", "trace_5pct").Any())
        {
            test.Check("critical_urca", "trace_5pct", result.Trace.Select(item => item.CriticalValues.FivePercent));
            test.Check("critical_urca", "max_eigen_5pct", result.MaximumEigenvalue.Select(item => item.CriticalValues.FivePercent));
        }
    }
}
