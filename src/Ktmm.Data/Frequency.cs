namespace Ktmm.Data;

/// <summary>How often a series is observed. The value is the number of periods in a year.</summary>
public enum Frequency
{
    /// <summary>One period a year.</summary>
    Annual = 1,

    /// <summary>Four periods a year.</summary>
    Quarterly = 4,

    /// <summary>Twelve periods a year.</summary>
    Monthly = 12,
}
