namespace Ktmm.Kenya;

/// <summary>The sets of coefficients for <see cref="KaraniHowe.Model"/>.</summary>
public enum KaraniHoweParameters
{
    /// <summary>Kenya, 1957-63, with <c>c3</c> read as 0.030, which reproduces the paper's multipliers.</summary>
    Kenya,

    /// <summary>Kenya with <c>c3</c> at 0.050, as the scan has it.</summary>
    KenyaAsScanned,

    /// <summary>Clark's moderate projection for Uganda. A dash in the table is taken as zero.</summary>
    Uganda,

    /// <summary>Clark's values for Tanganyika. A dash in the table is taken as zero.</summary>
    Tanganyika,
}
