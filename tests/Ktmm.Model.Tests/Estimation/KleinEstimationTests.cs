using System.Globalization;
using Ktmm.Econometrics;

namespace Ktmm.Model.Tests.Estimation;

// Expected values are those of bimets 4.1.2.
public class KleinEstimationTests
{
    [Theory]
    [InlineData("ols", "klein.mdl", null)]
    [InlineData("iv", "klein.mdl", EstimationMethod.TwoStageLeastSquares)]
    [InlineData("advanced", "klein_advanced.mdl", null)]
    [InlineData("lhs", "klein_lhs.mdl", null)]
    public void EstimatesMatchBimets(string name, string file, EstimationMethod? method)
    {
        ModelEstimate estimate = MacroModel.Load(Paths.Fixture($"klein/{file}")).Estimate(Databank.Load(Paths.Fixture("klein/data.csv")), new() { Method = method });

        string[][] coefficients = Rows("expected_coefficients.csv", name), statistics = Rows("expected_statistics.csv", name);
        Assert.Equal(coefficients.Length, estimate.Model.Equations.Sum(equation => equation.Coefficients.Count));
        foreach (string[] row in coefficients)
        {
            Coefficient filled = estimate.Model[row[1]].Coefficients.Single(coefficient => coefficient.Name == row[2]);
            Assert.Equal(CoefficientBasis.Estimated, filled.Basis);
            Check(row, 3, filled.Value);
            Check(row, 4, estimate[row[1]].Regression.Coefficients[row[2]].StandardError);
            Check(row, 4, Math.Sqrt(estimate[row[1]].Covariance(row[2], row[2])));
        }

        Assert.Equal(statistics.Length, estimate.Equations.Count);
        foreach (string[] row in statistics)
        {
            RegressionResult fit = estimate[row[1]].Regression;
            Check(row, 2, fit.Observations);
            Check(row, 3, fit.DegreesOfFreedom);
            Check(row, 4, fit.RSquared);
            Check(row, 5, fit.ResidualSumOfSquares);
            Check(row, 6, estimate.Model[row[1]].ErrorDeviation);
            Check(row, 7, fit.DurbinWatson);
        }
    }

    private static string[][] Rows(string file, string name) =>
        [.. File.ReadLines(Paths.Fixture($"klein/{file}")).Select(line => line.Split(',')).Where(row => row[0] == name)];

    private static void Check(string[] row, int column, double? actual) =>
        Close.Equal(double.Parse(row[column], CultureInfo.InvariantCulture), actual ?? double.NaN, 1e-8, string.Join(' ', row));
}
