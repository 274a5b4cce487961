using System.Runtime.CompilerServices;
using PhotoZ.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PhotoZ.Relations.Mixture.Inference;

// Five and seven bands without AVX-512. A whole elimination does not fit in 16 registers, and its divisions wait for each other while
// the processor idles. So it is cut into short stages, each a loop of its own over a batch of vectors, which takes half the time.
// In every stage, t is the first entry of the batch in the table.
internal sealed partial class ConditionalKernel<TLanes>
{
    /// <summary>Enough vectors to keep the processor busy, and few enough to stay in its first cache between the stages.</summary>
    private const int Batch = 12;

    private readonly Aligned<float> _threes = Aligned<float>.For<FirstThree>(Batch), _middles = Aligned<float>.For<MiddleTwo>(Batch);
    private readonly Aligned<float> _rows = Aligned<float>.For<LastRows>(Batch), _lastTwos = Aligned<float>.For<LastTwo>(Batch);

    [MethodImpl(AggressiveOptimization)]
    private void EliminateInStages(ComponentTable table, Observation observation)
    {
        int entries = table.Entries;
        Span<TLanes> values = table.Values.As<TLanes>();
        Span<FirstThree> threes = _threes.As<FirstThree>();
        ref MiddleTwo middles = ref _middles.As<MiddleTwo>()[0];
        ref LastRows rows = ref _rows.As<LastRows>()[0];
        ref LastTwo lastTwos = ref _lastTwos.As<LastTwo>()[0];
        Span<Conditioned<TLanes>> results = Results;
        for (int start = 0; start < results.Length; start += Batch)
        {
            Span<FirstThree> factors = threes[..Math.Min(Batch, results.Length - start)];
            ref TLanes t = ref values.Slice(start * entries, factors.Length * entries)[0];
            FactorThree(ref t, entries, observation, factors, ref lastTwos);
            if (entries == FiveEntries)
            {
                ReduceByThree(ref t, observation.Magnitudes, factors, ref lastTwos);
            }
            else
            {
                FactorMiddle(ref t, observation.Variances, factors, ref middles);
                SolveByFive(ref t, observation.Magnitudes, factors, ref middles, ref rows);
                ReduceByFive(ref t, factors, ref middles, ref rows, ref lastTwos);
            }

            Finish(ref lastTwos, observation, table.Bands, results.Slice(start, factors.Length));
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void FactorThree(ref TLanes t, nint entries, Observation observation, Span<FirstThree> factors, ref LastTwo rest)
    {
        Measured first = new(observation, 0), second = new(observation, 1), third = new(observation, 2);
        foreach (ref FirstThree factor in factors)
        {
            TLanes d0 = MinusInverse(t + first.Variance);
            TLanes a10 = At(ref t, 1), a20 = At(ref t, 3), l10 = a10 * d0, l20 = a20 * d0;
            TLanes d1 = MinusInverse(Plus(At(ref t, 2) + second.Variance, l10, a10));
            TLanes a21 = Plus(At(ref t, 4), l20, a10), l21 = a21 * d1;
            TLanes d2 = MinusInverse(Plus(Plus(At(ref t, 5) + third.Variance, l20, a20), l21, a21));
            (factor.D0, factor.D1, factor.L10, factor.L20, factor.L21, factor.D2) = (d0, d1, l10, l20, l21, d2);
            rest.InverseDeterminant = (first.Padding - d0) * (second.Padding - d1) * (third.Padding - d2);
            t = ref Unsafe.Add(ref t, entries);
            rest = ref Unsafe.Add(ref rest, 1);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void ReduceByThree(ref TLanes t, ReadOnlySpan<float> x, Span<FirstThree> factors, ref LastTwo rest)
    {
        x = x[..3];
        foreach (ref FirstThree factor in factors)
        {
            Triple y = factor.Solve(At(ref t, 21) - TLanes.All(x[0]), At(ref t, 22) - TLanes.All(x[1]), At(ref t, 23) - TLanes.All(x[2]));
            Triple s = factor.Solve(At(ref t, 15), At(ref t, 16), At(ref t, 17));
            Triple b = factor.Solve(At(ref t, 10), At(ref t, 11), At(ref t, 12));
            Triple a = factor.Solve(At(ref t, 6), At(ref t, 7), At(ref t, 8));
            Triple scaled = factor.Scale(a);
            rest.AA = scaled.AddDot(At(ref t, 9), a);
            rest.BA = scaled.AddDot(At(ref t, 13), b);
            rest.SA = scaled.AddDot(At(ref t, 18), s);
            rest.YA = scaled.AddDot(At(ref t, 24), y);
            scaled = factor.Scale(b);
            rest.BB = scaled.AddDot(At(ref t, 14), b);
            rest.SB = scaled.AddDot(At(ref t, 19), s);
            rest.YB = scaled.AddDot(At(ref t, 25), y);
            scaled = factor.Scale(s);
            rest.SS = scaled.AddDot(At(ref t, 20), s);
            rest.YS = scaled.AddDot(At(ref t, 26), y);
            rest.YY = factor.Scale(y).AddDot(TLanes.All(0), y);
            rest.LogWeight = At(ref t, FiveEntries - 1);
            t = ref Unsafe.Add(ref t, FiveEntries);
            rest = ref Unsafe.Add(ref rest, 1);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Finish(ref LastTwo rest, Observation observation, int bands, Span<Conditioned<TLanes>> results)
    {
        Measured a = new(observation, bands - 2), b = new(observation, bands - 1);
        foreach (ref Conditioned<TLanes> result in results)
        {
            rest.Finish(a, b, ref result);
            rest = ref Unsafe.Add(ref rest, 1);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static TLanes At(ref TLanes t, int entry) => Unsafe.Add(ref t, entry);

    /// <summary>The first three entries of a row.</summary>
    [method: MethodImpl(AggressiveInlining)]
    private readonly struct Triple(TLanes a, TLanes b, TLanes c)
    {
        public readonly TLanes A = a, B = b, C = c;

        [MethodImpl(AggressiveInlining)]
        public TLanes AddDot(TLanes to, in Triple other) => Plus(Plus(Plus(to, A, other.A), B, other.B), C, other.C);
    }

    /// <summary>-1 / D and -L of the first three bands, as in <see cref="FirstFive"/>.</summary>
    private struct FirstThree
    {
        public TLanes D0, D1, D2, L10, L20, L21;

        [MethodImpl(AggressiveInlining)]
        public readonly Triple Solve(TLanes a, TLanes b, TLanes c)
        {
            b = Plus(b, L10, a);
            return new(a, b, Plus(Plus(c, L20, a), L21, b));
        }

        [MethodImpl(AggressiveInlining)]
        public readonly Triple Scale(in Triple row) => new(row.A * D0, row.B * D1, row.C * D2);
    }
}
