namespace Ktmm.Kenya;

/// <summary>Series and assumptions of your own, for <see cref="KenyaData"/> to use in place of its sources.</summary>
public sealed record KenyaDataOptions
{
    /// <summary>
    /// Annual series under KTMM's names and in its units, laid over the source value by value. Years after the last
    /// complete one are kept, and <see cref="KenyaOutlook"/> holds its baseline to them.
    /// </summary>
    public Databank OwnSeries { get; init; } = Databank.Empty;

    /// <summary>The past growth of trading partners' income, in percent a year. Another country needs this or the series <c>YTRADI</c>.</summary>
    public double? PartnerGrowth { get; init; }

    /// <summary>Labour's share of GDP, in percent. Another country needs this or the series <c>WBVY</c>.</summary>
    public double? LabourShare { get; init; }

    /// <summary>The code or name of the country to read, where a World Bank file holds several.</summary>
    public string? Country { get; init; }

    internal void Validate()
    {
        string? fault =
            OwnSeries.Range is { Frequency: not Frequency.Annual } ? "OwnSeries must be annual. Convert them first."
            : PartnerGrowth is not (null or (> -20 and < 20)) ? Invariant($"PartnerGrowth is in percent a year, and must lie between -20 and 20, not {PartnerGrowth}.")
            : LabourShare is not (null or (>= 10 and <= 85)) ? Invariant($"LabourShare is in percent of GDP, and must lie between 10 and 85, not {LabourShare}.")
            : null;
        if (fault is not null)
        {
            throw new DataException($"KenyaDataOptions.{fault}");
        }
    }
}
