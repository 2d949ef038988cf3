namespace Ktmm.Data;

/// <summary>Which way a table of data runs.</summary>
public enum TableLayout
{
    /// <summary>A row for each period and a column for each series.</summary>
    PeriodsDown,

    /// <summary>A row for each series and a column for each period.</summary>
    PeriodsAcross,

    /// <summary>A row for each observation, which names its series and its period.</summary>
    LongFormat,
}
