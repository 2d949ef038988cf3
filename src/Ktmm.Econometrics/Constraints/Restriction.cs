namespace Ktmm.Econometrics.Constraints;

/// <summary>Requires the weighted sum of the coefficients to equal a value. The text is what messages show.</summary>
internal sealed record Restriction(double[] Weights, double Value, string Text)
{
    /// <summary>Sets one coefficient to a value.</summary>
    public static Restriction Fix(IReadOnlyList<string> names, int index, double value)
    {
        double[] weights = new double[names.Count];
        weights[index] = 1;
        return new(weights, value, Invariant($"{names[index]} = {value}"));
    }

    /// <summary>The same restriction within a longer list of coefficients, where these start at an offset.</summary>
    public Restriction Within(int count, int offset = 0)
    {
        double[] weights = new double[count];
        Weights.CopyTo(weights, offset);
        return this with { Weights = weights };
    }
}
