using System.Text.Json;
using Ktmm.Econometrics.Tests.Reference;
using Xunit.Abstractions;

namespace Ktmm.Econometrics.Tests;

public class NistTests(ITestOutputHelper output)
{
    public static TheoryData<string> Sets => ReferenceCase.Ids("nist");

    [Theory]
    [MemberData(nameof(Sets))]
    public void CoefficientsHaveTheDigitsOfTheBestPeerLessHalfADigit(string id)
    {
        ReferenceCase set = ReferenceCase.Get("nist", id);
        RegressionResult fit = set.Equation.Fit(set.Sample);

        double digits = Digits(set, "coef", fit.Coefficients.Select(item => item.Estimate));
        double best = set.Json.GetProperty("peer_digits").EnumerateArray().Max(peer => peer.GetProperty("digits").GetProperty("coef").GetDouble());
        double errorDigits = Digits(set, "se", fit.Coefficients.Select(item => item.StandardError));
        string report = FormattableString.Invariant($"{id}: {digits:0.0} digits, best peer {best:0.0}; standard errors {errorDigits:0.0}");
        output.WriteLine(report);

        Assert.True(digits >= best - 0.5, report);
        Assert.True(errorDigits >= 7, report);
        Assert.True(Digits(set, "sigma", [fit.StandardError]) >= 8, report);
    }

    // Repeating every row changes no coefficient, and takes the factorisation onto its path for long samples.
    [Theory]
    [InlineData("accuracy.longley", 14)]
    [InlineData("accuracy.filip", 7)]
    public void ALongSampleIsAsAccurate(string id, double digits)
    {
        ReferenceCase set = ReferenceCase.Get("nist", id);
        static Series Repeated(Series series) => new(series.Name, Period.Annual(1), Enumerable.Repeat(series.Values, 301).SelectMany(values => values));
        (Series y, Series[] x) = (Repeated(set.Equation.Dependent), [.. set.Equation.Regressors.Select(Repeated)]);
        Series[] eras = [Series.Dummy(y.Range, PeriodRange.Parse("1000..2999")), Series.Dummy(y.Range, PeriodRange.Parse("3000..3999"))];

        RegressionResult fit = Ols.Fit(y, x), once = set.Equation.Fit(set.Sample);

        Assert.True(Digits(set, "coef", fit.Coefficients.Select(item => item.Estimate)) >= digits);
        Close.Equal(once.Coefficients[1].Statistic.Value * Math.Sqrt((double)fit.DegreesOfFreedom / once.DegreesOfFreedom), fit.Coefficients[1].Statistic.Value, 1e-6);
        RegressionData.Refused(() => Ols.Fit(y, [eras[0], x[0], eras[1], (eras[0] + eras[1]).With("both"), x[1]]), "regressors @during(1000..2999), @during(3000..3999), both are");
    }

    // NIST's log relative error of the worst element, which is absolute where the certified value is zero.
    private static double Digits(ReferenceCase set, string key, IEnumerable<double> actual)
    {
        JsonElement certified = set.Json.GetProperty("certified").GetProperty(key);
        return ReferenceCase.Numbers(certified)
            .Zip(actual, (expected, value) => Math.Min(15, -Math.Log10(Math.Abs(value - expected) / (expected == 0 ? 1 : Math.Abs(expected)))))
            .Min();
    }
}
