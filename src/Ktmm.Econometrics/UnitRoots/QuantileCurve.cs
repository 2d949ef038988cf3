using MathNet.Numerics.Distributions;
using MathNet.Numerics.Interpolation;

namespace Ktmm.Econometrics.UnitRoots;

/// <summary>A distribution function through known quantiles: a monotone cubic on the normal scale, and straight beyond its ends.</summary>
internal sealed class QuantileCurve
{
    private readonly List<double> _scores = [], _quantiles = [];

    public QuantileCurve(ReadOnlySpan<double> probabilities, ReadOnlySpan<double> quantiles)
    {
        for (int index = 0; index < probabilities.Length; index++)
        {
            Add(probabilities[index], quantiles[index]);
        }
    }

    /// <summary>Adds a point, unless it is out of order with earlier ones, as surfaces can be far below the sizes they were fitted to.</summary>
    public void Add(double probability, double quantile)
    {
        double score = Normal.InvCDF(0, 1, probability);
        int place = ~_scores.BinarySearch(score);
        if ((place == 0 || _quantiles[place - 1] < quantile) && (place == _scores.Count || quantile < _quantiles[place]))
        {
            _scores.Insert(place, score);
            _quantiles.Insert(place, quantile);
        }
    }

    public double Below(double statistic) => Normal.CDF(0, 1, Score(statistic));

    public double Above(double statistic) => Normal.CDF(0, 1, -Score(statistic));

    private double Score(double statistic)
    {
        if (statistic > _quantiles[0] && statistic < _quantiles[^1])
        {
            return CubicSpline.InterpolatePchipSorted([.. _quantiles], [.. _scores]).Interpolate(statistic);
        }

        (Index end, Index next) = statistic <= _quantiles[0] ? (0, 1) : (^1, ^2);
        return _scores[end] + ((statistic - _quantiles[end]) * (_scores[next] - _scores[end]) / (_quantiles[next] - _quantiles[end]));
    }
}
