using Ktmm.Econometrics;
using static Ktmm.Model.Tests.Estimation.EstimationExamples;

namespace Ktmm.Model.Tests.Estimation;

public class ModelEstimationTests
{
    private const string Stated = Consumption + "coefficients a0 = 16 published, a1 = 0.2 published, a2 = 0.8 calibrated";

    private static readonly Provenance Assumed = new(ProvenanceKind.Assumed, "a rule");

    private static MacroModel Klein => MacroModel.Load(Paths.Fixture("klein/klein.mdl"));

    [Fact]
    public void StatedEquationsAreKeptUnlessAskedFor()
    {
        EquationEstimate kept = Estimate(Stated, data: Databank.Empty);

        Assert.Equal(Equation.Parse(Stated), kept.Equation);
        Assert.Equal("its coefficients are published or calibrated", kept.ReasonKept);
        Assert.Equal(["a0", "a1"], Estimate(Stated, new() { ReestimatePublished = true }).Regression.Coefficients.Select(item => item.Name));
        Same(Ols.Fit(Cons, [Prof, Wpriv]), Estimate(Stated, new() { ReestimatePublished = true, ReestimateCalibrated = true }).Regression);
    }

    [Fact]
    public void AnAssumedDependentSeriesIsNeverEstimatedOn()
    {
        Databank data = KleinData.With(Cons.With(provenance: Assumed));

        EquationEstimate kept = Estimate(Stated, new() { ReestimatePublished = true }, data);

        Assert.Null(kept.Regression);
        Assert.Equal(Equation.Parse(Stated), kept.Equation);
        Assert.Equal("cons", Assert.Single(kept.Warnings).Variable);
        Assert.Contains("cons is assumed", Assert.Throws<EstimationException>(() => Estimate(Free, data: data)).Message, StringComparison.Ordinal);
        Assert.Throws<ModelException>(() => Ols.Fit(data["cons"].Log(), [Prof]).ToEquation());
        Assert.Equal("prof", Assert.Single(Estimate(Free, data: KleinData.With(Prof.With(provenance: Assumed))).Warnings).Variable);
    }

    [Fact]
    public void OptionsChooseEquationsAndSamples()
    {
        ModelEstimate estimate = Klein.Estimate(KleinData, new() { Equations = ["INV"], SampleEnd = Period.Annual(1935) });

        Assert.Equal(PeriodRange.Parse("1921..1935"), Assert.Single(estimate.Equations).Regression.Sample);
        Assert.Equal(PeriodRange.Parse("1921..1935"), estimate.Model["inv"].Sample);
        Assert.Equal(Klein["cons"], estimate.Model["cons"]);
        Assert.Equal(11, Klein.Estimate(KleinData, new() { Sample = PeriodRange.Parse("1925..1935") })["cons"].Regression.Observations);
        Assert.Equal("gnp", Assert.Throws<EstimationException>(() => Klein.Estimate(KleinData, new() { Equations = ["gnp"] })).Equation);
        Assert.Throws<OperationCanceledException>(() => Klein.Estimate(KleinData, cancellationToken: new(canceled: true)));
    }

    [Fact]
    public void ARollingEstimateSetsLaterDummiesToZeroAndSaysSo()
    {
        EquationEstimate result = Estimate("behavioural cons = a + b*wpriv + c*@during(1938)\ncoefficients a, b, c", new() { SampleEnd = Period.Annual(1935) });

        Same(Ols.Fit(Cons, [Wpriv], new() { Sample = PeriodRange.Parse("1920..1935") }), result.Regression);
        Assert.Equal("c = 0 calibrated", result.Equation.Coefficients[2].ToString());
        Assert.Contains("set to zero: c", Assert.Single(result.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void EveryEquationThatFailsIsListed() => Assert.Equal(
        ["cons", "inv"], Assert.Throws<EstimationException>(() => Klein.Estimate(KleinData.Without("prof"))).Problems.Select(problem => problem.Equation));

    [Fact]
    public void AnEstimatedModelPrintsAndEstimatesBackToItself()
    {
        MacroModel estimated = MacroModel.Load(Paths.Fixture("klein/klein_advanced.mdl")).Estimate(KleinData).Model;
        Assert.Equal(estimated, MacroModel.Parse(estimated.ToString()).Estimate(KleinData).Model);
    }

    [Fact]
    public void ARegressionBecomesAnEquationThatFitsAndEstimatesTheSame()
    {
        Series y = Cons.LogDiff();
        Series[] regressors = [y.Lag(), (Cons.Log() - Wpriv.Log()).Lag(), Series.Dummy(Cons.Range, Period.Annual(1932)), Series.Trend(Cons.Range, Period.Annual(1931))];
        RegressionOptions options = new() { Restrictions = ["[1] - 2*[2] = 0.5"], Bounds = [new("@during(1932)", -0.01, 0.3)], Covariance = CovarianceKind.HC1 };
        RegressionResult[] fits =
        [
            Ols.Fit(y, regressors, options),
            TwoStageLeastSquares.Fit(y, [Wpriv.LogDiff()], [KleinData["gov"], y.Lag()], new() { Constant = false }),
            AutoregressiveLeastSquares.Fit(y, regressors[1..], 1),
            Estimate(Consumption + "coefficients a0, a1, a2 = 0.8 calibrated").Regression,
        ];

        Assert.All(fits, fit => Same(fit, fit.ToEquation().Estimate(KleinData).Regression));
        Equation equation = fits[0].ToEquation();
        Databank values = KleinData.With(equation.Coefficients.Select(item => Series.Constant(item.Name, Cons.Range, item.Value.Value)));
        Close.Equal(fits[0].Fitted, equation.Right.Evaluate(values), 1e-12);
        Assert.Equal(("cons", CoefficientBasis.OnBound), (equation.Variable, equation.Coefficients[3].Basis));
    }

    [Fact]
    public void TheBridgeAvoidsNamesInUseAndRefusesNamesThatItCannotRead()
    {
        Assert.Equal("c_0 + c_1*c1", Ols.Fit(Cons, [Prof.With("c1")]).ToEquation().Right.ToString());
        Assert.Equal("my profits", Assert.Throws<ModelException>(() => Ols.Fit(Cons, [Prof.With("my profits")]).ToEquation()).Variable);
    }
}
