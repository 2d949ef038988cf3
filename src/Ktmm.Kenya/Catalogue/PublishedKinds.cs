namespace Ktmm.Kenya;

/// <summary>The model that a published equation belongs to.</summary>
public enum PublishedSource
{
    /// <summary>The KIPPRA-Treasury Macro Model (Geda et al. 2001).</summary>
    Ktmm,

    /// <summary>The Macro Economic Policy Model (Government of Kenya 1994), as Geda et al. quote it.</summary>
    Mepm,

    /// <summary>The medium- to long-term model, version 3 (Keyfitz 1994), as Geda et al. quote it.</summary>
    Melt3,

    /// <summary>The money-demand study of Adam (1992).</summary>
    Adam,
}

/// <summary>How the dependent variable of a published equation is measured.</summary>
public enum PublishedForm
{
    /// <summary>As growth or change, for the short run.</summary>
    Growth,

    /// <summary>As a level or its logarithm, for the long run.</summary>
    Levels,

    /// <summary>As a change that also answers to the distance from the long run.</summary>
    ErrorCorrection,
}

/// <summary>The standing of a published equation among those on its topic.</summary>
public enum PublishedVariant
{
    /// <summary>The one that the paper prefers, or its only one.</summary>
    Main,

    /// <summary>The main one again, with cost coefficients that sum to 1.</summary>
    Constrained,

    /// <summary>Another specification, in the text or an annex.</summary>
    Alternative,
}
