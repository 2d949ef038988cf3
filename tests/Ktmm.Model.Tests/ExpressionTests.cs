namespace Ktmm.Model.Tests;

public class ExpressionTests
{
    private static readonly Databank Quarters = new([new Series("x", Period.Quarterly(2000, 1), [1, 2, 4, 8, 16, 32])]);

    [SeededProperty(MaxTest = 1000)]
    public void PrintThenParseIsTheIdentity(FsCheck.DoNotSize<int> seed)
    {
        Expression expression = new RandomExpressions(seed.Item).Any(depth: 4);
        Assert.Equal(expression, Expression.Parse(expression.ToString()));
    }

    [SeededProperty(MaxTest = 300)]
    public void DerivativesMatchFiniteDifferences(FsCheck.DoNotSize<int> seed, bool lagged)
    {
        Random random = new(seed.Item);
        PeriodRange range = PeriodRange.Parse("2000..2010");
        Databank data = new([Series.Generate("x", range, _ => 1 + random.NextDouble()), Series.Generate("y", range, _ => 1 + random.NextDouble())]);
        Expression expression = new RandomExpressions(seed.Item).Positive(depth: 3);
        int lag = lagged ? 1 : 0;
        double At(Expression formula, double step) =>
            formula.Evaluate(data.With((data["x"] + (step * Series.Dummy(range, range.Last - lag))).With(name: "x")), range.Last)[range.Last];

        Close.Equal((At(expression, 1e-6) - At(expression, -1e-6)) / 2e-6, At(expression.Derivative("X", lag), 0), 1e-6, expression.ToString());
    }

    [Theory]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("2^-1", 0.5)]
    [InlineData("8/4/2 - 1 - 1", -1)]
    [InlineData("1 < 2 or 1 < 0 and 0", 1)]
    [InlineData("x(-1) + (x*x)(-2)", 80)]
    [InlineData("d(x)", 16)]
    [InlineData("d(x, 2)", 8)]
    [InlineData("d(x, 1, 4)", 15)]
    [InlineData("exp(dlog(x, 0, 2))", 4)]
    [InlineData("exp(logratio(-x))", 2)]
    [InlineData("pct(x, 2)", 300)]
    [InlineData("movavg(x, 2) + movsum(x, 3)", 80)]
    [InlineData("yearago(x)", 2)]
    [InlineData("@elem(x + x(-1), 2000Q3)", 6)]
    [InlineData("@during(2001) + @during(2000..2001Q1) + @seas(2) + @year", 2003)]
    [InlineData("@trend + 10*@trend(2001Q1) + 100*@trend(-1)", 415)]
    [InlineData("@date - @dateval(2001:1)", 90)]
    [InlineData("if(x > 0, cnorm(0), log(-x))", 0.5)]
    public void EvaluatesAsDocumented(string text, double expected) =>
        Close.Equal(expected, Expression.Parse(text).Evaluate(Quarters)[Period.Quarterly(2001, 2)], 1e-14);

    [Theory]
    [InlineData("dlog(y)")]
    [InlineData("1/y(-1)")]
    [InlineData("exp(log(y))")]
    [InlineData("1/y^-1")]
    [InlineData("log(y) > 0")]
    public void DomainErrorNamesSeriesPeriodAndValue(string text)
    {
        Databank data = new([new Series("y", Period.Annual(2001), [5, 6, 0, 7, 8, 9])]);
        DataException error = Assert.Throws<DataException>(() => Expression.Parse(text).Evaluate(data));
        Assert.Equal(("y", Period.Annual(2003), 0.0), (error.Variable, error.Period, error.Value));
    }

    [Fact]
    public void MissingInputGivesMissingValueEvenThroughAComparison() =>
        Assert.Equal([double.NaN, 1, 1, 1, 1, 1], Expression.Parse("x(-1)^0 > 0").Evaluate(Quarters).Values.ToArray());

    [Fact]
    public void AnAssumedInputMakesAnAssumedResult()
    {
        Databank data = Quarters.With(Quarters["x"].With(name: "guess", provenance: new(ProvenanceKind.Assumed, "a rule")));
        Assert.Equal(ProvenanceKind.Assumed, Expression.Parse("guess/x").Evaluate(data).Provenance.Kind);
    }

    [Fact]
    public void AFunctionNameIsALaggedSeriesWhereTheTextHasSuchASeries()
    {
        Assert.Equal(["exp"], MacroModel.Parse("y = exp - exp(-1)").Exogenous);
        Assert.Equal(Expression.Variable("exp").Lag(), Expression.Parse("exp(-1) + exp").Operands[0]);
        Assert.Equal(((Expression)(-1.0)).Exp(), Expression.Parse("exp(-1)"));
    }
}
