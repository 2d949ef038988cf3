using Ktmm.Econometrics.Tests.Reference;

namespace Ktmm.Econometrics.Tests.TimeSeries;

public class CointegrationTests
{
    private static readonly Series[] Denmark = [.. "lrm lry ibo ide".Split(' ').Select(name => ReferenceCase.LoadData("denmark.csv")[name])];
    private static readonly Series A = Simulated.Of("a", 1, 2, 4, 3, 5, 7, 6, 8, 11, 10, 12, 13), B = Simulated.Of("b", 2, 2, 5, 5, 5, 8, 8, 8, 11, 12, 12, 15);

    [Fact]
    public void JohansenWithNoLaggedDifferencesNamesItsCaseLagsAndTable()
    {
        JohansenResult result = Johansen.Test([A, B], JohansenCase.UnrestrictedConstant, laggedDifferences: 0);

        Assert.Equal(11, result.Observations);
        Assert.Equal([0.926517, 0.016510], result.Eigenvalues.Select(value => Math.Round(value, 6)));
        Assert.Equal([28.9008, 0.1831], result.Trace.Select(test => Math.Round(test.Statistic, 4)));
        Assert.Equal(1, result.Rank);
        Assert.All(["unrestricted constant", "Lagged differences: 0", "Osterwald-Lenum (1992)", "Doornik (1998)", "Beta 1"], text => Assert.Contains(text, result.ToString()));
    }

    [Fact]
    public void JohansenRefusesWhatItCannotEstimate()
    {
        string Refusal(Func<object> call) => Assert.Throws<EstimationException>(call).Message;
        Assert.Contains("largest feasible number is 2", Refusal(() => Johansen.Test([A, B], laggedDifferences: 3)));
        Assert.Contains("largest feasible number is 2", Refusal(() => Johansen.Test([A, B], laggedDifferences: int.MaxValue)));
        Assert.Equal(9, Johansen.Test([A, B], laggedDifferences: 2).Observations);
        Assert.Contains("at least 6 periods", Refusal(() => Johansen.Test([A.Slice(PeriodRange.Parse("1901..1905")), B])));
        Assert.Contains("lrm(-1), lry(-1), sum(-1) are linearly dependent", Refusal(() => Johansen.Test([Denmark[0], Denmark[1], (Denmark[0] + Denmark[1]).With("sum")])));
        Assert.Contains("linearly dependent", Refusal(() => Johansen.Test([Denmark[0], Denmark[0].Lag()])));
        Assert.Contains("missing in 1900", Refusal(() => Johansen.Test([A, B], options: new() { Sample = PeriodRange.Parse("1902..1912") })));
        Assert.Contains("@during(1990) is zero", Refusal(() => Johansen.Test([A, B], options: new() { Dummies = [Series.Dummy(A.Range, Period.Annual(1990))] })));
        Assert.Contains("two series", Refusal(() => Johansen.Test([A])));
        Assert.Contains("one frequency", Refusal(() => Johansen.Test([A, Denmark[0]])));
        Assert.Contains("no seasons", Refusal(() => Johansen.Test([A, B], options: new() { Seasonals = true })));
        Assert.Contains("1 to 5", Refusal(() => Johansen.Test([A, B], default)));
        Assert.Contains("0 or more", Refusal(() => Johansen.Test([A, B], laggedDifferences: -1)));
        Assert.Contains("from 1 to 2", Refusal(() => Johansen.Test([A, B]).Normalise(3)));
    }

    [Fact]
    public void AnImpulseInTheLastPeriodIsTheSameAsLeavingItOut()
    {
        PeriodRange range = Denmark[0].Range;
        JohansenResult with = Johansen.Test(Denmark, options: new() { Dummies = [Series.Dummy(range, range.Last)] });
        JohansenResult without = Johansen.Test(Denmark, options: new() { Sample = new(range.First + 2, range.Last - 1) });

        Assert.All(without.Eigenvalues.Zip(with.Eigenvalues), pair => Close.Equal(pair.First, pair.Second, 1e-10));
        Assert.DoesNotContain(with.Warnings, warning => warning.Message.Contains("impulse"));
        Series shift = Series.Dummy(range, PeriodRange.Parse("1983Q1..1987Q3"));
        Assert.Contains(Johansen.Test(Denmark, options: new() { Dummies = [shift] }).Warnings, warning => warning.Variable == shift.Name);
    }

    // Given beta, least squares on the lagged relations gives the maximum-likelihood alpha.
    [Theory]
    [InlineData(JohansenCase.None, 1)]
    [InlineData(JohansenCase.RestrictedConstant, 2)]
    [InlineData(JohansenCase.UnrestrictedConstant, 4)]
    [InlineData(JohansenCase.RestrictedTrend, 2)]
    public void TheRelationsAsSeriesGiveAlphaByLeastSquares(JohansenCase model, int rank)
    {
        CointegratingVectors vectors = Johansen.Test(Denmark, model).Normalise(rank);
        Series[] regressors = [.. vectors.ErrorCorrectionTerms.Select(term => term.Lag()), .. Denmark.Select(series => series.Diff().Lag())];
        RegressionResult fit = Ols.Fit(Denmark[2].Diff(), regressors, new() { Constant = model >= JohansenCase.UnrestrictedConstant });
        Assert.All(Enumerable.Range(0, rank), column => Close.Equal(vectors.Alpha[2][column], fit.Coefficients[regressors[column].Name].Estimate, 1e-9));
    }

    [Fact]
    public void TheRankFollowsTheLevelAndItsDoubtsAreStated()
    {
        // The trace statistic of 48.80 lies between 47.21 and 54.46, with p-values of 0.039 and, corrected, 0.069.
        JohansenResult At(double significance) => Johansen.Test(Denmark, options: new() { Significance = significance });
        Assert.Equal((0, 0, 1, 1), (At(0.01).Rank, At(0.03).Rank, At(0.05).Rank, At(0.1).Rank));
        Assert.Contains("gives rank 0, not 1", Assert.Single(At(0.05).Warnings).Message);
        Assert.Contains("by the p-values", At(0.1).ToString());
        Assert.Contains("no cointegration", Assert.Throws<EstimationException>(() => At(0.01).Normalise()).Message);

        Simulated draw = new(1);
        Assert.Contains("rank is full", Assert.Single(Johansen.Test([draw.Noise("x", 100), draw.Noise("y", 100)]).Warnings).Message);
    }

    [Fact]
    public void WhereTheTwoTablesDisagreeTheResultSaysSo()
    {
        Simulated draw = new(1);
        JohansenResult borderline = Enumerable.Range(0, 5000).Select(_ => Johansen.Test([draw.Walk("x", 30), draw.Walk("y", 30)], JohansenCase.RestrictedConstant))
            .First(result => result.Trace[0].Statistic > 19.96 && result.Trace[0].PValue > 0.05);
        Assert.True(borderline.Rank > 0);
        Assert.Contains(borderline.Warnings, warning => warning.Message.Contains("borderline"));
    }

    [Fact]
    public void BeyondTheTablesTheRankComesFromPValues()
    {
        Simulated draw = new(1);
        Series[] walks = [.. Enumerable.Range(0, 11).Select(index => draw.Walk($"x{index}", 1000))];
        JohansenResult result = Johansen.Test([walks[0] + draw.Noise("e", 1000), .. walks], JohansenCase.RestrictedConstant, 0, new() { Significance = 0.01 });
        Assert.Null(result.Trace[0].CriticalValues);
        Assert.Equal(1, result.Rank);
        Assert.Equal(-1, result.Normalise().Beta[1][0], 0.05);
    }

    [Fact]
    public void EngleGrangerTakesDummiesWithoutCountingThem()
    {
        Series impulse = Series.Dummy(Denmark[0].Range, Period.Quarterly(1983, 1));
        EngleGrangerResult plain = EngleGranger.Test(Denmark[0], [Denmark[1]], lags: 1);
        EngleGrangerResult result = EngleGranger.Test(Denmark[0], [Denmark[1]], lags: 1, options: new() { Seasonals = true, Dummies = [impulse] });

        Assert.Equal(["lry", "@seas(1)", "@seas(2)", "@seas(3)", impulse.Name], result.Regression.Regressors.Select(series => series.Name));
        Assert.Equal(plain.CriticalValues.FivePercent, result.CriticalValues.FivePercent);
        Assert.Empty(result.Warnings);
        Close.Equal(result.Regression.Residuals, result.ErrorCorrectionTerm, 1e-12);
        Assert.Contains("no cointegration is not rejected", result.ToString());
        Assert.Equal(impulse.Name, Assert.Single(EngleGranger.Test(Denmark[0], [Denmark[1], impulse]).Warnings).Variable);
    }

    [Fact]
    public void EngleGrangerRefusesWhatHasNoTable()
    {
        string Refusal(Func<object> call) => Assert.Throws<EstimationException>(call).Message;
        Assert.Contains("no random variation", Refusal(() => EngleGranger.Test((0.1 * A) + B, [A, B])));
        Assert.Contains("from 1 to 11", Refusal(() => EngleGranger.Test(A, [])));
        Assert.Contains("from 1 to 11", Refusal(() => EngleGranger.Test(A, Enumerable.Repeat(B, 12))));
        Assert.Contains("assume a constant", Refusal(() => EngleGranger.Test(A, [B], Deterministic.None)));
        Assert.Contains("largest feasible number is 4", Refusal(() => EngleGranger.Test(A, [B], lags: 5)));
    }
}
