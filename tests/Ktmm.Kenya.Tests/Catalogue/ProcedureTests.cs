using Ktmm.Econometrics;
using Ktmm.Model;

namespace Ktmm.Kenya.Tests.Catalogue;

public class ProcedureTests
{
    private static readonly PeriodRange Years = PeriodRange.Parse("1901..2020");
    private static readonly ProcedureEquation Price = new("price", ["wage", "imports"]) { Untransformed = ["@during(1993)"], SumToOne = ["wage", "imports"] };

    [Fact]
    public void FindsAKnownLongRunAndItsRestriction()
    {
        ProcedureResult result = KtmmProcedure.Run(Price, Prices(breakSize: 0));

        Assert.All(result.UnitRoots!.Variables, series => Assert.Equal(1, series.Order));
        Assert.Equal(["log(price)", "log(wage)", "log(imports)"], result.Cointegration!.Variables);
        Assert.Equal(1, result.Cointegration.Rank);
        Close.Equal(0.7, result.Levels.Regression.Coefficients["log(wage)"].Estimate, 0.01);
        Close.Equal(0.7, result.Growth!.Regression.Coefficients["pct(wage)"].Estimate, 0.03);
        Close.Equal(1, result.Growth.Constrained!.LinearCombination("pct(wage) + pct(imports)").Estimate, 1e-12);
        Assert.False(result.Levels.Constrained!.RestrictionTest!.Rejects(0.01));
        Assert.Equal(3, result.Levels.Correlations.Variables.Count);
        Assert.Empty(result.Levels.Stability.Cusum.Crossings);
        Assert.Contains("CUSUM stays within", result.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("consumer-price", "LCHPI LLUQI LMPI LTBRY LCHPP", true)]
    [InlineData("export-price", "LBPI INTREAL LQRATE1 LPCOMPX LMPI LLUQI", true)]
    [InlineData("investment", "LIBQPLEVEL LGDPREAL LIPI LGDPDEF INTREAL PROFITRATE LIGQY", false)]
    [InlineData("exchange-rate", "LKSDRY LPD LID1", false)]
    public void ATopicTestsAsManySeriesAsThePapersJohansenTableAndConstrainsOnlyPrices(string topic, string tested, bool constrained)
    {
        ProcedureResult result = KtmmProcedure.Run(topic, KenyaData.Embedded(), new() { Sample = PeriodRange.Parse("1974..2017") });

        Assert.Equal(tested.Split(' '), result.Cointegration!.Variables);
        Assert.Equal(constrained, result.Growth!.Constrained is not null);
        Assert.Equal(constrained, result.Levels.Constrained is not null);
    }

    [Fact]
    public void CusumAndDiagnosticsFindABreak()
    {
        ProcedureStage level = KtmmProcedure.Run(Price, Prices(breakSize: 0.2)).Levels;

        Assert.NotEmpty(level.Stability.Cusum.Crossings);
        Assert.True(level.Diagnostics.BreuschGodfrey!.Rejects());
    }

    [Fact]
    public void ASampleTooShortForJohansenKeepsTheEstimates()
    {
        ProcedureResult result = KtmmProcedure.Run(Price, Prices(breakSize: 0), new() { Sample = PeriodRange.Parse("1988..1997"), Lags = 2 });

        Assert.Null(result.Cointegration);
        Assert.Contains(result.Warnings, warning => warning.Message.Contains("Johansen", StringComparison.Ordinal));
        Assert.Equal(10, result.Growth!.Regression.Observations);
    }

    [Fact]
    public void BadRequestsAreRefusedByName()
    {
        Databank data = Prices(breakSize: 0);

        Assert.Equal("wages", Assert.Throws<ModelException>(() => KtmmProcedure.Run(Price with { SumToOne = ["wages"] }, data)).Variable);
        Assert.Equal("rent", Assert.Throws<DataException>(() => KtmmProcedure.Run(new ProcedureEquation("price", ["rent"]), data)).Variable);
        Assert.Contains("consumer-price", Assert.Throws<ModelException>(() => KtmmProcedure.Run("prices", data)).Message, StringComparison.Ordinal);
        Assert.Equal(-1, Assert.Throws<EstimationException>(() => KtmmProcedure.Run(Price, data, new() { Lags = -1 })).Value);
    }

    /// <summary>A price that is 70% wages and 30% imports in the long run, and steps up by some amount in 2001.</summary>
    private static Databank Prices(double breakSize)
    {
        Random random = new(1);
        Series Walk(string name)
        {
            double log = 0;
            return Series.Generate(name, Years, _ => Math.Exp(log += 0.03 + (0.2 * (random.NextDouble() - 0.5))));
        }

        Series wage = Walk("wage"), imports = Walk("imports");
        Series error = Series.Generate("error", Years, period => (0.01 * (random.NextDouble() - 0.5)) + (period.Year > 2000 ? breakSize : 0));
        return new([wage, imports, (wage.Pow(0.7) * imports.Pow(0.3) * error.Exp()).With("price")]);
    }
}
