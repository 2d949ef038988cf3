using System.Numerics;
using System.Runtime.InteropServices;

namespace Ktmm.Econometrics.Numerics;

/// <summary>The inner loops of least squares, across SIMD lanes.</summary>
internal static class Vectors
{
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ReadOnlySpan<Vector<double>> a = Lanes(left), b = Lanes(right[..left.Length]);
        Vector<double> even = default, odd = default;
        int block = 0;
        for (; block + 1 < a.Length; block += 2)
        {
            even += a[block] * b[block];
            odd += a[block + 1] * b[block + 1];
        }

        double sum = Vector.Sum(even + odd);
        for (int index = block * Vector<double>.Count; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    public static double SumOfSquares(ReadOnlySpan<double> values) => Dot(values, values);

    public static double Norm(ReadOnlySpan<double> values) => Math.Sqrt(Dot(values, values));

    public static double Mean(ReadOnlySpan<double> values)
    {
        // Measured from the first value, so that a series that never moves has exactly that mean.
        double sum = 0, origin = values[0];
        foreach (double value in values)
        {
            sum += value - origin;
        }

        return origin + (sum / values.Length);
    }

    /// <summary>A new array of the values less their mean.</summary>
    public static double[] Centred(ReadOnlySpan<double> values)
    {
        double mean = Mean(values);
        double[] centred = values.ToArray();
        foreach (ref double value in centred.AsSpan())
        {
            value -= mean;
        }

        return centred;
    }

    /// <summary>A new array of <c>left - right</c>.</summary>
    public static double[] Subtract(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double[] difference = left.ToArray();
        AddScaled(difference, -1, right);
        return difference;
    }

    /// <summary>Adds <c>factor * source</c> to the target.</summary>
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> terms = Lanes(source[..target.Length]);
        Vector<double> factors = new(factor);
        for (int block = 0; block < sums.Length; block++)
        {
            sums[block] += factors * terms[block];
        }

        for (int index = sums.Length * Vector<double>.Count; index < target.Length; index++)
        {
            target[index] += factor * source[index];
        }
    }

    /// <summary>Adds <c>scale * v * v'x</c> to x, where x is the head and then the tail, and v is the lead and then the reflector.</summary>
    public static void Reflect(ref double head, Span<double> tail, double lead, ReadOnlySpan<double> reflector, double scale)
    {
        double factor = scale * ((lead * head) + Dot(reflector, tail));
        head += factor * lead;
        AddScaled(tail, factor, reflector);
    }

    /// <summary>The whole SIMD blocks at the start of a span.</summary>
    public static ReadOnlySpan<Vector<double>> Lanes(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);
}
