namespace Ktmm.Econometrics.Cointegration;

/// <summary>Builds the departure from a long-run relation with the operators of a series, so that its name is a model expression.</summary>
internal static class LongRunRelation
{
    /// <summary>The dependent series less a constant, if there is one, and each term times its coefficient. The constant's coefficient is first.</summary>
    public static Series Departure(Series dependent, bool constant, IEnumerable<Series> terms, IEnumerable<double> coefficients)
    {
        double[] weights = [.. coefficients];
        Series departure = !constant ? dependent : weights[0] < 0 ? dependent + -weights[0] : dependent - weights[0];
        foreach ((Series term, double weight) in terms.Zip(weights.Skip(constant ? 1 : 0)))
        {
            departure = weight < 0 ? departure + (-weight * term) : departure - (weight * term);
        }

        return departure;
    }
}
