namespace Ktmm.Data.Tests;

public class ProvenanceTests
{
    private static readonly Series Part = Of(new(ProvenanceKind.Derived, "a total less a guess") { IsPartlyAssumed = true });

    [Fact]
    public void ArithmeticNeverHidesAnAssumption()
    {
        Series observed = Of(new(ProvenanceKind.Observed, "a survey"));
        Assert.True((observed * Part).Provenance.IsPartlyAssumed);
        Assert.True((Of(new(ProvenanceKind.Synthetic, "a solve")) + Of(new(ProvenanceKind.Assumed, "a guess"))).Provenance.IsPartlyAssumed);
        Assert.False((observed * observed).Provenance.IsPartlyAssumed);
    }

    [Fact]
    public void JsonKeepsAPartAssumption() => Assert.Equal(Part.Provenance, Databank.FromJson(new Databank([Part]).ToJson())["x"].Provenance);

    private static Series Of(Provenance provenance) => new("x", Period.Annual(2001), [1, 2]) { Provenance = provenance };
}
