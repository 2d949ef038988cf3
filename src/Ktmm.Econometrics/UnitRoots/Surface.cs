namespace Ktmm.Econometrics.UnitRoots;

/// <summary>A response surface: a polynomial in one over the sample size.</summary>
internal static class Surface
{
    public static double At(ReadOnlySpan<double> terms, double observations)
    {
        double value = 0;
        for (int power = terms.Length - 1; power >= 0; power--)
        {
            value = (value / observations) + terms[power];
        }

        return value;
    }
}
