namespace Ktmm.Data;

/// <summary>Settles what <see cref="Databank.Load(string, LoadOptions?)"/> would otherwise infer, and sets its limits.</summary>
public sealed record LoadOptions
{
    /// <summary>The largest file that is read. The default is 256 MiB.</summary>
    public long MaxFileBytes { get; init; } = 256L << 20;
}
