using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static System.Runtime.CompilerServices.Unsafe;

namespace PhotoZ.Numerics;

/// <summary>
/// Powers and logarithms of two, to about 1e-4: enough for the terms of a sum, at half the cost of <see cref="FloatLanes"/>. They rest on
/// this: the bits of a positive, normal float, read as a whole number, rise nearly as its logarithm does.
/// </summary>
internal static class RoughLanes<TLanes>
    where TLanes : struct, ILanes<TLanes, float>
{
    /// <summary>How much <see cref="Bits"/> rises when a number doubles.</summary>
    public const float PerDoubling = 1 << 23;

    /// <summary>The <see cref="Bits"/> of the first coefficient in <see cref="Powers"/>, which saves multiplying by it.</summary>
    private const float PowerOrigin = (127 - 3.679927f) * PerDoubling;

    /// <summary>Each lane's bits as a number. A difference of two, in doublings, is within 0.087 of that of the logarithms.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TLanes Bits(TLanes value) => typeof(TLanes) == typeof(WideLanes<float>)
        ? BitCast<Vector512<float>, TLanes>(Vector512.ConvertToSingle(BitCast<TLanes, Vector512<int>>(value)))
        : BitCast<Vector<float>, TLanes>(Vector.ConvertToSingle(BitCast<TLanes, Vector<int>>(value)));

    /// <summary>A power in the units of <see cref="Bits"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TLanes Scale(TLanes power) => TLanes.MultiplyAdd(power, TLanes.All(PerDoubling), TLanes.All(PowerOrigin));

    /// <summary>For positive, normal numbers.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TLanes Log2(TLanes value)
    {
        // The minimax fit to what the bits lack: log2(x) - (x - 1), for x from 1 to 2.
        TLanes x = Mantissa(value, TLanes.All(float.PositiveInfinity), TLanes.All(1));
        TLanes series = TLanes.MultiplyAdd(x, TLanes.All(-0.08161622f), TLanes.All(0.6451451f));
        series = TLanes.MultiplyAdd(series, x, TLanes.All(-2.120682f));
        series = TLanes.MultiplyAdd(series, x, TLanes.All(3.070098f));
        return TLanes.MultiplyAdd(series, x, TLanes.MultiplyAdd(Bits(value), TLanes.All(1 / PerDoubling), TLanes.All(-1.512857f - 127)));
    }

    /// <summary>A positive number, scaled by twos to lie from 1 to 2. Only AVX-512 selects bits in one step; others would take three.</summary>
    [MethodImpl(AggressiveInlining)]
    private static TLanes Mantissa(TLanes value, TLanes exponentBits, TLanes one) => typeof(TLanes) == typeof(WideLanes<float>)
        ? TLanes.SelectBits(exponentBits, one, value)
        : one | BitCast<Vector<int>, TLanes>(Vector.AndNot(BitCast<TLanes, Vector<int>>(value), BitCast<TLanes, Vector<int>>(exponentBits)));

    /// <summary>
    /// Two to any power below 120. Powers below -60 count as -60, so that products stay normal numbers. A loop that copies this from a
    /// field keeps its constants in registers; as literals they would be loaded for every use, which is slower than the arithmetic.
    /// </summary>
    public readonly struct Powers()
    {
        private readonly TLanes _least = Scale(TLanes.All(-60)), _one = TLanes.All(1), _exponentBits = TLanes.All(float.PositiveInfinity);

        // The minimax fit to 2^(x - 1), for x from 1 to 2, divided by its first coefficient.
        private readonly TLanes _square = TLanes.All(-0.1026187f), _linear = TLanes.All(6.123367f), _constant = TLanes.All(5.794763f);

        [MethodImpl(AggressiveInlining)]
        public TLanes Of(TLanes power) => Add(TLanes.All(0), Scale(power));

        /// <summary>Adds two to a power that has been through <see cref="Scale"/>.</summary>
        [MethodImpl(AggressiveInlining)]
        public TLanes Add(TLanes to, TLanes scaledPower)
        {
            scaledPower = TLanes.Max(scaledPower, _least);
            TLanes nearly = typeof(TLanes) == typeof(WideLanes<float>)
                ? BitCast<Vector512<int>, TLanes>(Vector512.ConvertToInt32Native(BitCast<TLanes, Vector512<float>>(scaledPower)))
                : BitCast<Vector<int>, TLanes>(Vector.ConvertToInt32Native(BitCast<TLanes, Vector<float>>(scaledPower)));
            TLanes twos = nearly & _exponentBits, x = Mantissa(nearly, _exponentBits, _one);
            return TLanes.MultiplyAdd(TLanes.MultiplyAdd(TLanes.MultiplyAdd(x + _square, x, _linear), x, _constant), twos, to);
        }
    }
}
