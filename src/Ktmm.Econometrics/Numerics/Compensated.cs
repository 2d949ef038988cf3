using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ktmm.Econometrics.Numerics;

/// <summary>Sums of products that carry their rounding errors along, which doubles the working precision.</summary>
internal static class Compensated
{
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ReadOnlySpan<Vector<double>> a = Vectors.Lanes(left), b = Vectors.Lanes(right);
        Vector<double> sums = default, errors = default;
        for (int block = 0; block < a.Length; block++)
        {
            AddProduct(ref sums, ref errors, a[block], b[block]);
        }

        double sum = 0, error = Vector.Sum(errors);
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            AddProduct(ref sum, ref error, sums[lane], 1);
        }

        for (int index = a.Length * Vector<double>.Count; index < left.Length; index++)
        {
            AddProduct(ref sum, ref error, left[index], right[index]);
        }

        return sum + error;
    }

    /// <summary>Adds <c>factor * source</c> to numbers held as <c>sums + errors</c>.</summary>
    public static void AddScaled(Span<double> sums, Span<double> errors, double factor, ReadOnlySpan<double> source)
    {
        Span<Vector<double>> high = MemoryMarshal.Cast<double, Vector<double>>(sums), low = MemoryMarshal.Cast<double, Vector<double>>(errors);
        ReadOnlySpan<Vector<double>> terms = Vectors.Lanes(source);
        Vector<double> factors = new(factor);
        for (int block = 0; block < high.Length; block++)
        {
            AddProduct(ref high[block], ref low[block], factors, terms[block]);
        }

        for (int index = high.Length * Vector<double>.Count; index < sums.Length; index++)
        {
            AddProduct(ref sums[index], ref errors[index], factor, source[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddProduct(ref Vector<double> sum, ref Vector<double> error, Vector<double> a, Vector<double> b)
    {
        Vector<double> product = a * b, total = sum + product, taken = total - sum;
        error += Vector.FusedMultiplyAdd(a, b, -product) + ((sum - (total - taken)) + (product - taken));
        sum = total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddProduct(ref double sum, ref double error, double a, double b)
    {
        double product = a * b, total = sum + product, taken = total - sum;
        error += Math.FusedMultiplyAdd(a, b, -product) + (sum - (total - taken) + (product - taken));
        sum = total;
    }
}
