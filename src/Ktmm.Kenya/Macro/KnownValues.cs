using Ktmm.Model;
using Ktmm.Solver;

namespace Ktmm.Kenya.Macro;

/// <summary>
/// Holds a baseline to the values that the databank already has for years of the horizon. It does so by add-factors,
/// not by switching equations off, so that a policy still has its full effect.
/// </summary>
internal static class KnownValues
{
    /// <summary>For a variable that an identity determines, what gives way to it: the first of these that is not yet taken.</summary>
    private static readonly (string[] Targets, string[] Instruments)[] GiveWay =
    [
        (["CHPP"], ["CHPI"]), (["ERPP"], ["KSDRY"]), (["M2VNP"], ["M2VN"]), (["TBRY"], ["TBRSTAR"]), (["M2VN"], ["M2STAR"]),
        (["IQY"], ["IBQY"]), (["IVY"], ["IPI", "IBQY"]), (["CHVY"], ["CHQY", "CHPI"]), (["CGPI", "CGVY"], ["CGPR"]),
        (["BVY"], ["BQY", "BPI"]), (["MVY"], ["RMQY"]), (["EMPNY", "URI"], ["INFNY"]), (["WBVY"], ["WBPI"]),
        (["GDPREAL", "GDPQP"], ["CHQY", "DISCQY"]), (["GDPVY", "GDPDEF"], ["CHPI", "DISCVY"]),
        (["TDGVY"], ["TDGRY"]), (["TCVY"], ["TCRY"]), (["TINDVY"], ["TINDRY"]), (["TMVY"], ["TMRY"]), (["NTAXVY"], ["NTAXRY"]),
        (["TRGVY"], ["TRGRY"]), (["GRANTVY"], ["GRANTDY"]), (["INTGVY"], ["DEBTSPR"]), (["DEFVY", "DEFGDP"], ["TRGRY", "NTAXRY"]),
        (["DEBTVY", "DEBTGDP"], ["DEBTVY"]), (["REMVY"], ["REMDY"]), (["CAVY", "CAGDP"], ["OTHCAR"]), (["NFAVY", "NFAGDP"], ["NFAVY"]),
    ];

    public static Scenario Impose(Simulator simulator, Databank known, Databank start, PeriodRange horizon, Scenario scenario, CancellationToken cancellationToken)
    {
        foreach (Period year in horizon)
        {
            List<(string Target, string Instrument)> pairs = Pairs(simulator.Model, name => known.TryGet(name, out Series? series) && !double.IsNaN(series[year]));
            if (pairs.Count == 0)
            {
                continue;
            }

            Solution before = simulator.Solve(start, horizon, scenario, cancellationToken: cancellationToken);
            Solution after = simulator.Target(
                start, horizon, [.. pairs.Select(pair => known[pair.Target].Slice(year))], [.. pairs.Select(pair => pair.Instrument)], scenario, cancellationToken: cancellationToken);
            scenario = after.Scenario;

            // A tax rate or share that the known value implies stays in force.
            foreach (string instrument in pairs.Select(pair => pair.Instrument).Where(name => year < horizon.Last && !simulator.Model.Determines(name)))
            {
                scenario = scenario.Shift(instrument, after[instrument][year] - before[instrument][year], new(year + 1, horizon.Last));
            }
        }

        return scenario;
    }

    /// <summary>A warning for each known value that the baseline does not have.</summary>
    public static IEnumerable<Problem> Unmet(Databank data, Solution baseline) =>
        from name in baseline.Endogenous
        where data.Contains(name)
        from year in Accounts.Disagreements(baseline[name], data[name]).Take(1)
        select new Problem(Invariant($"The data give {name} as {data[name][year]:G6} in {year}, but the baseline has {baseline[name][year]:G6}, as other series determine it. Give those instead."))
        {
            Severity = Severity.Warning,
            Variable = name,
            Period = year,
            Value = data[name][year],
        };

    private static List<(string Target, string Instrument)> Pairs(MacroModel model, Func<string, bool> isKnown)
    {
        List<(string Target, string Instrument)> pairs =
            [.. model.Equations.Where(equation => equation.Kind == EquationKind.Behavioural && isKnown(equation.Variable)).Select(equation => (equation.Variable, equation.Variable))];
        foreach ((string[] targets, string[] instruments) in GiveWay)
        {
            string? target = targets.FirstOrDefault(name => model.Determines(name) && isKnown(name) && !pairs.Exists(pair => Names.Same(pair.Target, name)));
            string? instrument = instruments.FirstOrDefault(name => !pairs.Exists(pair => Names.Same(pair.Instrument, name)) && (model.Determines(name) || model.Exogenous.Contains(name)));
            if (target is not null && instrument is not null)
            {
                pairs.Add((target, instrument));
            }
        }

        return pairs;
    }
}
