namespace Ktmm.Data.Filters;

/// <summary>Solves <c>(I + lambda D'D) trend = y</c>, D the second difference, in linear time.</summary>
internal static class HodrickPrescott
{
    public static double[] Trend(double[] values, double lambda)
    {
        // Solving for the cycle, lambda D' (I + lambda D D')^-1 D y, keeps the level of the series out of the rounding
        // and makes the five bands constant.
        int count = Math.Max(0, values.Length - 2);
        double[] pivot = new double[count + 2], near = new double[count + 2], far = new double[count + 2], weight = new double[count + 4];
        for (int i = 2; i < count + 2; i++)
        {
            pivot[i] = 1 + (6 * lambda) - (near[i - 1] * near[i - 1] * pivot[i - 1]) - (far[i - 2] * far[i - 2] * pivot[i - 2]);
            near[i] = ((-4 * lambda) - (near[i - 1] * far[i - 1] * pivot[i - 1])) / pivot[i];
            far[i] = lambda / pivot[i];
            double curvature = values[i] - (2 * values[i - 1]) + values[i - 2];
            weight[i] = curvature - (near[i - 1] * weight[i - 1]) - (far[i - 2] * weight[i - 2]);
        }

        for (int i = count + 1; i >= 2; i--)
        {
            weight[i] = (weight[i] / pivot[i]) - (near[i] * weight[i + 1]) - (far[i] * weight[i + 2]);
        }

        return [.. values.Select((value, t) => value - (lambda * (weight[t] - (2 * weight[t + 1]) + weight[t + 2])))];
    }
}
