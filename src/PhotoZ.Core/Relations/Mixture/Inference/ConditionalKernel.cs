using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PhotoZ.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PhotoZ.Relations.Mixture.Inference;

/// <summary>
/// Conditions every component on one object. With x its magnitudes, V their variances, and a component of mean (m, t) and
/// covariance ((S, c), (c', s)), let T = S + V. Then
/// <code>
///   chi^2 = (x - m)' T^-1 (x - m)         weight = w exp(-chi^2 / 2) / sqrt(det T)
///   mean  = t + c' T^-1 (x - m)           variance = s - c' T^-1 c
/// </code>
/// All four come out of one elimination of the bands, T = L D L'. One thread's.
/// </summary>
internal sealed partial class ConditionalKernel<TLanes>(int bands, int components)
    where TLanes : struct, ILanes<TLanes, float>
{
    /// <summary>Rounding in single precision must not take a variance to zero or below.</summary>
    private const float LeastPivot = (float)(Component.LeastVariance / 2);

    /// <summary>The product of this many inverse pivots, each from 1e-4 to 2e5, stays within the range of a float.</summary>
    private const int PivotsPerLogarithm = 6;

    private const int Five = ComponentTable.UnrolledBands;

    /// <summary>The <see cref="ComponentTable.Entries"/> of five and of seven bands.</summary>
    private const int FiveEntries = 28, SevenEntries = 45;

    // For more than five bands: the other rows with the first five eliminated, their five columns of L D, and a pivot's column.
    private readonly Aligned<float> _rest = new(PackedLowerTriangle.Size(Math.Max(bands - Five, 0) + 2) * TLanes.Count);
    private readonly Aligned<float> _solved = new((bands + 2) * Five * TLanes.Count);
    private readonly Aligned<float> _column = new((bands + 2) * TLanes.Count);

    private readonly Aligned<float> _results = Aligned<float>.For<Conditioned<TLanes>>(Lanes.Pad<float>(components) / TLanes.Count);

    public Span<Conditioned<TLanes>> Results
    {
        [MethodImpl(AggressiveInlining)]
        get => _results.As<Conditioned<TLanes>>();
    }

    /// <summary>The logarithm of each component's weight times its density at the magnitudes, less a constant.</summary>
    public Aligned<float> LogWeights { get; } = new(components);

    [MethodImpl(AggressiveInlining)]
    public static TLanes Invert(TLanes pivot) => TLanes.All(1) / TLanes.Max(pivot, TLanes.All(LeastPivot));

    /// <param name="table">The marginal in the bands that the object has.</param>
    /// <param name="observation">The object.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Condition(ComponentTable table, Observation observation)
    {
        Eliminate(table, observation);
        Span<Conditioned<TLanes>> results = Results;
        Span<TLanes> logWeights = LogWeights.As<TLanes>();
        for (int i = 0; i < results.Length; i++)
        {
            logWeights[i] = Plus(results[i].PartialLogWeight, TLanes.All(0.5f), FloatLanes.Log(results[i].InverseDeterminant));
        }
    }

    /// <summary>Fills <see cref="Results"/> alone, for a caller that has a logarithm of its own to take.</summary>
    public void Eliminate(ComponentTable table, Observation observation)
    {
        if (table.Bands is not (Five or Five + 2))
        {
            EliminateMore(table, observation);
        }
        else if (typeof(TLanes) != typeof(WideLanes<float>))
        {
            EliminateInStages(table, observation);
        }
        else if (table.Bands == Five)
        {
            EliminateFive(table, observation);
        }
        else
        {
            EliminateSeven(table, observation);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static TLanes MinusInverse(TLanes pivot) => TLanes.All(-1) / TLanes.Max(pivot, TLanes.All(LeastPivot));

    [MethodImpl(AggressiveInlining)]
    private static TLanes Plus(TLanes value, TLanes left, TLanes right) => TLanes.MultiplyAdd(left, right, value);

    [MethodImpl(AggressiveOptimization)]
    private void EliminateFive(ComponentTable table, Observation observation)
    {
        ReadOnlySpan<float> x = observation.Magnitudes.AsSpan(0, Five), v = observation.Variances.AsSpan(0, Five);
        ReadOnlySpan<float> padding = observation.Padding.AsSpan(0, Five);
        bool isPadded = padding[^1] != 0;
        Span<TLanes> values = table.Values.As<TLanes>();
        foreach (ref Conditioned<TLanes> result in Results)
        {
            ReadOnlySpan<TLanes> t = values[..FiveEntries];
            values = values[FiveEntries..];
            var factor = new FirstFive(t, v);
            Row slopes = factor.Solve(Row.At(t, 15));
            Row offsets = factor.Solve(Row.At(t, 21).Minus(x));
            Row scaled = offsets.Times(factor.MinusInverses);
            TLanes minusChiSquared = scaled.AddDot(TLanes.All(0), offsets);
            result.Mean = scaled.AddDot(t[26], slopes);
            result.Variance = TLanes.Max(slopes.Times(factor.MinusInverses).AddDot(t[20], slopes), TLanes.All(LeastPivot));
            result.PartialLogWeight = TLanes.MultiplyAdd(TLanes.All(0.5f), minusChiSquared, t[27]);
            result.ChiSquared = TLanes.All(0) - minusChiSquared;
            result.InverseDeterminant =
                TLanes.All(0) - (isPadded ? factor.MinusInverses.Minus(padding).Product : factor.MinusInverses.Product);
        }
    }

    /// <summary>Five optical bands and two of WISE are common enough to be written out, which halves their cost.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void EliminateSeven(ComponentTable table, Observation observation)
    {
        ReadOnlySpan<float> x = observation.Magnitudes.AsSpan(0, Five), v = observation.Variances.AsSpan(0, Five);
        Span<TLanes> values = table.Values.As<TLanes>();
        ref LastTwo rest = ref _lastTwos.As<LastTwo>()[0];
        Measured sixth = new(observation, Five), seventh = new(observation, Five + 1);
        foreach (ref Conditioned<TLanes> result in Results)
        {
            ReduceSeven(values, x, v, ref rest);
            values = values[SevenEntries..];
            rest.Finish(sixth, seventh, ref result);
        }
    }

    /// <summary>Eliminates the first five of seven bands.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void ReduceSeven(ReadOnlySpan<TLanes> t, ReadOnlySpan<float> x, ReadOnlySpan<float> v, ref LastTwo rest)
    {
        t = t[..SevenEntries];
        var factor = new FirstFive(t, v);
        Row sixth = factor.Solve(Row.At(t, 15)), seventh = factor.Solve(Row.At(t, 21));
        Row slopes = factor.Solve(Row.At(t, 28)), offsets = factor.Solve(Row.At(t, 36).Minus(x));
        Row scaled = sixth.Times(factor.MinusInverses);
        (rest.AA, rest.BA) = (scaled.AddDot(t[20], sixth), scaled.AddDot(t[26], seventh));
        (rest.SA, rest.YA) = (scaled.AddDot(t[33], slopes), scaled.AddDot(t[41], offsets));
        scaled = seventh.Times(factor.MinusInverses);
        (rest.BB, rest.SB, rest.YB) = (scaled.AddDot(t[27], seventh), scaled.AddDot(t[34], slopes), scaled.AddDot(t[42], offsets));
        scaled = slopes.Times(factor.MinusInverses);
        (rest.SS, rest.YS) = (scaled.AddDot(t[35], slopes), scaled.AddDot(t[43], offsets));
        rest.YY = offsets.Times(factor.MinusInverses).AddDot(TLanes.All(0), offsets);
        rest.WeighSeven(t[44], TLanes.All(0) - factor.MinusInverses.Product);
    }

    [MethodImpl(AggressiveOptimization)]
    private void EliminateMore(ComponentTable table, Observation observation)
    {
        (int entries, int others) = (table.Entries, table.Bands - Five);
        ReadOnlySpan<float> x = observation.Magnitudes.AsSpan(0, table.Bands), v = observation.Variances.AsSpan(0, table.Bands);
        Span<TLanes> values = table.Values.As<TLanes>(), rest = _rest.As<TLanes>()[..PackedLowerTriangle.Size(others + 2)];
        Span<Row> solved = MemoryMarshal.Cast<TLanes, Row>(_solved.As<TLanes>())[..(others + 2)];
        foreach (ref Conditioned<TLanes> result in Results)
        {
            ReadOnlySpan<TLanes> t = values[..entries];
            values = values[entries..];
            var factor = new FirstFive(t, v);
            for (int j = 0, from = PackedLowerTriangle.Size(Five), to = 0; j < solved.Length; j++)
            {
                Row row = Row.At(t, from);
                row = factor.Solve(j == solved.Length - 1 ? row.Minus(x) : row);
                solved[j] = row;
                row = row.Times(factor.MinusInverses);
                from += Five;
                for (int k = 0; k <= j; k++)
                {
                    rest[to++] = row.AddDot(t[from++], solved[k]);
                }
            }

            result.InverseDeterminant = factor.MinusInverses.Product * TLanes.All(-1);
            EliminateRest(rest, x[Five..], v[Five..], t[^1], ref result);
        }
    }

    /// <summary>Plain elimination of the bands after the fifth. The last entry starts from the log weight, and ends chi^2 below it.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void EliminateRest(
        Span<TLanes> rest, ReadOnlySpan<float> x, ReadOnlySpan<float> v, TLanes logWeight, ref Conditioned<TLanes> result)
    {
        Span<TLanes> column = _column.As<TLanes>()[..(x.Length + 2)];
        (TLanes determinant, TLanes logDeterminant) = (TLanes.All(1), TLanes.All(0));
        for (int pivot = 0; pivot < x.Length; pivot++)
        {
            rest[PackedLowerTriangle.At(x.Length + 1, pivot)] -= TLanes.All(x[pivot]);
            TLanes inverse = Invert(rest[PackedLowerTriangle.At(pivot, pivot)] + TLanes.All(v[pivot]));
            determinant *= inverse;
            if (pivot % PivotsPerLogarithm == PivotsPerLogarithm - 1 || pivot == x.Length - 1)
            {
                (determinant, logDeterminant) = (TLanes.All(1), logDeterminant + FloatLanes.Log(determinant));
            }

            for (int j = pivot + 1; j < column.Length; j++)
            {
                Span<TLanes> row = rest.Slice(PackedLowerTriangle.Size(j), j + 1);
                column[j] = row[pivot];
                TLanes factor = -(row[pivot] * inverse);
                for (int k = pivot + 1; k < row.Length; k++)
                {
                    row[k] = Plus(row[k], factor, column[k]);
                }
            }
        }

        TLanes chiSquared = logWeight - rest[^1];
        result.ChiSquared = chiSquared;
        result.PartialLogWeight = TLanes.MultiplyAdd(TLanes.All(0.5f), logDeterminant - chiSquared, logWeight);
        result.Mean = rest[^2];
        result.Variance = TLanes.Max(rest[PackedLowerTriangle.At(x.Length, x.Length)], TLanes.All(LeastPivot));
    }
}
