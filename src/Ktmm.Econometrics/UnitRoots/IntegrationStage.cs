namespace Ktmm.Econometrics;

/// <summary>The unit-root tests of a series after some number of differences.</summary>
public sealed class IntegrationStage
{
    internal IntegrationStage(Series series, int differences, IntegrationOptions options)
    {
        Deterministic terms = differences > 0 && options.Deterministic == Deterministic.Trend ? Deterministic.Constant : options.Deterministic;
        Differences = differences;
        Adf = UnitRoot.Adf(series, terms, options.Lags, options.LagChoice);
        DickeyFuller = UnitRoot.Adf(series, terms, 0);
        PhillipsPerron = UnitRoot.PhillipsPerron(series, terms);
        Kpss = UnitRoot.Kpss(series, terms == Deterministic.None ? Deterministic.Constant : terms);
        SarganBhargava = UnitRoot.SarganBhargava(series);
    }

    /// <summary>How often the series was differenced: 0 for its level.</summary>
    public int Differences { get; }

    /// <summary>The Dickey-Fuller test, with no lags.</summary>
    public UnitRootResult DickeyFuller { get; }

    /// <summary>The augmented Dickey-Fuller test, which decides the order.</summary>
    public UnitRootResult Adf { get; }

    /// <summary>The Phillips-Perron test.</summary>
    public UnitRootResult PhillipsPerron { get; }

    /// <summary>The KPSS test, which always has a constant.</summary>
    public UnitRootResult Kpss { get; }

    /// <summary>The Sargan-Bhargava test.</summary>
    public UnitRootResult SarganBhargava { get; }

    /// <summary>Each test in turn.</summary>
    public override string ToString() => string.Join("\n\n", DickeyFuller, Adf, PhillipsPerron, Kpss, SarganBhargava);
}
