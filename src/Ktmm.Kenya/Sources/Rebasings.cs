using Ktmm.Kenya.Macro;

namespace Ktmm.Kenya.Sources;

/// <summary>
/// The years in which current-price accounts jump because a rebased series was joined to the old one. They show as
/// steps in the ratio of the World Bank's linked GDP to its plain GDP.
/// </summary>
internal sealed class Rebasings
{
    private const double SmallestStep = 0.005;
    private const double SuspectExcessOverConsumerInflation = 15;

    private readonly Series _deflator;
    private readonly Series _linkedDeflator;

    public Rebasings(Series nominal, Series linked, Series real)
    {
        (_deflator, _linkedDeflator) = (nominal / real, linked / real);
        Breaks = [.. nominal.Range.Where(year => Math.Abs((Change(_deflator, year) / Change(_linkedDeflator, year)) - 1) > SmallestStep)];
    }

    public IReadOnlyList<Period> Breaks { get; }

    /// <summary>What to add to the provenance of a linked series.</summary>
    public string Note => Breaks.Count == 0 ? "" : $"; across the rebasing of {Years.List(Breaks)}, prices move with the linked GDP deflator";

    /// <summary>A price that moves with the linked GDP deflator in each break year. Components jump unequally, and only GDP has been linked.</summary>
    public Series Link(Series price) => Series.Generate(price.Name, price.Range, year =>
        Breaks.Where(later => later > year).Aggregate(price[year], (value, later) => value * Change(price, later) / Change(_linkedDeflator, later)));

    /// <summary>Each break, and each year that looks like one where there is no linked series to settle it.</summary>
    public IEnumerable<Problem> Report(Series consumerPrices)
    {
        foreach (Period year in _deflator.Range)
        {
            (double plain, double linked, double consumer) = (Inflation(_deflator, year), Inflation(_linkedDeflator, year), Inflation(consumerPrices, year));
            string? message =
                Breaks.Contains(year) ? Invariant($"The accounts were rebased in {year}. The file's GDP deflator rises {plain:0.0}% there; every price was given the linked series' {linked:0.0}%.")
                : double.IsNaN(linked) && plain - consumer > SuspectExcessOverConsumerInflation
                    ? Invariant($"In {year} the GDP deflator rises {plain:0.0}% and consumer prices {consumer:0.0}%. This may be a rebasing, but the file has no linked GDP to mend it with.")
                : null;
            if (message is not null)
            {
                yield return new(message) { Severity = Severity.Warning, Variable = "GDPVY", Period = year, Value = plain };
            }
        }
    }

    private static double Change(Series series, Period year) => series[year] / series[year - 1];

    private static double Inflation(Series series, Period year) => 100 * (Change(series, year) - 1);
}
