using System.Buffers;

namespace Ktmm.Econometrics.Numerics;

/// <summary>
/// Borrowed storage for a matrix that is filled, factored in place and thrown away. A new array of more than about
/// ten thousand numbers goes to the large-object heap, which costs several times as much as the factorisation.
/// </summary>
internal sealed class RentedMatrix : IDisposable
{
    private readonly double[] _storage;

    public RentedMatrix(int rows, int columns)
    {
        _storage = ArrayPool<double>.Shared.Rent(checked(rows * columns));
        Matrix = new(rows, columns, _storage);
    }

    /// <summary>The matrix, whose every element the caller must write.</summary>
    public Matrix Matrix { get; }

    public void Dispose() => ArrayPool<double>.Shared.Return(_storage);
}
