namespace Ktmm.Data;

/// <summary>How the value of a long period relates to those of the short periods in it.</summary>
public enum Aggregation
{
    /// <summary>Their total, as for a flow such as GDP.</summary>
    Sum,

    /// <summary>Their average, as for a price or a rate.</summary>
    Mean,

    /// <summary>The first of them, as for an opening stock.</summary>
    First,

    /// <summary>The last of them, as for a closing stock such as money or debt.</summary>
    Last,
}
