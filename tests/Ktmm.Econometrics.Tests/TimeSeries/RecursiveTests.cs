using Ktmm.Econometrics.Recursive;
using Ktmm.Econometrics.Tests.Reference;

namespace Ktmm.Econometrics.Tests.TimeSeries;

public class RecursiveTests
{
    public static TheoryData<string> Cases => ReferenceCase.Ids("recursive");

    [Theory]
    [MemberData(nameof(Cases))]
    public void AgreesWithThePeers(string id)
    {
        const double Tolerance = 1e-6;
        ReferenceCase test = ReferenceCase.Get("recursive", id);
        RecursiveResult result = RecursiveLeastSquares.Fit(test.Equation.Dependent, test.Equation.Regressors, new() { Sample = test.Sample });
        PeriodRange range = result.Residuals.Range;

        test.Check("standard", "recursive_residuals", result.Residuals.Values, Tolerance);
        test.Check("standard", "coef_path", range.SelectMany(period => result.Coefficients.Select(item => item.Estimate[period])), Tolerance);
        test.Check("standard", "se_path", range.SelectMany(period => result.Coefficients.Select(item => item.StandardError[period])), Tolerance);
        test.Check("standard", "sigma_path", result.StandardError.Values, Tolerance);
        test.Check("standard", "one_step_residuals", result.OneStepResiduals.Path.Values, Tolerance);
        test.Check("standard", "cusum_squares", result.CusumOfSquares.Path.Values, Tolerance);
        test.Check("standard", "one_step_chow_F", result.OneStepChow.Path.Values.Skip(1), Tolerance);
        test.Check("standard", "one_step_chow_p", result.OneStepChowPValues.Values.Skip(1), Tolerance);
        test.Check("cusum_sigma_ols", "cusum", result.Cusum.Path.Values, Tolerance);
        test.Check("harvey_collier", "abs_t", Math.Abs(result.HarveyCollier.Statistic), Tolerance);
        test.Check("bounds_5pct", "cusum_bound", result.Cusum.Upper.Values, Tolerance);
        test.Check("bounds_5pct", "cusum_bound", result.Cusum.Lower.Values.Select(value => -value), Tolerance);
        test.Check("bounds_5pct", "cusum_squares_half_width", result.CusumOfSquares.Upper[range.Last] - 1, Tolerance);
        Assert.Equal(range.Where(period => result.OneStepChowPValues[period] < 0.05), result.OneStepChow.Crossings);
    }

    [Theory]
    [InlineData("1993")]
    [InlineData("1974")]
    [InlineData("1975")]
    [InlineData("1997")]
    [InlineData("1974..1985")]
    [InlineData("1990..1997")]
    [InlineData("1974..1979 1980..1984 1993")]
    public void DummiesJoinWhenTheDataIdentifyThem(string spans)
    {
        Databank data = ReferenceCase.LoadData("kenya.csv");
        PeriodRange sample = PeriodRange.Parse("1974..1997");
        Series y = data["cons"].Log(), x = data["gdp"].Log();
        Series[] dummies = [.. spans.Split(' ').Select(span => Series.Dummy(sample, PeriodRange.Parse(span)))];
        RecursiveResult result = RecursiveLeastSquares.Fit(y, [.. dummies, x], new() { Sample = sample });

        Assert.Equal(result.Regression.DegreesOfFreedom, result.Residuals.Values.Count(double.IsFinite));
        Close.Equal(1, result.CusumOfSquares.Path[sample.Last], 1e-10);
        Assert.All(result.Cusum.Path.Values, value => Assert.True(double.IsFinite(value)));
        foreach (Period last in result.Residuals.Range)
        {
            // Refit with the dummies that have acted, less one where together they still repeat the constant.
            PeriodRange early = new(sample.First, last);
            List<Series> acting = [.. dummies.Where(dummy => early.Any(period => dummy[period] != 0))];
            bool confounded = early.All(period => acting.Sum(dummy => dummy[period]) == 1);
            RegressionResult refit = Ols.Fit(y, [.. acting, x], new() { Sample = early, Constant = !confounded });
            Close.Equal(refit.StandardError, result.StandardError[last], 1e-8, floor: 1e-6);
            foreach (RecursiveCoefficient path in result.Coefficients)
            {
                bool identified = path.Name == x.Name || (!confounded && refit.Coefficients.Any(item => item.Name == path.Name));
                Assert.Equal(identified, double.IsFinite(path.Estimate[last]));
                if (identified)
                {
                    CoefficientEstimate expected = refit.Coefficients[path.Name];
                    Close.Equal(expected.Estimate, result[path.Name].Estimate[last], 1e-8);
                    Close.Equal(expected.Estimate + (2 * expected.StandardError), path.Upper[last], 1e-8);
                    Close.Equal(expected.Estimate - (2 * expected.StandardError), path.Lower[last], 1e-8);
                }
            }
        }
    }

    [Fact]
    public void ABreakCrossesEveryBoundAndAStableEquationNone()
    {
        Simulated draw = new(3);
        Series x = draw.Noise("x", 80), error = draw.Noise("e", 80), after = Series.Dummy(x.Range, PeriodRange.Parse("1951..1980"));
        RecursiveResult stable = RecursiveLeastSquares.Fit(x + error, [x]), broken = RecursiveLeastSquares.Fit(x + error + (6 * after), [x]);

        Assert.Empty(stable.Cusum.Crossings);
        Assert.Contains("CUSUM: within bounds", stable.ToString());
        Assert.True(broken.Cusum.Crossings[0].Year > 1950);
        Assert.NotEmpty(broken.CusumOfSquares.Crossings);
        Assert.Contains(Period.Annual(1951), broken.OneStepChow.Crossings);
        Assert.Contains(Period.Annual(1951), broken.OneStepResiduals.Crossings);
        Assert.True(broken.HarveyCollier.Rejects());
    }

    // With m = 1 a uniform draw exceeds 1/2 + c with probability 1/2 - c. The others are from Durbin (1969), table 1.
    [Theory]
    [InlineData(4, 0.05, 0.475)]
    [InlineData(4, 0.01, 0.495)]
    [InlineData(6, 0.05, 0.50855)]
    [InlineData(12, 0.05, 0.42174)]
    public void ShortSamplesGetDurbinsExactBound(int residuals, double significance, double expected) =>
        Assert.Equal(expected, new CusumBounds(significance).HalfWidthOfSquares(residuals), 1e-5);

    [Theory]
    [InlineData(14, 0.05)]
    [InlineData(102, 0.01)]
    [InlineData(102, 0.1)]
    public void CusumOfSquaresRejectsAStableEquationAtItsLevel(int length, double significance)
    {
        const int Trials = 2000;
        Simulated draw = new(length);

        // Durbin's bound holds for the sum after each pair of residuals, which here is in every even year.
        int rejections = Enumerable.Range(0, Trials).Count(_ => RecursiveLeastSquares
            .Fit(draw.Noise("y", length), [draw.Noise("x", length)], new() { Significance = significance })
            .CusumOfSquares.Crossings.Any(period => period.Year % 2 == 0));
        Simulated.AssertRate(significance, rejections, Trials);
    }

    // A cubic in the calendar year and one in a small trend span the same space, but the first has a condition number near 1e10.
    [Fact]
    public void ResidualsSurviveNearlyDependentRegressors()
    {
        Series y = new Simulated(1).Noise("y", 30), trend = Series.Trend(y.Range), year = trend + 2000;
        Series Residuals(Series time) => RecursiveLeastSquares.Fit(y, [time, time.Pow(2), time.Pow(3)]).Residuals;
        Assert.Equal(26, Residuals(year).Values.Count(double.IsFinite));
        Close.Equal(Residuals(trend), Residuals(year), 1e-4);
    }

    [Fact]
    public void AnExactStartHasNoChowTestRatherThanAnInfiniteOne()
    {
        RecursiveResult result = RecursiveLeastSquares.Fit(Simulated.Of("peg", 7.1, 7.1, 7.1, 7.1, 7.1, 9, 8, 12, 11), []);
        Assert.Equal(Period.Annual(1907), result.OneStepChow.Path.AvailableRange.Value.First);
        Assert.All(result.OneStepResiduals.Crossings, period => Assert.True(period.Year > 1905));
    }

    [Fact]
    public void RefusesWhatCannotBeTested()
    {
        Simulated draw = new(1);
        Series x = draw.Noise("x", 20), y = draw.Noise("y", 20), never = Series.Dummy(x.Range, Period.Annual(1990));
        Assert.Contains("exact", Assert.Throws<EstimationException>(() => RecursiveLeastSquares.Fit((2 * x) + 1, [x])).Message);
        Assert.Equal(never.Name, Assert.Throws<EstimationException>(() => RecursiveLeastSquares.Fit(y, [x, never])).Variable);
        Assert.Contains("3 degrees of freedom", Assert.Throws<EstimationException>(() => RecursiveLeastSquares.Fit(y, [x], new() { Sample = PeriodRange.Parse("1901..1905") })).Message);
        Assert.Contains("0.2", Assert.Throws<EstimationException>(() => RecursiveLeastSquares.Fit(y, [x], new() { Significance = 0.2 })).Message);
    }
}
