using Ktmm.Model;

namespace Ktmm.Kenya.Macro;

/// <summary>Works out KTMM's whole databank from its inputs, so that every identity holds in history.</summary>
internal sealed class Accounts
{
    private const int FewestYears = 20;
    private const int YearsForStartingGrowth = 10;

    private readonly Databank _given;
    private readonly Dictionary<string, Series> _done;

    private Accounts(Databank given, PeriodRange history, IEnumerable<Parameter> parameters)
    {
        (_given, History) = (given, history);
        _done = parameters.ToDictionary(parameter => parameter.Name, parameter => Series.Constant(parameter.Name, history, parameter.Value), Names.Comparer);
    }

    public PeriodRange History { get; }

    /// <summary>The year whose prices are nearest to the constant prices.</summary>
    public Period BaseYear => History.MinBy(year => Math.Abs(Math.Log(this["GDPDEF"][year] / 100)));

    public Series this[string name] => _done.TryGetValue(name, out Series? series) ? series : _done[name] = WorkOut(name).Slice(History).With(name);

    /// <summary>Every variable of the model over history, followed by any later values that were given. Other series pass through.</summary>
    public static Databank Complete(Databank given, IEnumerable<Parameter>? parameters = null)
    {
        Accounts accounts = new(given, HistoryOf(given), parameters ?? ModelText.Identities.Parameters);
        Databank complete = new(ModelText.Variables.Select(variable => accounts.WithLaterValues(variable.Name).With(description: variable.Description, unit: variable.Unit)));

        // Every series starts with history, so that a bare @trend counts from one year in estimation and in solution.
        Period first = accounts.History.First;
        return complete.With(given.Where(series => !complete.Contains(series.Name)).Select(series => series.Slice(new(first, Period.Annual(Math.Max(first.Year, series.Range.Last.Year))))));
    }

    /// <summary>The last unbroken run of years with full national accounts.</summary>
    public static PeriodRange HistoryOf(Databank data)
    {
        if (data.Range is { Frequency: not Frequency.Annual })
        {
            throw new DataException("KTMM is an annual model, and these data are not annual. Convert them first.");
        }

        IEnumerable<string> needed = Inputs.Core.Concat(AssumedSeries.Rules.Where(rule => rule.Default is null).Select(rule => rule.Name));
        List<Problem> missing = [.. needed.Where(name => !data.TryGet(name, out Series? series) || series.AvailableRange is null).Select(Missing)];
        if (missing.Count > 0)
        {
            throw new DataException(missing);
        }

        Series[] core = [.. Inputs.Core.Select(name => data[name])];
        PeriodRange? run = Years.LastCommonRun(data.Range!.Value, core);
        if (run is not { Count: >= FewestYears } history)
        {
            Period before = (run?.First - 1) ?? data.Range.Value.Last;
            string name = core.First(series => double.IsNaN(series[before])).Name;
            throw new DataException(new Problem(Invariant($"KTMM needs {FewestYears} unbroken years of national accounts, and has {run?.Count ?? 0}: {name} is missing in {before}."))
            {
                Variable = name,
                Period = before,
            });
        }

        List<Problem> faults =
        [
            .. core.SelectMany(series => history.Where(year => series[year] <= 0).Take(1).Select(year =>
                new Problem(Invariant($"{series.Name} is {series[year]} in {year}, and must be positive.")) { Variable = series.Name, Period = year, Value = series[year] })),
        ];
        return faults.Count == 0 ? history : throw new DataException(faults);
    }

    /// <summary>The years in which a given series and the completed one both have values, and differ by more than rounding.</summary>
    public static IEnumerable<Period> Disagreements(Series given, Series completed) =>
        given.Range.Where(year => Math.Abs(given[year] - completed[year]) > 1e-4 * Math.Max(1, Math.Abs(completed[year])));

    public Series Evaluate(string formula) => Evaluate(Expression.Parse(formula));

    private static Problem Missing(string name)
    {
        string remedy = name switch
        {
            "YTRADI" => "Give it in OwnSeries, or set PartnerGrowth.",
            "WBVY" => "Give it in OwnSeries, or set LabourShare.",
            _ => "Give it in OwnSeries.",
        };
        return new($"{name} ({ModelText.Variables.First(variable => variable.Name == name).Description}) is missing. {remedy}") { Variable = name };
    }

    private Series Evaluate(Expression formula) => formula.Evaluate(new(Formulas.NamesIn(formula).Select(name => this[name])), History);

    private Series WorkOut(string name)
    {
        _given.TryGet(name, out Series? given);
        if (AssumedSeries.Rules.FirstOrDefault(rule => rule.Name == name) is AssumedSeries rule)
        {
            return rule.Fill(given, this);
        }

        return name switch
        {
            _ when Inputs.Contains(name) => _given[name],
            "CAPQY" => Capital(),
            "IBQY" => PrivateInvestment(),
            "WBASEY" => given is null ? BaseYearWage() : Series.Constant(name, History, given.Values.First(double.IsFinite)).With(provenance: given.Provenance),
            _ => Evaluate((ModelText.Inverses.Determines(name) ? ModelText.Inverses : ModelText.Identities)[name].Right),
        };
    }

    /// <summary>A perpetual inventory that starts from the stock which the first year's investment would sustain.</summary>
    private Series Capital()
    {
        (Series investment, Series potential, double wear) = (this["IQY"], this["GDPCAP"], this["wear"][History.First]);
        Period first = potential.AvailableRange!.Value.First;
        double growth = Math.Max(0, Math.Pow(potential[first + YearsForStartingGrowth] / potential[first], 1.0 / YearsForStartingGrowth) - 1);
        double stock = investment[first] / (growth + wear);
        return Series.Generate("CAPQY", new(first, History.Last), year => stock = ((1 - wear) * stock) + investment[year])
            .With(provenance: new(ProvenanceKind.Derived, Invariant($"IQY accumulated from {first}, less {100 * wear:0.##}% a year for wear")));
    }

    /// <summary>Where the public part is only a smooth trend, every movement of the rest is observed, so it may be estimated on.</summary>
    private Series PrivateInvestment()
    {
        Series rest = Evaluate(ModelText.Inverses["IBQY"].Right);
        return this["IGQY"].Provenance.Kind == ProvenanceKind.Assumed && this["IQY"].Provenance.Kind < ProvenanceKind.Assumed
            ? rest.With(provenance: new(ProvenanceKind.Derived, "IQY - IGQY; its movements are those of total investment, but its level rests on the assumed public share") { IsPartlyAssumed = true })
            : rest;
    }

    private Series BaseYearWage()
    {
        Series wage = Evaluate("WBVY/EMPNY");
        Period year = Years.WithValues(wage).MinBy(other => Math.Abs(other - BaseYear));
        return Series.Constant("WBASEY", History, wage[year]).With(provenance: wage.Provenance with { Source = $"WBVY/EMPNY in {year}" });
    }

    private Series WithLaterValues(string name) =>
        _given.TryGet(name, out Series? given) && given.AvailableRange?.Last is Period last && last > History.Last
            ? this[name].Overlay(given.Slice(new(History.Last + 1, last))).With(provenance: this[name].Provenance)
            : this[name];
}
