using Ktmm.Econometrics;
using Ktmm.Model;

namespace Ktmm.Solver.Tests.Documents;

public class EstimateJsonTests
{
    private const string Consumption = "behavioural cons = a0 + a1*prof + a2*wpriv\ncoefficients a0, a1, a2\nsample 1923..1939\n";
    private const string Investment = "behavioural inv = b0 + b1*prof + b2*cap(-1)\ncoefficients b0, b1, b2\nsample 1923..1939\n";
    private const string Instruments = "instruments 1, gov, tax, wgov, cap(-1)\n";

    private static readonly Databank Data = Databank.Load(Paths.Fixture("klein/data.csv"));

    [Theory]
    [InlineData(Consumption)]
    [InlineData(Consumption + "covariance newey-west 2")]
    [InlineData(Consumption + "restrict a1 + a2 = 1")]
    [InlineData(Consumption + "bound a2 <= 0.5")]
    [InlineData(Consumption + "ar 2")]
    [InlineData(Consumption + "ar 1 stop 0.005")]
    [InlineData(Consumption + "pdl a1 degree 1 length 3")]
    [InlineData(Consumption + Instruments + "method 2sls")]
    [InlineData(Consumption + "method sur\n" + Investment + "method sur")]
    [InlineData(Consumption + Instruments + "method 3sls\n" + Investment + Instruments + "method 3sls")]
    [InlineData("behavioural cons = a0*gnp^a1\ncoefficients a0 = 1, a1 = 1")]
    [InlineData("behavioural cons = a0 + a1*prof + a2*wpriv\ncoefficients a0, a1 = 0.2 calibrated, a2")]
    [InlineData("behavioural gnp = a1*cons + a2*inv + a3*gov\ncoefficients a1, a2, a3")]
    [InlineData(Consumption + "behavioural inv = b*prof\ncoefficients b = 0.1 published")]
    public void EveryKindOfEstimateComesBackWhole(string text)
    {
        ModelEstimate saved = MacroModel.Parse(text).Estimate(Data);
        string json = saved.ToJson();
        ModelEstimate loaded = ModelEstimate.FromJson(json);
        Assert.True(PublishedSchema.Accepts(json));
        Assert.Equal(saved.Model, loaded.Model);
        Assert.Equal(saved.Model, MacroModel.FromJson(json));
        Assert.Equal(saved.Warnings, loaded.Warnings);
        Assert.Equal(saved.ToString(), loaded.ToString());
        Assert.Equal(saved.Equations.Select(item => item.Regression?.ToJson()), loaded.Equations.Select(item => item.Regression?.ToJson()));
        Assert.Equal(saved.Systems.Select(system => system.ToJson()), loaded.Systems.Select(system => system.ToJson()));
        Assert.Equal(json, loaded.ToJson());
    }

    [Fact]
    public void LoadedRegressionStillTestsAndForecasts()
    {
        ModelEstimate saved = MacroModel.Parse(Consumption + "restrict a1 + a2 = 1").Estimate(Data);
        (RegressionResult before, RegressionResult after) = (saved["cons"].Regression, ModelEstimate.FromJson(saved.ToJson())["cons"].Regression);
        Assert.Equal(before.Wald("a0 = 0").Statistic, after.Wald("a0 = 0").Statistic);
        Assert.Equal(before.Forecast(PeriodRange.Parse("1940..1941")).ToJson(), after.Forecast(PeriodRange.Parse("1940..1941")).ToJson());
        Assert.Equal(before.ToEquation(), after.ToEquation());
    }

    [Fact]
    public void CoefficientEditedInOnePlaceIsRefused()
    {
        ModelEstimate saved = MacroModel.Parse(Consumption).Estimate(Data);
        string estimate = FormattableString.Invariant($"\"estimate\": {saved["cons"].Regression.Coefficients["a1"].Estimate}");
        string edited = saved.ToJson().Replace(estimate, "\"estimate\": 0.5", StringComparison.Ordinal);
        Assert.Contains("estimate of a1", Assert.Throws<DataException>(() => ModelEstimate.FromJson(edited)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void FaultInModelTextIsPlacedOnItsLineOfJson()
    {
        DataException error = Assert.Throws<DataException>(() => MacroModel.FromJson("{\"format\": \"ktmm-model\", \"version\": 1,\n\"text\": [\n\"y = c + g\",\n\"c = 0.8 y\"]}"));
        Assert.Equal(4, error.Line);
        Assert.IsType<ModelException>(error.InnerException);
    }
}
