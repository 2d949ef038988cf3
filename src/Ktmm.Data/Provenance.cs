namespace Ktmm.Data;

/// <summary>How the values of a series came to be.</summary>
public enum ProvenanceKind
{
    /// <summary>Nobody has said.</summary>
    Unspecified,

    /// <summary>As a statistical source publishes them.</summary>
    Observed,

    /// <summary>Calculated from other series.</summary>
    Derived,

    /// <summary>Set by a stated rule, for want of observations.</summary>
    Assumed,

    /// <summary>Generated, as by a simulation.</summary>
    Synthetic,
}

/// <summary>Where a series comes from.</summary>
/// <param name="Kind">Whether it is observed, derived, assumed or synthetic.</param>
/// <param name="Source">The publisher, formula or rule.</param>
public sealed record Provenance(ProvenanceKind Kind, string Source)
{
    /// <summary>The provenance of a series that nobody has described.</summary>
    public static Provenance Unspecified { get; } = new(ProvenanceKind.Unspecified, "");

    /// <summary>Whether a series of another kind than <see cref="ProvenanceKind.Assumed"/> still owes something to an assumption, as a solution does to an assumed history.</summary>
    public bool IsPartlyAssumed { get; init; }

    internal bool RestsOnAssumptions => Kind == ProvenanceKind.Assumed || IsPartlyAssumed;

    /// <summary>The kind and the source, as <c>Observed: Penn World Table 9.1</c>.</summary>
    public override string ToString() => Source.Length == 0 ? Kind.ToString() : $"{Kind}: {Source}";

    /// <summary>Arithmetic never turns an assumption into data, so the weakest kind among the inputs carries over.</summary>
    internal static Provenance DerivedFrom(string formula, Provenance first, Provenance? second = null)
    {
        ProvenanceKind weakest = second is not null && second.Kind > first.Kind ? second.Kind : first.Kind;
        return new(weakest > ProvenanceKind.Derived ? weakest : ProvenanceKind.Derived, formula)
        {
            IsPartlyAssumed = weakest != ProvenanceKind.Assumed && (first.RestsOnAssumptions || second is { RestsOnAssumptions: true }),
        };
    }
}
