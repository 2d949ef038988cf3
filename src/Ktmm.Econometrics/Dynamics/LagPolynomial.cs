namespace Ktmm.Econometrics.Dynamics;

/// <summary>A series at every lag from the shortest to the longest.</summary>
internal sealed class LagPolynomial
{
    public LagPolynomial(Series series, int shortest, int longest)
    {
        ArgumentNullException.ThrowIfNull(series);
        if (longest < shortest || longest >= series.Range.Count)
        {
            throw new EstimationException(new Problem(Invariant($"The longest lag of {series.Name} must be at least {shortest} and below its {series.Range.Count} periods, not {longest}."))
            {
                Variable = series.Name,
            });
        }

        (Series, Longest, Lags) = (series, longest, [.. Enumerable.Range(shortest, longest - shortest + 1)]);
    }

    public Series Series { get; }

    public int Longest { get; }

    public int[] Lags { get; }

    public IEnumerable<Series> Levels() => Lags.Select(Series.Lag);

    /// <summary>The changes that, with <see cref="Level"/>, span the same terms as <see cref="Levels"/>.</summary>
    public IEnumerable<Series> Changes() => Lags.SkipLast(1).Select(lag => Series.Diff().Lag(lag));

    public Series Level() => Series.Lag(Math.Min(1, Longest));
}
