using Ktmm.Econometrics;

namespace Ktmm.Solver;

/// <summary>Scores a model against history. A variable may be any expression of the model language, such as <c>pct(gdp)</c>.</summary>
public static class ForecastEvaluation
{
    /// <summary>The errors with which a solution tracks the data. Solve without tracking add-factors, which would hide them.</summary>
    /// <param name="solution">A dynamic or static solution over history.</param>
    /// <param name="data">What happened.</param>
    /// <param name="variables">What to score; by default every endogenous variable.</param>
    /// <exception cref="DataException">An outcome is missing.</exception>
    public static EvaluationResult InSample(Solution solution, Databank data, IReadOnlyList<string>? variables = null)
    {
        PeriodRange range = solution.Range;
        Series Solved(Expression formula) => solution.Statistics.Mode == SolveMode.Dynamic
            ? formula.Evaluate(solution.Data, range)
            : Series.Generate("static", range, period => formula.Evaluate(data.Overlay(solution.Endogenous.Select(name => solution[name].Slice(period))), period)[period]);
        return new(
            (variables ?? solution.Endogenous).Select(variable =>
            {
                Expression formula = Expression.Parse(variable);
                return new ForecastAccuracy(Forecaster.Model, null, Solved(formula).With(variable), Outcomes(variable, data, range), formula.Lag().Evaluate(data, range));
            }),
            solution.Warnings);
    }

    /// <summary>
    /// From each origin, estimates the model on data up to it and forecasts past it, beside a random walk and an AR(1).
    /// Endogenous outcomes after the origin are hidden. Exogenous variables take their outcomes, unless the options' scenario replaces them.
    /// </summary>
    /// <param name="model">The model to estimate.</param>
    /// <param name="data">What happened. Forecasts past its last outcome are not made.</param>
    /// <param name="origins">The last known period of each forecast.</param>
    /// <param name="variables">What to score.</param>
    /// <param name="options">The horizons, and how to estimate and solve.</param>
    /// <param name="progress">Told the share of origins done.</param>
    /// <param name="cancellationToken">Stops the run.</param>
    /// <exception cref="SolverException">At some horizon no origin gave a forecast.</exception>
    public static EvaluationResult Rolling(
        MacroModel model, Databank data, PeriodRange origins, IReadOnlyList<string> variables,
        RollingOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        if (variables.Count == 0 || options.Horizons.Count == 0 || options.Horizons.Min() < 1)
        {
            throw new SolverException("Rolling forecasts need at least one variable and one horizon, and horizons of 1 or more.");
        }

        Series[] history = [.. variables.Select(variable => Expression.Parse(variable).Evaluate(data).With(variable))];
        Period last = history.Min(series => series.AvailableRange?.Last ?? origins.First);
        Dictionary<Period, Solution> forecasts = [];
        List<Problem> warnings = [];
        foreach (Period origin in origins.Where(origin => origin < last))
        {
            try
            {
                forecasts[origin] = Forecast(model, data, new(origin + 1, Period.Min(last, origin + options.Horizons.Max())), options, cancellationToken);
            }
            catch (KtmmException failure)
            {
                warnings.Add(failure.Problems[0] with { Severity = Severity.Warning, Message = $"No forecast from {origin}: {failure.Problems[0].Message}" });
            }

            progress?.Report((origin - origins.First + 1.0) / origins.Count);
        }

        return new([.. history.SelectMany(actual => options.Horizons.SelectMany(horizon => Score(actual, horizon, forecasts, options, warnings)))], warnings);
    }

    private static Solution Forecast(MacroModel model, Databank data, PeriodRange range, RollingOptions options, CancellationToken cancellationToken)
    {
        Period origin = range.First - 1;
        Databank known = data.With(data.Where(series => model.Determines(series.Name)).Select(series => series.Slice(new(Period.Min(series.Range.First, origin), origin))));
        Simulator simulator = Simulator.Compile(model.Estimate(known, options.Estimation with { SampleEnd = origin }, cancellationToken: cancellationToken).Model);
        return simulator.Solve(known, range, options.Scenario?.Invoke(simulator, range), options.Solver, null, cancellationToken);
    }

    private static IEnumerable<ForecastAccuracy> Score(Series actual, int horizon, Dictionary<Period, Solution> forecasts, RollingOptions options, List<Problem> warnings)
    {
        Period[] origins = [.. forecasts.Where(pair => pair.Value.Range.Count >= horizon).Select(pair => pair.Key)];
        if (origins.Length == 0)
        {
            throw new SolverException([new(Invariant($"No origin gave a forecast {horizon} ahead that can be set against an outcome.")), .. warnings]);
        }

        PeriodRange range = new(origins.Min() + horizon, origins.Max() + horizon);
        actual.Complete(new(origins.Min(), range.Last), "Forecasts are scored against outcomes.");
        Series Path(Func<Period, double> fromOrigin) => Series.Generate(actual.Name, range, period => origins.Contains(period - horizon) ? fromOrigin(period - horizon) : double.NaN);
        Expression formula = Expression.Parse(actual.Name);
        Series modelled = Path(origin => formula.Evaluate(forecasts[origin].Data, origin + horizon).Complete(origin + horizon, "It has no forecast.")[0]), randomWalk = Path(origin => actual[origin]);
        Series autoregression = Path(origin => Autoregress(actual, origin, horizon, options.Estimation.Sample?.First));
        return new[] { modelled, randomWalk, autoregression }.Select((path, index) => new ForecastAccuracy((Forecaster)index, horizon, path, actual.Slice(range), randomWalk));
    }

    private static double Autoregress(Series actual, Period origin, int horizon, Period? sampleStart)
    {
        Period first = actual.AvailableRange!.Value.First + 1;
        CoefficientList fit = Ols.Fit(actual, [actual.Lag()], new() { Sample = new(Period.Max(first, sampleStart ?? first), origin) }).Coefficients;
        return Enumerable.Range(0, horizon).Aggregate(actual[origin], (value, _) => fit[0].Estimate + (fit[1].Estimate * value));
    }

    private static Series Outcomes(string variable, Databank data, PeriodRange range)
    {
        Series actual = Expression.Parse(variable).Evaluate(data, range).With(variable);
        actual.Complete(range, "A solution is scored against outcomes.");
        return actual;
    }
}
