using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PhotoZ.Relations.Mixture.Inference;

// The stages that seven bands take between their first three and their last two.
internal sealed partial class ConditionalKernel<TLanes>
{
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void FactorMiddle(ref TLanes t, ReadOnlySpan<float> v, Span<FirstThree> factors, ref MiddleTwo middle)
    {
        TLanes v3 = TLanes.All(v[3]), v4 = TLanes.All(v[4]);
        foreach (ref FirstThree factor in factors)
        {
            Triple fourth = factor.Solve(At(ref t, 6), At(ref t, 7), At(ref t, 8)), l3 = factor.Scale(fourth);
            Triple fifth = factor.Solve(At(ref t, 10), At(ref t, 11), At(ref t, 12)), l4 = factor.Scale(fifth);
            middle.L3 = l3;
            middle.L4 = l4;
            TLanes d3 = MinusInverse(l3.AddDot(At(ref t, 9) + v3, fourth)), a43 = l3.AddDot(At(ref t, 13), fifth), l43 = a43 * d3;
            (middle.D3, middle.L43) = (d3, l43);
            middle.D4 = MinusInverse(Plus(l4.AddDot(At(ref t, 14) + v4, fifth), l43, a43));
            t = ref Unsafe.Add(ref t, SevenEntries);
            middle = ref Unsafe.Add(ref middle, 1);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void SolveByFive(ref TLanes t, ReadOnlySpan<float> x, Span<FirstThree> factors, ref MiddleTwo middles, ref LastRows rows)
    {
        x = x[..Five];
        foreach (ref FirstThree stored in factors)
        {
            // The copies stay in registers.
            (FirstThree factor, MiddleTwo middle) = (stored, middles);
            ReadOnlySpan<TLanes> entries = MemoryMarshal.CreateReadOnlySpan(ref t, SevenEntries);
            rows.A = middle.Solve(factor, Row.At(entries, 15));
            rows.B = middle.Solve(factor, Row.At(entries, 21));
            rows.S = middle.Solve(factor, Row.At(entries, 28));
            rows.Y = middle.Solve(factor, Row.At(entries, 36).Minus(x));
            t = ref Unsafe.Add(ref t, SevenEntries);
            middles = ref Unsafe.Add(ref middles, 1);
            rows = ref Unsafe.Add(ref rows, 1);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void ReduceByFive(ref TLanes t, Span<FirstThree> factors, ref MiddleTwo middle, ref LastRows rows, ref LastTwo rest)
    {
        foreach (ref FirstThree factor in factors)
        {
            LastTwo own = default;
            (own.AA, own.BA, own.BB) = (At(ref t, 20), At(ref t, 26), At(ref t, 27));
            (own.SA, own.SB, own.SS) = (At(ref t, 33), At(ref t, 34), At(ref t, 35));
            (own.YA, own.YB, own.YS) = (At(ref t, 41), At(ref t, 42), At(ref t, 43));
            own.Eliminate(factor.D0, rows.A.A, rows.B.A, rows.S.A, rows.Y.A);
            own.Eliminate(factor.D1, rows.A.B, rows.B.B, rows.S.B, rows.Y.B);
            own.Eliminate(factor.D2, rows.A.C, rows.B.C, rows.S.C, rows.Y.C);
            own.Eliminate(middle.D3, rows.A.D, rows.B.D, rows.S.D, rows.Y.D);
            own.Eliminate(middle.D4, rows.A.E, rows.B.E, rows.S.E, rows.Y.E);
            own.WeighSeven(At(ref t, SevenEntries - 1), rest.InverseDeterminant * middle.D3 * middle.D4);
            rest = own;
            t = ref Unsafe.Add(ref t, SevenEntries);
            middle = ref Unsafe.Add(ref middle, 1);
            rows = ref Unsafe.Add(ref rows, 1);
            rest = ref Unsafe.Add(ref rest, 1);
        }
    }

    /// <summary>L^-1 times the rows of <see cref="LastTwo"/>.</summary>
    private struct LastRows
    {
        public Row A, B, S, Y;
    }

    /// <summary>-L and -1 / D of the fourth and fifth band.</summary>
    private struct MiddleTwo
    {
        public Triple L3, L4;
        public TLanes L43, D3, D4;

        [MethodImpl(AggressiveInlining)]
        public readonly Row Solve(in FirstThree factor, in Row row)
        {
            Triple first = factor.Solve(row.A, row.B, row.C);
            TLanes fourth = L3.AddDot(row.D, first);
            return new(first.A, first.B, first.C, fourth, Plus(L4.AddDot(row.E, first), L43, fourth));
        }
    }
}
