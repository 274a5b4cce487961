using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PhotoZ.Numerics;

/// <summary>
/// A SIMD vector of floats or doubles. A kernel is written once over this interface, and runs on
/// <see cref="WideLanes{T}"/> where AVX-512 is fast (which <see cref="Vector{T}"/> does not use) and on
/// <see cref="PortableLanes{T}"/> elsewhere. Loads and stores are unchecked: arrays are padded by <see cref="Lanes.Pad"/>.
/// </summary>
internal interface ILanes<TSelf, T>
    where TSelf : struct, ILanes<TSelf, T>
    where T : struct
{
    static abstract int Count { get; }

    static abstract TSelf operator -(TSelf value);

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator /(TSelf left, TSelf right);

    static abstract TSelf operator &(TSelf left, TSelf right);

    static abstract TSelf operator |(TSelf left, TSelf right);

    static abstract TSelf All(T value);

    static abstract TSelf Load(ref T source, int offset);

    /// <summary>The product of the first two plus the third, fused where the processor can.</summary>
    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);

    static abstract TSelf Min(TSelf left, TSelf right);

    static abstract TSelf Max(TSelf left, TSelf right);

    static abstract TSelf Sqrt(TSelf value);

    /// <summary>Shifts the bits of each lane.</summary>
    static abstract TSelf ShiftLeft(TSelf value, int bits);

    static abstract TSelf ShiftRight(TSelf value, int bits);

    /// <summary>Each bit of the first value where the mask has it set, and of the second elsewhere.</summary>
    static abstract TSelf SelectBits(TSelf mask, TSelf set, TSelf clear);

    static abstract bool AnyAbove(TSelf value, TSelf limit);

    /// <summary>Bit n is set where lane n is above its limit.</summary>
    static abstract ulong Above(TSelf value, TSelf limit);

    /// <summary>The result in the lanes where the value is above its limit, and the alternative in the others.</summary>
    static abstract TSelf WhereAbove(TSelf value, TSelf limit, TSelf result, TSelf otherwise);

    void Store(ref T destination, int offset);

    T Sum();
}

internal static class Lanes
{
    /// <summary>The count rounded up to whole vectors of the widest kind.</summary>
    public static int Pad<T>(int count) => (count + Vector512<T>.Count - 1) / Vector512<T>.Count * Vector512<T>.Count;
}

internal readonly struct WideLanes<T>(Vector512<T> value) : ILanes<WideLanes<T>, T>
    where T : struct
{
    private readonly Vector512<T> _value = value;

    public static int Count => Vector512<T>.Count;

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> operator -(WideLanes<T> value) => new(-value._value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> operator +(WideLanes<T> left, WideLanes<T> right) => new(left._value + right._value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> operator -(WideLanes<T> left, WideLanes<T> right) => new(left._value - right._value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> operator *(WideLanes<T> left, WideLanes<T> right) => new(left._value * right._value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> operator /(WideLanes<T> left, WideLanes<T> right) => new(left._value / right._value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> operator &(WideLanes<T> left, WideLanes<T> right) => new(left._value & right._value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> operator |(WideLanes<T> left, WideLanes<T> right) => new(left._value | right._value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> All(T value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> Load(ref T source, int offset) => new(Vector512.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> MultiplyAdd(WideLanes<T> left, WideLanes<T> right, WideLanes<T> addend) => new(typeof(T) == typeof(double)
        ? Vector512.MultiplyAddEstimate(left._value.AsDouble(), right._value.AsDouble(), addend._value.AsDouble()).As<double, T>()
        : Vector512.MultiplyAddEstimate(left._value.AsSingle(), right._value.AsSingle(), addend._value.AsSingle()).As<float, T>());

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> Min(WideLanes<T> left, WideLanes<T> right) => new(Vector512.MinNative(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> Max(WideLanes<T> left, WideLanes<T> right) => new(Vector512.MaxNative(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> Sqrt(WideLanes<T> value) => new(Vector512.Sqrt(value._value));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> ShiftLeft(WideLanes<T> value, int bits) => new(value._value << bits);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> ShiftRight(WideLanes<T> value, int bits) => new(value._value >>> bits);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> SelectBits(WideLanes<T> mask, WideLanes<T> set, WideLanes<T> clear) =>
        new(Vector512.ConditionalSelect(mask._value, set._value, clear._value));

    [MethodImpl(AggressiveInlining)]
    public static bool AnyAbove(WideLanes<T> value, WideLanes<T> limit) => Vector512.GreaterThanAny(value._value, limit._value);

    [MethodImpl(AggressiveInlining)]
    public static ulong Above(WideLanes<T> value, WideLanes<T> limit) =>
        Vector512.GreaterThan(value._value, limit._value).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> WhereAbove(WideLanes<T> value, WideLanes<T> limit, WideLanes<T> result, WideLanes<T> otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.GreaterThan(value._value, limit._value), result._value, otherwise._value));

    [MethodImpl(AggressiveInlining)]
    public void Store(ref T destination, int offset) => _value.StoreUnsafe(ref destination, (nuint)offset);

    [MethodImpl(AggressiveInlining)]
    public T Sum() => Vector512.Sum(_value);
}

internal readonly struct PortableLanes<T>(Vector<T> value) : ILanes<PortableLanes<T>, T>
    where T : struct
{
    private readonly Vector<T> _value = value;

    public static int Count => Vector<T>.Count;

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> operator -(PortableLanes<T> value) => new(-value._value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> operator +(PortableLanes<T> left, PortableLanes<T> right) => new(left._value + right._value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> operator -(PortableLanes<T> left, PortableLanes<T> right) => new(left._value - right._value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> operator *(PortableLanes<T> left, PortableLanes<T> right) => new(left._value * right._value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> operator /(PortableLanes<T> left, PortableLanes<T> right) => new(left._value / right._value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> operator &(PortableLanes<T> left, PortableLanes<T> right) => new(left._value & right._value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> operator |(PortableLanes<T> left, PortableLanes<T> right) => new(left._value | right._value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> All(T value) => new(Vector.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> Load(ref T source, int offset) => new(Vector.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> MultiplyAdd(PortableLanes<T> left, PortableLanes<T> right, PortableLanes<T> addend) => new(typeof(T) == typeof(double)
        ? Vector.MultiplyAddEstimate(left._value.As<T, double>(), right._value.As<T, double>(), addend._value.As<T, double>()).As<double, T>()
        : Vector.MultiplyAddEstimate(left._value.As<T, float>(), right._value.As<T, float>(), addend._value.As<T, float>()).As<float, T>());

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> Min(PortableLanes<T> left, PortableLanes<T> right) => new(Vector.MinNative(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> Max(PortableLanes<T> left, PortableLanes<T> right) => new(Vector.MaxNative(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> Sqrt(PortableLanes<T> value) => new(Vector.SquareRoot(value._value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> ShiftLeft(PortableLanes<T> value, int bits) => new(value._value << bits);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> ShiftRight(PortableLanes<T> value, int bits) => new(value._value >>> bits);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> SelectBits(PortableLanes<T> mask, PortableLanes<T> set, PortableLanes<T> clear) =>
        new(Vector.ConditionalSelect(mask._value, set._value, clear._value));

    [MethodImpl(AggressiveInlining)]
    public static bool AnyAbove(PortableLanes<T> value, PortableLanes<T> limit) => Vector.GreaterThanAny(value._value, limit._value);

    [MethodImpl(AggressiveInlining)]
    public static ulong Above(PortableLanes<T> value, PortableLanes<T> limit)
    {
        Vector<T> above = Vector.GreaterThan(value._value, limit._value);
        return Vector<byte>.Count switch
        {
            16 => above.AsVector128().ExtractMostSignificantBits(),
            32 => above.AsVector256().ExtractMostSignificantBits(),
            _ => above.AsVector512().ExtractMostSignificantBits(),
        };
    }

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> WhereAbove(PortableLanes<T> value, PortableLanes<T> limit, PortableLanes<T> result, PortableLanes<T> otherwise) =>
        new(Vector.ConditionalSelect(Vector.GreaterThan(value._value, limit._value), result._value, otherwise._value));

    [MethodImpl(AggressiveInlining)]
    public void Store(ref T destination, int offset) => _value.StoreUnsafe(ref destination, (nuint)offset);

    [MethodImpl(AggressiveInlining)]
    public T Sum() => Vector.Sum(_value);
}
