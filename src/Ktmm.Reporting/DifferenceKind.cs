namespace Ktmm.Reporting;

/// <summary>How a difference from the baseline is measured. The table or chart always says which was used.</summary>
public enum DifferenceKind
{
    /// <summary>In percent for a variable whose baseline is positive and whose unit is stated and is not a percentage; otherwise absolute.</summary>
    Automatic,

    /// <summary>In the variable's own unit, or in percentage points where that unit begins with <c>%</c>.</summary>
    Absolute,

    /// <summary>In percent of the baseline.</summary>
    Percent,
}
