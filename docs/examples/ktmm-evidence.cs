#:project ../../src/Ktmm.Kenya/Ktmm.Kenya.csproj
// Sets KTMM's published coefficients beside re-estimates, and scores its forecasts against simple rules.
// Usage: dotnet run docs/examples/ktmm-evidence.cs [the World Bank's country download, as CSV or zip]
using Ktmm.Data;
using Ktmm.Kenya;
using Ktmm.Model;
using Ktmm.Solver;

Databank data = args is [string file] ? KenyaData.FromWorldBank(file) : KenyaData.Embedded();

foreach (KtmmForm form in new[] { KtmmForm.Growth, KtmmForm.Levels })
{
    Console.WriteLine($"{form,-42}{"published",10}{"estimate",10}{"error",8}");
    MacroModel published = KtmmModel.Build(new() { Form = form });
    foreach (EquationEstimate result in KtmmModel.Estimate(data, new() { Form = form, Reestimate = true }).Equations.Where(result => result.Regression is not null))
    {
        Equation equation = published[result.Variable];
        foreach (Coefficient printed in equation.Coefficients.Where(coefficient => coefficient is { Basis: CoefficientBasis.Published, Name: not "c0" }))
        {
            string term = equation.Right.Derivative(printed.Name).ToString();
            if (!term.Contains('@') && result.Regression!.Coefficients.FirstOrDefault(estimate => estimate.Name == printed.Name) is { } estimate)
            {
                Console.WriteLine($"  {equation.Variable,-7}{term,-33}{printed.Value,10:0.000}{estimate.Estimate,10:0.000}{estimate.StandardError,8:0.000}");
            }
        }
    }

    Console.WriteLine();
}

string[] variables = ["GDPQP", "CHPP"];
Period last = data["GDPVY"].Range.Last;
PeriodRange origins = new(last - 15, last - 1);

// With hindsight: re-estimated at each origin, with no intercept corrections, and every exogenous series at its outcome.
EvaluationResult hindsight = ForecastEvaluation.Rolling(KtmmModel.Estimate(data).Model, data, origins, variables, new() { Horizons = [1, 3] });

// Without: the outlook as it would have been made at each origin. The two filtered series are made again from what was known.
Databank inputs = new(KenyaData.Inputs.Except(["GDPCAP", "IGQY"]).Select(name => data[name]));
Dictionary<Period, Solution> outlooks = origins.ToDictionary(
    origin => origin, origin => KenyaOutlook.Create(inputs.Slice(new(data.Range!.Value.First, origin)), years: 3).Baseline);

Console.WriteLine($"Root mean squared errors in points, from origins {origins}");
Console.WriteLine($"{"",-24}{"years",6}{"count",6}{"outlook",9}{"hindsight",11}{"random walk",13}{"AR(1)",7}");
foreach (string variable in variables)
{
    foreach (int horizon in new[] { 1, 3 })
    {
        ForecastAccuracy Of(Forecaster forecaster) => hindsight[variable, horizon, forecaster];
        double outlook = Math.Sqrt(Of(Forecaster.Model).Actual.Range.Average(year => Math.Pow(outlooks[year - horizon][variable][year] - data[variable][year], 2)));
        Console.WriteLine($"{data[variable].Description,-24}{horizon,6}{Of(Forecaster.Model).Observations,6}{outlook,9:0.00}"
            + $"{Of(Forecaster.Model).Rmse,11:0.00}{Of(Forecaster.RandomWalk).Rmse,13:0.00}{Of(Forecaster.Autoregression).Rmse,7:0.00}");
    }
}

foreach (Problem warning in hindsight.Warnings)
{
    Console.WriteLine(warning);
}
