namespace Ktmm.Econometrics;

/// <summary>The interval in which a coefficient must lie.</summary>
/// <param name="Coefficient">The name of the coefficient.</param>
/// <param name="Lower">The least value allowed, or null for none.</param>
/// <param name="Upper">The greatest value allowed, or null for none.</param>
public sealed record CoefficientBound(string Coefficient, double? Lower = null, double? Upper = null);
