namespace Ktmm.Kenya;

/// <summary>
/// What an outlook takes as given. Growth rates are in percent a year. Exogenous series that are not named here keep
/// their last share or rate, and any value that the databank already holds for a future year comes first.
/// </summary>
public sealed record OutlookAssumptions
{
    /// <summary>The growth of potential output once capital keeps pace with it; by default that of the last year of history.</summary>
    public double? PotentialGrowth { get; init; }

    /// <summary>The growth of the labour force; by default its mean over the last five years.</summary>
    public double? LabourForceGrowth { get; init; }

    /// <summary>The central bank's inflation target, which wage setters believe.</summary>
    public double InflationTarget { get; init; } = 5;

    /// <summary>The bill rate less the inflation target, once the rate has returned to normal.</summary>
    public double NormalRealRate { get; init; } = 3;

    /// <summary>The growth of trading partners' income. The normal rate is 2, so any other is a lasting shock.</summary>
    public double WorldDemandGrowth { get; init; } = 2;

    /// <summary>The growth of world prices in dollars. The normal rate is 2.</summary>
    public double WorldInflation { get; init; } = 2;

    /// <summary>The US interest rate, in percent; by default its last value.</summary>
    public double? ForeignInterestRate { get; init; }

    /// <summary>The growth of real government consumption; by default <see cref="PotentialGrowth"/>.</summary>
    public double? GovernmentConsumptionGrowth { get; init; }

    /// <summary>The growth of real public investment; by default <see cref="PotentialGrowth"/>.</summary>
    public double? PublicInvestmentGrowth { get; init; }

    /// <summary>Direct taxes in percent of labour income; by default the last rate.</summary>
    public double? DirectTaxRate { get; init; }

    /// <summary>Corporate tax in percent of profits; by default the last rate.</summary>
    public double? CorporateTaxRate { get; init; }

    /// <summary>Indirect taxes in percent of private consumption before tax; by default the last rate.</summary>
    public double? IndirectTaxRate { get; init; }

    /// <summary>Import taxes in percent of imports; by default the last rate.</summary>
    public double? ImportTaxRate { get; init; }

    /// <summary>The add-factors that the baseline puts on the behavioural equations.</summary>
    public InterceptCorrections InterceptCorrections { get; init; } = new();

    internal void Validate()
    {
        (string Name, double? Value, double Least, double Most)[] limits =
        [
            (nameof(PotentialGrowth), PotentialGrowth, -3, 20),
            (nameof(LabourForceGrowth), LabourForceGrowth, -10, 20),
            (nameof(InflationTarget), InflationTarget, -5, 100),
            (nameof(NormalRealRate), NormalRealRate, -20, 50),
            (nameof(WorldDemandGrowth), WorldDemandGrowth, -20, 20),
            (nameof(WorldInflation), WorldInflation, -20, 100),
            (nameof(ForeignInterestRate), ForeignInterestRate, -5, 100),
            (nameof(GovernmentConsumptionGrowth), GovernmentConsumptionGrowth, -50, 100),
            (nameof(PublicInvestmentGrowth), PublicInvestmentGrowth, -50, 100),
            (nameof(DirectTaxRate), DirectTaxRate, 0, 90),
            (nameof(CorporateTaxRate), CorporateTaxRate, 0, 90),
            (nameof(IndirectTaxRate), IndirectTaxRate, 0, 100),
            (nameof(ImportTaxRate), ImportTaxRate, 0, 200),
            ("InterceptCorrections.Years", InterceptCorrections.Years, 1, 20),
            ("InterceptCorrections.Persistence", InterceptCorrections.Persistence, 0, 1),
        ];
        List<Problem> faults =
        [
            .. limits.Where(limit => limit.Value is double value && !(value >= limit.Least && value <= limit.Most))
                .Select(limit => new Problem(Invariant($"OutlookAssumptions.{limit.Name} must lie between {limit.Least} and {limit.Most}, not {limit.Value}."))),
        ];
        if (faults.Count > 0)
        {
            throw new DataException(faults);
        }
    }
}

/// <summary>How an outlook corrects intercepts that were fitted to decades of faster inflation and other trends.</summary>
public sealed record InterceptCorrections
{
    /// <summary>No corrections: the equations run as estimated.</summary>
    public static InterceptCorrections None { get; } = new() { SteadyState = false, Persistence = 0 };

    /// <summary>
    /// Whether each equation is shifted so that it holds on a balanced path: last year's shares and relative prices,
    /// output at potential, inflation on target, a normal world, and a bill rate that returns to normal.
    /// </summary>
    public bool SteadyState { get; init; } = true;

    /// <summary>The number of last years whose mean residual is carried forward. An equation in levels carries its last residual.</summary>
    public int Years { get; init; } = 5;

    /// <summary>The part of that residual, beyond the steady-state correction, that survives from each year to the next.</summary>
    public double Persistence { get; init; } = 0.5;
}
