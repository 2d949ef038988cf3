using Ktmm.Econometrics.Tests.Reference;

namespace Ktmm.Econometrics.Tests.TimeSeries;

public class AdlTests
{
    private static readonly Databank Denmark = ReferenceCase.LoadData("denmark.csv");

    public static TheoryData<string> Cases => ReferenceCase.Ids("long_run");

    [Theory]
    [MemberData(nameof(Cases))]
    public void AgreesWithThePeers(string id)
    {
        ReferenceCase test = ReferenceCase.Get("long_run", id);
        Series[] regressors = test.Terms(test.Options.GetProperty("long_run_terms"));
        AdlResult result = Adl.Fit(test.Equation.Dependent, regressors, test.Options.GetProperty("p").GetInt32(), new()
        {
            RegressorLags = [.. regressors.Select(_ => test.Options.GetProperty("q").GetInt32())],
        });

        Assert.Equal(test.Sample, result.Regression.Sample);
        test.Check("standard", "n", result.Regression.Observations);
        test.Check("standard", "coef", result.Regression.Coefficients.Select(item => item.Estimate));
        test.Check("standard", "long_run", result.LongRun.Select(item => item.Estimate));
        test.Check("standard", "long_run_se", result.LongRun.Select(item => item.StandardError));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheErrorCorrectionFormIsTheSameModel(bool constant)
    {
        Series money = Denmark["lrm"];
        AdlResult result = Adl.Fit(money, [Denmark["lry"], Denmark["ibo"], Denmark["ide"]], 2, new()
        {
            RegressorLags = [2, 1, 0],
            Unlagged = [Series.SeasonalDummy(money.Range, 1)],
            Constant = constant,
        });
        RegressionResult form = result.ErrorCorrectionForm;

        Assert.Equal("d(lrm)", form.Dependent.Name);
        Assert.Equal(["d(lrm)(-1)", "d(lry)", "d(lry)(-1)", "d(ibo)", "lrm(-1)", "lry(-1)", "ibo(-1)", "ide", "@seas(1)"], form.Regressors.Select(item => item.Name));
        Close.Equal(result.Regression.Residuals, form.Residuals, 1e-12);
        CoefficientEstimate level = form.Coefficients["lrm(-1)"];
        Close.Equal(level.Estimate, result.Adjustment.Estimate, 1e-10);
        Close.Equal(level.StandardError, result.Adjustment.StandardError, 1e-10);
        foreach ((string inForm, string inLongRun) in new[] { ("lry(-1)", "lry"), ("ibo(-1)", "ibo"), ("ide", "ide"), ("@seas(1)", "@seas(1)") })
        {
            Close.Equal(-form.Coefficients[inForm].Estimate / level.Estimate, result.LongRun[inLongRun].Estimate, 1e-9);
        }
    }

    [Fact]
    public void TheLaggedErrorCorrectionTermStandsInForTheLevels()
    {
        (Series money, Series income, Series rate) = (Denmark["lrm"], Denmark["lry"], Denmark["ibo"]);
        AdlResult result = Adl.Fit(money, [income, rate]);
        RegressionResult twoStep = Ols.Fit(money.Diff(), [result.ErrorCorrectionTerm.Lag(), income.Diff(), rate.Diff()], new() { Constant = false });

        Close.Equal(result.Adjustment.Estimate, twoStep.Coefficients[0].Estimate, 1e-9);
        Close.Equal(result.Regression.Residuals, twoStep.Residuals, 1e-10);
    }

    [Fact]
    public void ExclusionTestsMatchRefits()
    {
        (Series money, Series income, Series rate) = (Denmark["lrm"], Denmark["lry"], Denmark["ibo"]);
        AdlResult result = Adl.Fit(money, [income, rate], 2, new() { RegressorLags = [3, 0] });
        RegressionResult full = result.Regression;
        string[][] excluded = [["lrm(-1)", "lry(-1)"], ["lrm(-2)", "lry(-2)"], ["lry(-3)"], ["lrm(-1)", "lrm(-2)"], ["lry", "lry(-1)", "lry(-2)", "lry(-3)"], ["ibo"]];

        Assert.Equal(["Lag 1", "Lag 2", "Lag 3", "lrm", "lry", "ibo"], result.LagTests.Concat(result.VariableTests).Select(test => test.Name));
        foreach ((TestResult test, string[] names) in result.LagTests.Concat(result.VariableTests).Zip(excluded))
        {
            double restricted = Ols.Fit(money, full.Regressors.Where(item => !names.Contains(item.Name)), new() { Sample = full.Sample }).ResidualSumOfSquares;
            Close.Equal(((restricted / full.ResidualSumOfSquares) - 1) * full.DegreesOfFreedom / names.Length, test.Statistic, 1e-9);
            Assert.Equal(names.Length, test.DegreesOfFreedom);
        }

        Assert.Contains("Lag 3: F(1, 44)", result.ToString());
    }

    // Adam (1992), equation 2.11: 60 quarters and 34 coefficients, with five series at each lag.
    [Fact]
    public void HasTheShapeOfAdamsGeneralModel()
    {
        Simulated draw = new(1);
        AdlResult result = Adl.Fit(draw.Noise("m", 65), [.. "pyre".Select(name => draw.Noise(name.ToString(), 65))], 5, new()
        {
            Unlagged = [.. "abcd".Select(name => draw.Noise(name.ToString(), 65))],
        });

        Assert.Equal((60, 34), (result.Regression.Observations, result.Regression.Coefficients.Count));
        Assert.Equal(Enumerable.Repeat<(int?, int?)>((5, 26), 5), result.LagTests.Select(test => (test.DegreesOfFreedom, test.DenominatorDegreesOfFreedom)));
    }

    [Theory]
    [InlineData(0.5, null)]
    [InlineData(1.08, "unstable")]
    [InlineData(-1.08, "unstable")]
    public void WarnsWhereTheLongRunIsNeverReached(double root, string? expected)
    {
        Simulated draw = new(2);
        Series x = draw.Noise("x", 80);
        AdlResult result = Adl.Fit(Simulated.Accumulate("y", x + draw.Noise("e", 80), root), [x], 3);
        Assert.Equal(expected is null ? 0 : 1, result.Warnings.Count);
        Assert.All(result.Warnings, warning => Assert.Contains(expected, warning.Message));
    }

    [Fact]
    public void WarnsWhereAdjustmentIsTooWeakToMeasure() =>
        Assert.Contains("poorly determined", Assert.Single(Adl.Fit(Denmark["lrm"], []).Warnings).Message);

    [Fact]
    public void RefusesImpossibleLags()
    {
        (Series money, Series income) = (Denmark["lrm"], Denmark["lry"]);
        Assert.Equal("lrm", Assert.Throws<EstimationException>(() => Adl.Fit(money, [income], 0)).Variable);
        Assert.Equal("lrm", Assert.Throws<EstimationException>(() => Adl.Fit(money, [income], int.MaxValue)).Variable);
        Assert.Equal("lry", Assert.Throws<EstimationException>(() => Adl.Fit(money, [income], 1, new() { RegressorLags = [-1] })).Variable);
        Assert.Contains("one number for each", Assert.Throws<EstimationException>(() => Adl.Fit(money, [income], 1, new() { RegressorLags = [1, 1] })).Message);
        Assert.Contains("more observations", Assert.Throws<EstimationException>(() => Adl.Fit(money, [income], 20)).Message);
        Assert.Contains("exact", Assert.Throws<EstimationException>(() => Adl.Fit(Simulated.Accumulate("stock", income, 0.9), [income])).Message);
    }
}
