using System.Text;
using Ktmm.Kenya;
using Ktmm.Model;
using Ktmm.Solver;
using static System.FormattableString;

namespace Ktmm.Benchmarks;

/// <summary>A model with the data, range and policy shock that the solver's benchmarks run it on.</summary>
internal sealed record Workload(string Text, Databank Data, PeriodRange Range, Simulator Simulator, Scenario Baseline, Scenario Policy, Shocks Shocks)
{
    private const int EquationsPerEconomy = 10;

    /// <summary>FRB/US may not be shipped, so it runs only where this variable names its folder.</summary>
    public static string? FrbUsFolder => Environment.GetEnvironmentVariable("KTMM_FRBUS");

    public static IEnumerable<string> Names => ["Klein", "KTMM", .. FrbUsFolder is null ? [] : (string[])["FRB/US"], "Linked 100", "Linked 1000", "Linked 10000"];

    public static Workload Named(string name) => name switch
    {
        "Klein" => Klein(),
        "KTMM" => Kenya(),
        "FRB/US" => FrbUs(),
        _ => Linked(int.Parse(name["Linked ".Length..], System.Globalization.CultureInfo.InvariantCulture) / EquationsPerEconomy),
    };

    private static Workload FrbUs()
    {
        string text = File.ReadAllText(Path.Combine(FrbUsFolder, "frbus.mdl"));
        (Databank data, PeriodRange range) = (Databank.Load(Path.Combine(FrbUsFolder, "data.csv")), PeriodRange.Parse("2040Q1..2045Q4"));
        Simulator simulator = Simulator.Compile(MacroModel.Parse(text));
        Scenario tracking = simulator.Track(data, range);
        return new(text, data, range, simulator, tracking, tracking.AddFactor("rffintay", 1, range.First), Shocks.Bootstrap(Databank.Load(Path.Combine(FrbUsFolder, "shocks.csv"))));
    }

    private static Workload Klein()
    {
        (Databank data, PeriodRange range) = (Databank.Load(Path.Combine(AppContext.BaseDirectory, "data.csv")), PeriodRange.Parse("1921..1941"));
        MacroModel model = MacroModel.Load(Path.Combine(AppContext.BaseDirectory, "klein.mdl")).Estimate(data).Model;
        return new(model.ToString(), data, range, Simulator.Compile(model), Scenario.Empty, Scenario.Empty.Shift("gov", 1, range), Shocks.Normal(model));
    }

    private static Workload Kenya()
    {
        KenyaOutlook outlook = KenyaOutlook.Create(KenyaData.Embedded(), years: 5);
        Scenario baseline = outlook.BaselineScenario;
        return new(outlook.Simulator.Model.ToString(), outlook.Data, outlook.Horizon, outlook.Simulator, baseline, baseline.Scale("CGQY", 1.05, outlook.Horizon), Shocks.Bootstrap(outlook.Residuals));
    }

    /// <summary>
    /// Synthetic economies that trade with two neighbours and with the world, so that nearly all their equations form one block.
    /// The data are a steady state.
    /// </summary>
    private static Workload Linked(int economies)
    {
        StringBuilder text = new(Invariant($"world = ({string.Join(" + ", Enumerable.Range(0, economies).Select(own => Invariant($"m{own}")))})/{economies}\n"));
        (PeriodRange all, PeriodRange range) = (PeriodRange.Parse("2000..2020"), PeriodRange.Parse("2001..2020"));
        List<Series> data = [Series.Constant("world", all, 30)];
        for (int own = 0; own < economies; own++)
        {
            (int left, int right) = ((own + economies - 1) % economies, (own + 1) % economies);
            text.Append(Invariant($"""
                behavioural dlog(c{own}) = 0.5*dlog(y{own} - t{own}) - 0.2*log(c{own}(-1)/(0.6*y{own}(-1))) - 0.002*(r{own} - 4)
                  deviation 0.005
                i{own} = 0.1*k{own}(-1)*(y{own}/100)^0.8*exp(-0.01*(r{own} - 4))
                k{own} = 0.9*k{own}(-1) + i{own}
                log(m{own}) = log(30) + 1.2*log(y{own}/100) + 0.3*log(p{own})
                x{own} = (0.3*m{left} + 0.3*m{right} + 0.4*world)*(p{own}/sqrt(p{left}*p{right}))^-0.5
                t{own} = 0.2*y{own}
                dlog(p{own}) = 0.1*log(y{own}/100)
                r{own} = max(0, 4 + 150*dlog(p{own}))
                y{own} = c{own} + i{own} + g{own} + x{own} - m{own}
                debt{own} = debt{own}(-1) + g{own} - t{own}

                """));
            (string Name, double Value)[] steady = [("c", 60), ("i", 20), ("k", 200), ("m", 30), ("x", 30), ("t", 20), ("p", 1), ("r", 4), ("y", 100), ("debt", 50), ("g", 20)];
            data.AddRange(steady.Select(variable => Series.Constant(Invariant($"{variable.Name}{own}"), all, variable.Value)));
        }

        MacroModel model = MacroModel.Parse(text.ToString());
        Scenario policy = Enumerable.Range(0, economies).Aggregate(Scenario.Empty, (scenario, own) => scenario.Shift(Invariant($"g{own}"), 1 + (own % 3), range));
        return new(text.ToString(), new(data), range, Simulator.Compile(model), Scenario.Empty, policy, Shocks.Normal(model));
    }
}
