using Ktmm.Model;
using Ktmm.Solver;

namespace Ktmm.Kenya.Macro;

/// <summary>The past errors of an estimated KTMM, as intercept corrections and as shocks for stochastic runs.</summary>
internal sealed class Residuals
{
    private const int YearsOfShocks = 20;

    // The discrepancies absorb much of the noise in measured spending, so their changes count as errors too.
    private static readonly (string Variable, string Share)[] Discrepancies = [("DISCQY", "DISCQR"), ("DISCVY", "DISCVR")];

    private static readonly Expression Zero = 0;

    private readonly MacroModel _model;
    private readonly Databank _data;
    private readonly Databank _past;

    public Residuals(MacroModel model, Databank data, PeriodRange years)
    {
        (_model, _data) = (model, data);
        Databank all = new(model.Equations.Select(equation => Formulas.Residuals(data, model, equation, years)).OfType<Series>());
        History = Years.LastCommonRun(years, all) is PeriodRange run && run.Last == years.Last
            ? run
            : throw new DataException([.. all.Where(series => double.IsNaN(series[years.Last])).Select(series =>
                new Problem($"The equation for {series.Name} lacks data in {years.Last}, the last year of history.") { Equation = series.Name, Period = years.Last })]);
        _past = new(all.Where(series => model[series.Name].Kind == EquationKind.Behavioural)
            .Concat(Discrepancies.Select(discrepancy => data[discrepancy.Share].Diff().With(discrepancy.Variable))));
    }

    /// <summary>The years in which every equation has data.</summary>
    public PeriodRange History { get; }

    /// <summary>Whether the left side is a change, so that a passing error moves the level for good.</summary>
    public static bool IsInChanges(Equation equation) =>
        Formulas.NamesIn(equation.Left).Any(name => !equation.Left.Derivative(name).Equals(Zero) && !equation.Left.Derivative(name, lag: 1).Equals(Zero));

    /// <summary>The recent errors about their means. Errors in an assumed series are not evidence, and are left out.</summary>
    public Databank Shocks()
    {
        PeriodRange recent = Years.Last(History, YearsOfShocks);
        return new(_past.Where(series => !IsPolicy(series.Name) && _data[series.Name].Provenance.Kind != ProvenanceKind.Assumed)
            .Select(series => series.Slice(recent))
            .Select(series => (series - series.Values.Average()).With(series.Name, provenance: new(ProvenanceKind.Derived, "residuals, less their mean"))));
    }

    public Scenario Corrections(Projection projection, Databank continued, PeriodRange horizon)
    {
        InterceptCorrections settings = projection.Assumptions.InterceptCorrections;
        Databank balanced = projection.BalancedPath();
        Period last = History.Last;
        Scenario scenario = Scenario.Empty;

        // The discrepancies drift on only as the counterpart of the errors that are carried in spending, of which imports' are the largest.
        foreach (Series past in _past.Where(series => _model[series.Name].Kind == EquationKind.Behavioural || IsInChanges(_model["RMQY"])))
        {
            // An equation in levels has no dynamics of its own to leave history by, so its path starts from history itself.
            bool inChanges = IsInChanges(_model[past.Name]);
            Series? onPath = settings.SteadyState ? Formulas.Residuals(inChanges ? balanced : continued, _model, _model[past.Name], new(last, horizon.Last)) : null;
            double Steady(Period year) => onPath is null || double.IsNaN(onPath[year]) ? 0 : onPath[year];
            double recent = Years.Last(History, inChanges ? settings.Years : 1).Average(year => past[year]);
            double excess = IsPolicy(past.Name) && inChanges ? 0 : recent - Steady(last);
            scenario = scenario.AddFactor(past.Name, Series.Generate(past.Name, horizon, year => Steady(year) + (excess * Math.Pow(settings.Persistence, year - last))));
        }

        return scenario;
    }

    /// <summary>Past departures from a monetary rule were choices, and say nothing of the future.</summary>
    private bool IsPolicy(string variable) => Names.Same(variable, "TBRY") || (Names.Same(variable, "M2VN") && Formulas.NamesIn(_model[variable].Right).Contains("INFSTAR"));
}
