using Ktmm.Kenya.Catalogue;

namespace Ktmm.Kenya;

/// <summary>A diagnostic test, as a paper prints it under an equation.</summary>
public sealed class PublishedTest
{
    internal PublishedTest(TestEntry entry) => (Name, Statistic, PValue) = (entry.Name, entry.Statistic, entry.PValue);

    /// <summary>The test, with its degrees of freedom where the paper gives them.</summary>
    public string Name { get; }

    /// <summary>The statistic.</summary>
    public double Statistic { get; }

    /// <summary>The p-value, if it is printed.</summary>
    public double? PValue { get; }

    /// <summary>The name and the statistic, with the p-value in square brackets.</summary>
    public override string ToString() => Invariant($"{Name} = {Statistic}") + (PValue is null ? "" : Invariant($" [{PValue}]"));
}
