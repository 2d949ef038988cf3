// Part of the API that every release must compile as it stands. CI runs it from the package, outside the checkout.
using Ktmm.Data;
using Ktmm.Econometrics;

Databank data = Databank.Load("klein.csv");
PeriodRange sample = PeriodRange.Parse("1921..1941");
Series cons = data["cons"], gnp = data["gnp"];
double first = cons[Period.Parse("1930")];
Series own = new("own", Period.Annual(2001), [5, 6, 7]);

RegressionResult fit = Ols.Fit(cons.Log(), [gnp.Log(), cons.Log().Lag(1)], new() { Sample = sample });
Console.WriteLine(fit);
double slope = fit.Coefficients[1].Estimate;
double error = fit.Coefficients[1].StandardError;
double chi2 = fit.BreuschGodfrey(order: 2).Statistic;

double tau = UnitRoot.Adf(gnp.Log(), Deterministic.Constant, lags: 1).Statistic;
double trace = Johansen.Test([cons, gnp], JohansenCase.UnrestrictedConstant, laggedDifferences: 1).Trace[0].Statistic;
Series recursiveResiduals = RecursiveLeastSquares.Fit(cons, [gnp]).Residuals;

// Least squares leaves k fewer recursive residuals than observations, and a slope with a t-value this high fits.
Require(first == 55 && own.Range.Count == 3 && fit.Observations == 21 && slope > 5 * error, "the regression");
Require(chi2 > 0 && double.IsFinite(tau) && trace > 0 && recursiveResiduals.Range.Count == 20, "the tests");

static void Require(bool holds, string what)
{
    if (!holds)
    {
        throw new InvalidOperationException($"Wrong result from {what}.");
    }
}
