namespace Ktmm.Model.Tests.Estimation;

public class StartingValueTests
{
    [Theory]
    [InlineData(1e-12, "a, b, c")]
    [InlineData(1e9, "a, b, c")]
    [InlineData(1e15, "a, b, c")]
    [InlineData(1e9, "a = 1, b = 1, c = -500")]
    public void ANonlinearEquationNeedsNoGoodStartsInAnyUnits(double unit, string coefficients)
    {
        Series x = new("x", Period.Annual(2001), Enumerable.Range(5, 20).Select(value => (double)value));
        Series y = (unit * (3 + (2 * x.Pow(0.8)))).With("y");

        Equation equation = Equation.Parse("behavioural y = a + b*x^c\ncoefficients " + coefficients).Estimate(new([x, y])).Equation;

        Assert.All(
            equation.Coefficients.Zip([3 * unit, 2 * unit, 0.8]),
            pair => Close.Equal(1, pair.First.Value.Value / pair.Second, 1e-9));
    }
}
