using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ktmm.Solver.Execution;

/// <summary>Vectors that each fill one cache line. In a plain array every one would straddle two.</summary>
internal readonly struct AlignedVectors
{
    private const int Bytes = Wide.Count * sizeof(double);
    private readonly double[] _numbers;
    private readonly int _start, _length;

    public AlignedVectors(int count)
    {
        _length = checked(count * Wide.Count);
        _numbers = GC.AllocateArray<double>(_length + Wide.Count, pinned: true);
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_numbers, 0) & (Bytes - 1)) / sizeof(double);
    }

    public Span<Vector512<double>> Span => MemoryMarshal.Cast<double, Vector512<double>>(_numbers.AsSpan(_start, _length));
}
