using static Ktmm.Econometrics.Tests.RegressionData;

namespace Ktmm.Econometrics.Tests;

public class RegressionInvarianceTests
{
    private const int Length = 40;

    [SeededProperty(MaxTest = 20)]
    public void ResultsDoNotDependOnUnitsOrTheOrderOfRegressors(int seed)
    {
        Random random = new(seed);
        Series[] z = [.. "uvw".Select(name => random.White(name.ToString(), Length))];
        Series[] x = [(z[0] + z[1] + random.White("e", Length)).With("p"), (z[2] + 5).With("q"), random.White("r", Length)];
        Series y = (x[0] + x[1] + (0.3 * x[2]) + random.White("e", Length)).With("y"), other = (y + random.White("e", Length)).With("other");
        Dictionary<string, double> units = "ypqruv".ToDictionary(name => name.ToString(), _ => Math.Pow(10, (24 * random.NextDouble()) - 12));
        Series Rescaled(Series series) => (series * units.GetValueOrDefault(series.Name, 1)).With(series.Name);
        Series[] shuffled = [.. x.Select(Rescaled).OrderBy(_ => random.Next())];

        double[] Statistics(Series dependent, Series[] regressors, Series[] outside, Func<string, double> unit)
        {
            Series[] instruments = [outside[0], outside[1], .. regressors.Where(item => item.Name != "p")];
            RegressionResult ols = Ols.Fit(dependent, regressors), iv = TwoStageLeastSquares.Fit(dependent, regressors, instruments);
            string sum = FormattableString.Invariant($"{unit("p") / unit("y"):R}*p + {unit("q") / unit("y"):R}*q = 1.5");
            RegressionResult[] fits =
            [
                ols, iv, AutoregressiveLeastSquares.Fit(dependent, regressors, 1),
                Ols.Fit(dependent, regressors, new() { Covariance = CovarianceKind.HC3 }),
                Ols.Fit(dependent, regressors, new() { Covariance = CovarianceKind.NeweyWest }),
                Ols.Fit(dependent, regressors, new() { Restrictions = [sum], Bounds = [new("r", Upper: 0.3 * unit("y") / unit("r"))] }),
                SeeminglyUnrelated.Fit([new(dependent, regressors), new(other, [outside[0]])]).Equations[0],
                ThreeStageLeastSquares.Fit([new(dependent, regressors), new(other, [outside[0]])], instruments).Equations[0],
            ];
            EncompassingTests rival = Encompassing.Test(ols, Ols.Fit(dependent, outside[..2])).Second;
            TestResult[] tests =
            [
                .. fits.SelectMany(fit => fit.Diagnose().Tests), ols.FTest, ols.White(crossProducts: true), ols.Reset(3), ols.LjungBox(4), ols.Wald(sum),
                ols.ChowBreakpoint(Period.Annual(2020)), ols.ChowForecast(4), ols.OmittedVariables(outside[0]), iv.InstrumentTests.Sargan,
                iv.InstrumentTests.WuHausman, iv.InstrumentTests.FirstStage[0], rival.Cox, rival.Ericsson, rival.Sargan, rival.J,
            ];
            IEnumerable<double> coefficients =
                from fit in fits
                from name in x.Select(item => item.Name)
                from value in new[] { fit.Coefficients[name].Estimate, fit.Coefficients[name].StandardError }
                select value * unit(name) / unit("y");
            return [.. coefficients, .. tests.Select(test => test.Statistic), ols.RSquared.Value, ols.VarianceInflationFactors()["p"]];
        }

        AllClose(Statistics(y, x, z, _ => 1), Statistics(Rescaled(y), shuffled, [.. z.Select(Rescaled)], name => units[name]), 1e-7);
    }
}
