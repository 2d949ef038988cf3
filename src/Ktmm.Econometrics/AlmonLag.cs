namespace Ktmm.Econometrics;

/// <summary>A series that enters an equation at lags 0 to <paramref name="Length"/> - 1, with weights that lie on a polynomial.</summary>
/// <param name="Series">The series.</param>
/// <param name="Degree">The degree of the polynomial.</param>
/// <param name="Length">The number of weights, which must exceed the degree.</param>
public sealed record AlmonLag(Series Series, int Degree, int Length)
{
    /// <summary>Whether the weight at lag 0 is zero.</summary>
    public bool NearZero { get; init; }

    /// <summary>Whether the weight at the longest lag is zero.</summary>
    public bool FarZero { get; init; }
}
