namespace Ktmm.Econometrics;

/// <summary>The order of integration of one series, with the tests behind it.</summary>
public sealed class SeriesIntegration
{
    internal SeriesIntegration(string name, int? order, IReadOnlyList<IntegrationStage> stages) => (Name, Order, Stages) = (name, order, stages);

    /// <summary>The name of the series.</summary>
    public string Name { get; }

    /// <summary>The fewest differences after which the augmented Dickey-Fuller test rejects a unit root; null where it never did.</summary>
    public int? Order { get; }

    /// <summary>The tests of the level, then of each difference that was needed.</summary>
    public IReadOnlyList<IntegrationStage> Stages { get; }

    internal string Verdict => Order is null ? Invariant($"above I({Stages.Count - 1})") : Invariant($"I({Order})");

    /// <summary>The name and the order, as <c>gdp: I(1)</c>.</summary>
    public override string ToString() => $"{Name}: {Verdict}";
}
