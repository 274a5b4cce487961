using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static System.Runtime.CompilerServices.Unsafe;

namespace PhotoZ.Numerics;

/// <summary>
/// Moves floats between the lanes of a vector of 4, 8 or 16. An order is a vector whose bits say which lane each lane is taken from.
/// </summary>
internal static class LaneMoves<TLanes>
    where TLanes : struct, ILanes<TLanes, float>
{
    public static TLanes Order(Func<int, int> source) =>
        TLanes.Load(ref As<int, float>(ref Enumerable.Range(0, TLanes.Count).Select(source).ToArray()[0]), 0);

    [MethodImpl(AggressiveInlining)]
    public static TLanes Arrange(TLanes value, TLanes order) => TLanes.Count switch
    {
        16 => From(Vector512.ShuffleNative(To<Vector512<float>>(value), To<Vector512<int>>(order))),
        8 => From(Vector256.ShuffleNative(To<Vector256<float>>(value), To<Vector256<int>>(order))),
        _ => From(Vector128.ShuffleNative(To<Vector128<float>>(value), To<Vector128<int>>(order))),
    };

    /// <summary>Each lane takes the value of the next one in its group of four, and the last that of the first.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TLanes Turn(TLanes value) => TLanes.Count switch
    {
        16 => From(Vector512.Shuffle(To<Vector512<float>>(value), Vector512.Create(1, 2, 3, 0, 5, 6, 7, 4, 9, 10, 11, 8, 13, 14, 15, 12))),
        8 => From(Vector256.Shuffle(To<Vector256<float>>(value), Vector256.Create(1, 2, 3, 0, 5, 6, 7, 4))),
        _ => From(Vector128.Shuffle(To<Vector128<float>>(value), Vector128.Create(1, 2, 3, 0))),
    };

    /// <summary>The sum of the vector's groups of four lanes.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<float> SumOfFours(TLanes value)
    {
        if (TLanes.Count == 4)
        {
            return To<Vector128<float>>(value);
        }

        Vector256<float> eight = TLanes.Count == 8
            ? To<Vector256<float>>(value)
            : To<Vector512<float>>(value).GetLower() + To<Vector512<float>>(value).GetUpper();
        return eight.GetLower() + eight.GetUpper();
    }

    [MethodImpl(AggressiveInlining)]
    public static float Largest(TLanes value)
    {
        Vector128<float> four;
        if (TLanes.Count == 4)
        {
            four = To<Vector128<float>>(value);
        }
        else
        {
            Vector256<float> eight = TLanes.Count == 8
                ? To<Vector256<float>>(value)
                : Vector256.MaxNative(To<Vector512<float>>(value).GetLower(), To<Vector512<float>>(value).GetUpper());
            four = Vector128.MaxNative(eight.GetLower(), eight.GetUpper());
        }

        four = Vector128.MaxNative(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return Vector128.MaxNative(four, Vector128.Shuffle(four, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    [MethodImpl(AggressiveInlining)]
    private static TVector To<TVector>(TLanes lanes) => BitCast<TLanes, TVector>(lanes);

    [MethodImpl(AggressiveInlining)]
    private static TLanes From<TVector>(TVector vector) => BitCast<TVector, TLanes>(vector);

    /// <summary>
    /// Finds the order that brings the lanes which are above a limit to the front, and leaves anything in the others. A loop copies this
    /// from a field: reading a static table might run its initializer, and for that call the loop would keep nothing in registers.
    /// </summary>
    public readonly struct Packer()
    {
        private readonly TLanes[] _orders = Compresses ? [] : Packings.ByMarks;

        private static bool Compresses
        {
            [MethodImpl(AggressiveInlining)]
            get => TLanes.Count == 16 && Avx512F.IsSupported;
        }

        [MethodImpl(AggressiveInlining)]
        public TLanes OrderFor(TLanes value, TLanes limit)
        {
            if (Compresses)
            {
                Vector512<float> above = Vector512.GreaterThan(To<Vector512<float>>(value), To<Vector512<float>>(limit));
                return From(Avx512F.Compress(Vector512<float>.Zero, above, Vector512<int>.Indices.AsSingle()));
            }

            return _orders[TLanes.Above(value, limit)];
        }
    }

    private static class Packings
    {
        public static TLanes[] ByMarks => field ??= [.. Enumerable.Range(0, 1 << TLanes.Count).Select(Of)];

        private static TLanes Of(int marks) =>
            Order(Enumerable.Range(0, TLanes.Count).Where(lane => (marks >> lane & 1) != 0).ToArray().ElementAtOrDefault);
    }
}
