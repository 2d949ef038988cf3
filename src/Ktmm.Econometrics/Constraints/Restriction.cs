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

    /// <summary>Puts the weights of a distributed lag on a polynomial, by setting their next-higher differences to zero.</summary>
    /// <param name="names">All the coefficients.</param>
    /// <param name="weights">The position of the weight at each lag.</param>
    /// <param name="degree">The degree of the polynomial.</param>
    /// <param name="nearZero">Whether the first weight is zero.</param>
    /// <param name="farZero">Whether the last weight is zero.</param>
    public static IEnumerable<Restriction> Polynomial(IReadOnlyList<string> names, IReadOnlyList<int> weights, int degree, bool nearZero, bool farZero)
    {
        string text = Invariant($"the lags of {names[weights[0]]} lie on a polynomial of degree {degree}");
        for (int first = 0; first + degree + 1 < weights.Count; first++)
        {
            double[] difference = new double[names.Count];
            double binomial = 1;
            for (int step = 0; step <= degree + 1; step++)
            {
                difference[weights[first + step]] = binomial;
                binomial = -binomial * (degree + 1 - step) / (step + 1);
            }

            yield return new(difference, 0, text);
        }

        if (nearZero)
        {
            yield return Fix(names, weights[0], 0);
        }

        if (farZero)
        {
            yield return Fix(names, weights[^1], 0);
        }
    }

    /// <summary>The same restriction within a longer list of coefficients, where these start at an offset.</summary>
    public Restriction Within(int count, int offset = 0)
    {
        double[] weights = new double[count];
        Weights.CopyTo(weights, offset);
        return this with { Weights = weights };
    }
}
