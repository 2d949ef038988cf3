namespace Ktmm.Data.Conversion;

/// <summary>
/// The path with the least sum of squared changes that has a given weighted mean in each long period. At the optimum the change
/// moves from its value at one boundary to that at the next in step with the cumulated weights, so the boundary values solve a
/// tridiagonal system, and the cost is linear.
/// </summary>
internal static class Denton
{
    /// <param name="means">The weighted mean required in each long period.</param>
    /// <param name="shares">For each short period, its weight within its long period. Those of one long period sum to 1.</param>
    /// <param name="path">Receives a value for each short period.</param>
    public static void Smooth(ReadOnlySpan<double> means, ReadOnlySpan<double> shares, Span<double> path)
    {
        int parts = shares.Length / means.Length;
        double[] slopes = BoundarySlopes(means, shares, parts);
        for (int period = 0; period < means.Length; period++)
        {
            Span<double> within = path.Slice(period * parts, parts);
            double level = 0, reached = 0, mean = 0;
            for (int part = 0; part < parts; part++)
            {
                double share = shares[(period * parts) + part];
                (within[part], mean, reached) = (level, mean + (share * level), reached + share);
                level += ((1 - reached) * slopes[period]) + (reached * slopes[period + 1]);
            }

            foreach (ref double value in within)
            {
                value = means[period] + (value - mean);
            }
        }
    }

    /// <summary>The change into each long period. It is zero at both ends, which are free.</summary>
    private static double[] BoundarySlopes(ReadOnlySpan<double> means, ReadOnlySpan<double> shares, int parts)
    {
        int count = means.Length;
        double[] diagonal = new double[count + 1], coupling = new double[count], slopes = new double[count + 1];
        for (int period = 0; period < count; period++)
        {
            double reached = 0;
            foreach (double share in shares.Slice(period * parts, parts))
            {
                reached += share;
                diagonal[period] += (1 - reached) * (1 - reached);
                coupling[period] += reached * (1 - reached);
                diagonal[period + 1] += reached * reached;
            }
        }

        for (int boundary = 1; boundary < count; boundary++)
        {
            double factor = boundary == 1 ? 0 : coupling[boundary - 1] / diagonal[boundary - 1];
            diagonal[boundary] -= factor * coupling[boundary - 1];
            slopes[boundary] = means[boundary] - means[boundary - 1] - (factor * slopes[boundary - 1]);
        }

        for (int boundary = count - 1; boundary >= 1; boundary--)
        {
            slopes[boundary] = (slopes[boundary] - (coupling[boundary] * slopes[boundary + 1])) / diagonal[boundary];
        }

        return slopes;
    }
}
