namespace Ktmm.Tests.Support;

/// <summary>A fact that is reported as skipped where <c>../shared</c> is absent.</summary>
internal sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Paths.SkipWithoutShared;
}

/// <summary>A theory that is reported as skipped where <c>../shared</c> is absent.</summary>
internal sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Paths.SkipWithoutShared;
}
