using Ktmm.Model;
using Ktmm.Solver;

namespace Ktmm.Kenya.Macro;

/// <summary>Carries series past the end of history under an outlook's assumptions.</summary>
internal sealed class Projection
{
    private const int YearsOfLabourForceGrowth = 5;
    private const int YearsOfBalancedPast = 20;

    /// <summary>The part of the bill rate's distance from normal that is left after each year.</summary>
    private const double RatePersistence = 0.6;

    private readonly Databank _data;
    private readonly MacroModel _model;
    private readonly PeriodRange _horizon;
    private readonly Period _last;

    public Projection(Databank data, MacroModel model, PeriodRange horizon, OutlookAssumptions given)
    {
        (_data, _model, _horizon, _last) = (data, model, horizon, horizon.First - 1);
        double potential = given.PotentialGrowth ?? PastGrowth("GDPCAP", 1);
        Assumptions = given with
        {
            PotentialGrowth = potential,
            LabourForceGrowth = given.LabourForceGrowth ?? PastGrowth("LFORNY", YearsOfLabourForceGrowth),
            GovernmentConsumptionGrowth = given.GovernmentConsumptionGrowth ?? potential,
            PublicInvestmentGrowth = given.PublicInvestmentGrowth ?? potential,
            ForeignInterestRate = given.ForeignInterestRate ?? data["ILUSRY"][_last],
            DirectTaxRate = given.DirectTaxRate ?? data["TDGRY"][_last],
            CorporateTaxRate = given.CorporateTaxRate ?? data["TCRY"][_last],
            IndirectTaxRate = given.IndirectTaxRate ?? data["TINDRY"][_last],
            ImportTaxRate = given.ImportTaxRate ?? data["TMRY"][_last],
        };
    }

    /// <summary>The assumptions with every default filled in.</summary>
    public OutlookAssumptions Assumptions { get; }

    /// <summary>The databank with KTMM's exogenous series carried over the horizon.</summary>
    public Databank Extended() => _data.With(Own(_model.Exogenous).Select(Extend));

    /// <summary>A full databank in which everything has always grown at its normal rate, with the last year's shares and output at potential.</summary>
    public Databank BalancedPath()
    {
        Projection normal = Normal();
        Series Balanced(string name)
        {
            double utilisation = Inputs.TrendOf(name) is Trend.Output or Trend.Nominal && name != "GDPCAP" ? _data["QRATE1"][_last] : 1;
            return normal.OnTrend(name, _data[name][_last] / utilisation, new(_last - YearsOfBalancedPast, _horizon.Last));
        }

        Databank path = Accounts.Complete(new(Inputs.All.Append("WBASEY").Select(Balanced)), _model.Parameters).Slice(new(_data.Range!.Value.First, _horizon.Last));
        return Formulas.WithIdentities(path.With(_data.Where(series => !path.Contains(series.Name) && !_model.Determines(series.Name))), _model);
    }

    /// <summary>History, after which each behavioural variable grows at its normal rate and the identities give the rest.</summary>
    public Databank ContinuedPath(Simulator simulator)
    {
        Projection normal = Normal();
        Scenario onTrend = Own(_model.Endogenous).Where(name => _model[name].Kind == EquationKind.Behavioural)
            .Aggregate(Scenario.Empty, (scenario, name) => scenario.Exogenize(name, normal.OnTrend(name, _data[name][_last], _horizon)));
        return simulator.Solve(normal.Extended(), _horizon, onTrend).Data;
    }

    /// <summary>Those of the names that are KTMM's own.</summary>
    private static IEnumerable<string> Own(IEnumerable<string> names) => ModelText.Variables.Select(variable => variable.Name).Intersect(names, Names.Comparer);

    private static double Factor(double? percent) => 1 + (percent!.Value / 100);

    /// <summary>The same steady state without the user's policies and world outlook, which the corrections must not cancel.</summary>
    private Projection Normal()
    {
        IEnumerable<Series> history = Own(_data.Select(series => series.Name)).Select(name => _data[name].Slice(new(_data[name].Range.First, _last)));
        return new(_data.With(history), _model, _horizon, new()
        {
            PotentialGrowth = Assumptions.PotentialGrowth,
            LabourForceGrowth = Assumptions.LabourForceGrowth,
            InflationTarget = Assumptions.InflationTarget,
            NormalRealRate = Assumptions.NormalRealRate,
        });
    }

    private Series OnTrend(string name, double lastValue, PeriodRange range) => Series.Generate(name, range, year => name switch
    {
        "TBRY" => NormalisingRate(lastValue, Math.Max(0, year - _last)),
        "INFSTAR" => Assumptions.InflationTarget,
        _ => lastValue * Math.Pow(GrowthFactor(Inputs.TrendOf(name)), year - _last),
    });

    private Series Extend(string name)
    {
        Series series = _data[name];
        double value = series[_last];
        return series.Overlay(Series.Generate(name, _horizon, year => value = double.IsNaN(series[year]) ? Next(name, value) : series[year])).With(provenance: series.Provenance);
    }

    private double Next(string name, double previous) => name switch
    {
        "CGQY" => previous * Factor(Assumptions.GovernmentConsumptionGrowth),
        "IGQY" => previous * Factor(Assumptions.PublicInvestmentGrowth),
        "TDGRY" => Assumptions.DirectTaxRate!.Value,
        "TCRY" => Assumptions.CorporateTaxRate!.Value,
        "TINDRY" => Assumptions.IndirectTaxRate!.Value,
        "TMRY" => Assumptions.ImportTaxRate!.Value,
        "ILUSRY" => Assumptions.ForeignInterestRate!.Value,
        "INFSTAR" => Assumptions.InflationTarget,
        "TBRSTAR" => NormalisingRate(previous, 1),
        "DEBTADJ" or "NFAADJ" => 0,
        _ => previous * GrowthFactor(Inputs.TrendOf(name)),
    };

    private double NormalisingRate(double start, int years)
    {
        double normal = Assumptions.InflationTarget + Assumptions.NormalRealRate;
        return normal + ((start - normal) * Math.Pow(RatePersistence, years));
    }

    private double GrowthFactor(Trend trend)
    {
        (double output, double labour) = (Factor(Assumptions.PotentialGrowth), Factor(Assumptions.LabourForceGrowth));
        (double prices, double worldPrices) = (Factor(Assumptions.InflationTarget), Factor(Assumptions.WorldInflation));
        return trend switch
        {
            Trend.Output => output,
            Trend.Prices => prices,
            Trend.Nominal => output * prices,
            Trend.LabourForce => labour,
            Trend.Wages => output * prices / labour,
            Trend.Productivity => Math.Pow(output / labour, 1 - _model.Parameters.First(parameter => parameter.Name == "capital_share").Value),
            Trend.WorldDemand => Factor(Assumptions.WorldDemandGrowth),
            Trend.WorldPrices => worldPrices,
            Trend.Dollars => output * worldPrices,
            Trend.ExchangeRate => prices / worldPrices,
            _ => 1,
        };
    }

    private double PastGrowth(string name, int years) => 100 * (Math.Pow(_data[name][_last] / _data[name][_last - years], 1.0 / years) - 1);
}
