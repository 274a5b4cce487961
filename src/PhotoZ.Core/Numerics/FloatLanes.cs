using System.Runtime.CompilerServices;

namespace PhotoZ.Numerics;

/// <summary>Functions of single-precision vectors of any width.</summary>
internal static class FloatLanes
{
    public const float Log2E = 1.442695041f;

    /// <summary>Small enough to be nothing beside 1, and large enough that products of its exponential stay normal numbers.</summary>
    private const float LeastExponent = -40;

    /// <summary>Adding 1.5 * 2^23 rounds to a whole number and leaves it in the low bits; 127 is the bias of a float's exponent.</summary>
    private const float Rounder = 12582912f + 127;

    /// <summary>
    /// The exponential to 4 parts in a million, for exponents up to 80; those below -40 count as -40. The runtime's own
    /// works in double precision, and would be most of a mixture's cost.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Exp<TLanes>(TLanes exponent)
        where TLanes : struct, ILanes<TLanes, float>
    {
        TLanes twos = TLanes.Max(exponent, TLanes.All(LeastExponent)) * TLanes.All(Log2E);
        TLanes rounded = twos + TLanes.All(Rounder);
        TLanes rest = twos - (rounded - TLanes.All(Rounder));

        // The Taylor series of 2^x, whose terms are (x ln 2)^n / n!, for x within a half of zero.
        TLanes series = TLanes.MultiplyAdd(rest, TLanes.All(0.001333356f), TLanes.All(0.009618129f));
        series = TLanes.MultiplyAdd(rest, series, TLanes.All(0.05550411f));
        series = TLanes.MultiplyAdd(rest, series, TLanes.All(0.2402265f));
        series = TLanes.MultiplyAdd(rest, series, TLanes.All(0.6931472f));
        return TLanes.MultiplyAdd(rest, series, TLanes.All(1)) * TLanes.ShiftLeft(rounded, 23);
    }

    /// <summary>The logarithm of positive, normal numbers, to 2e-6 plus rounding. The runtime's own is too long to be inlined.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Log<TLanes>(TLanes value)
        where TLanes : struct, ILanes<TLanes, float>
    {
        TLanes twos = (TLanes.ShiftRight(value, 23) | TLanes.All(Rounder - 127)) - TLanes.All(Rounder);
        TLanes rest = (TLanes.ShiftRight(TLanes.ShiftLeft(value, 9), 9) | TLanes.All(1)) - TLanes.All(1.5f);

        // The Chebyshev fit to ln(1.5 + x), for x within a half of zero.
        TLanes series = TLanes.MultiplyAdd(rest, TLanes.All(-0.01741408f), TLanes.All(0.030449f));
        series = TLanes.MultiplyAdd(rest, series, TLanes.All(-0.04892903f));
        series = TLanes.MultiplyAdd(rest, series, TLanes.All(0.09823154f));
        series = TLanes.MultiplyAdd(rest, series, TLanes.All(-0.2222454f));
        series = TLanes.MultiplyAdd(rest, series, TLanes.All(0.6666837f));
        return TLanes.MultiplyAdd(twos, TLanes.All(0.6931472f), TLanes.MultiplyAdd(rest, series, TLanes.All(0.4054653f)));
    }

    /// <summary>Turns logarithms into values relative to the largest, and returns their sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Exponentiate<TLanes>(Span<TLanes> values)
        where TLanes : struct, ILanes<TLanes, float>
    {
        TLanes largest = TLanes.All(Largest<TLanes>(values));
        TLanes sum = TLanes.All(0);
        foreach (ref TLanes value in values)
        {
            value = Exp(value - largest);
            sum += value;
        }

        return sum.Sum();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Largest<TLanes>(ReadOnlySpan<TLanes> vectors)
        where TLanes : struct, ILanes<TLanes, float>
    {
        TLanes highest = vectors[0];
        foreach (TLanes vector in vectors[1..])
        {
            highest = TLanes.Max(highest, vector);
        }

        return LaneMoves<TLanes>.Largest(highest);
    }
}
