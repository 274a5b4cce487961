using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PhotoZ.Numerics;

/// <summary>Numbers that start on a cache line and end on a whole vector, so that no vector load straddles two lines.</summary>
internal readonly struct Aligned<T>
    where T : struct
{
    private const int CacheLine = 64;

    /// <summary>Unused bytes at each end. Without them one core's prefetching takes the lines that another is writing in its own arrays.</summary>
    private const int Guard = 2048;

    private readonly T[] _array;
    private readonly int _start;
    private readonly int _length;

    public Aligned(int count)
    {
        _length = Lanes.Pad<T>(count);
        _array = GC.AllocateArray<T>(_length + ((CacheLine + (2 * Guard)) / Unsafe.SizeOf<T>()), pinned: true);
        _start = (Guard + (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_array, 0) & (CacheLine - 1))) / Unsafe.SizeOf<T>();
    }

    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref _array[_start], _length);
    }

    /// <summary>Room for a number of vectors, or of structures that hold only vectors.</summary>
    public static Aligned<T> For<TVectors>(int count)
        where TVectors : struct => new(count * Unsafe.SizeOf<TVectors>() / Unsafe.SizeOf<T>());

    /// <summary>The numbers as vectors, or as structures that hold only vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<TVectors> As<TVectors>()
        where TVectors : struct => MemoryMarshal.CreateSpan(
            ref Unsafe.As<T, TVectors>(ref _array[_start]), (int)((uint)_length / (uint)(Unsafe.SizeOf<TVectors>() / Unsafe.SizeOf<T>())));
}
