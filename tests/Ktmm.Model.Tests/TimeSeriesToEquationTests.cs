using Ktmm.Econometrics;

namespace Ktmm.Model.Tests;

/// <summary>What the time-series methods estimate becomes a model equation without retyping.</summary>
public class TimeSeriesToEquationTests
{
    private static readonly Databank Kenya = Databank.Load(Paths.Fixture("econometrics/kenya.csv"));
    private static readonly Series Consumption = Kenya["cons"].Log(), Income = Kenya["gdp"].Log(), Capital = Kenya["capital"].Log();

    [Fact]
    public void ADistributedLagModelAndItsErrorCorrectionForm()
    {
        AdlResult model = Adl.Fit(Consumption, [Income, (Kenya["capital"] / Kenya["emp"]).Log().Lag()], 2);
        EstimatesTheSame(model.Regression);
        EstimatesTheSame(model.ErrorCorrectionForm);
    }

    [Fact]
    public void AReductionWithOutlierDummiesAndEachKindOfErrorCorrectionTerm()
    {
        Series[] terms =
        [
            Adl.Fit(Consumption, [Income, Capital]).ErrorCorrectionTerm,
            EngleGranger.Test(Consumption, [Income, Capital], Deterministic.Trend).ErrorCorrectionTerm,
            Johansen.Test([Consumption, Income, Capital], JohansenCase.RestrictedConstant).Normalise(1).ErrorCorrectionTerms[0],
        ];
        foreach (Series term in terms.Select(term => term.Lag()))
        {
            RegressionResult general = Adl.Fit(Consumption.Diff(), [Income.Diff(), Capital.Diff()], 2, new() { Unlagged = [term] }).Regression;
            ReductionResult reduction = GeneralToSpecific.Reduce(general.Dependent, general.Regressors, new() { Keep = [term.Name], OutlierSignificance = 0.02 });
            Assert.Contains(reduction.Path, step => step.Action == ReductionAction.AddDummy);
            EstimatesTheSame(reduction.Regression);
        }
    }

    private static void EstimatesTheSame(RegressionResult regression)
    {
        Equation equation = regression.ToEquation();
        Assert.Equal("cons", equation.Variable);
        Close.Equal(regression.Residuals, equation.Estimate(Kenya).Regression.Residuals, 1e-10);
    }
}
