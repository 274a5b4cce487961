using System.Runtime.CompilerServices;
using PhotoZ.Numerics;
using PhotoZ.Relations.Mixture.Inference;

namespace PhotoZ.Relations.Mixture.Training;

/// <summary>
/// Sums, over training objects, the gradient of ln p(target | magnitudes) + share * ln p(magnitudes) in each component's
/// log weight, mean and covariance. With a share of 1 these are also the statistics of extreme deconvolution. One thread's.
/// </summary>
internal abstract class LikelihoodGradient(ComponentTable table)
{
    /// <summary>Laid out as the table is. The entries of the covariance hold twice their gradient.</summary>
    public Aligned<float> Sums { get; } = new(table.Count * table.Entries);

    public Observation Observation { get; } = new(table.Bands);

    public static LikelihoodGradient Create(ComponentTable table) => ComponentTable.IsWide
        ? new LikelihoodGradient<WideLanes<float>>(table)
        : new LikelihoodGradient<PortableLanes<float>>(table);

    /// <summary>Starts a new sum, after the table has changed.</summary>
    public abstract void Reset();

    /// <summary>Adds the object in <see cref="Observation"/>.</summary>
    public abstract void Add(float target, float share);
}

internal sealed class LikelihoodGradient<TLanes>(ComponentTable table) : LikelihoodGradient(table)
    where TLanes : struct, ILanes<TLanes, float>
{
    /// <summary>A vector of components is passed over when none has this much of an object, which halves the work.</summary>
    private const float LeastResponsibility = 2e-3f;

    private readonly ConditionalKernel<TLanes> _kernel = new(table.Bands, table.Count);
    private readonly ComponentTable _whole = table;
    private readonly ComponentTable _marginal = new(table.Bands, table.Count);
    private readonly int[] _sources = new int[table.Entries];
    private readonly Aligned<float> _work = new(table.Entries * TLanes.Count);
    private readonly Aligned<float> _joint = new(table.Count);
    private readonly Aligned<float> _columns = new(2 * (table.Bands + 1) * TLanes.Count);
    private BandMask _bands;

    public override void Reset()
    {
        Sums.Span.Clear();
        _bands = default;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(float target, float share)
    {
        if (Observation.Bands != _bands)
        {
            _marginal.Marginalize<TLanes>(_whole, _bands = Observation.Bands, _sources);
        }

        _kernel.Condition(_marginal, Observation);
        Span<TLanes> marginal = _kernel.LogWeights.As<TLanes>(), joint = _joint.As<TLanes>();
        Span<Conditioned<TLanes>> results = _kernel.Results;
        for (int i = 0; i < joint.Length; i++)
        {
            TLanes miss = TLanes.All(target) - results[i].Mean;
            joint[i] = marginal[i] - (TLanes.All(0.5f) * ((miss * miss / results[i].Variance) + FloatLanes.Log(results[i].Variance)));
        }

        TLanes jointScale = TLanes.All(1 / FloatLanes.Exponentiate(joint));
        TLanes marginalScale = TLanes.All((1 - share) / FloatLanes.Exponentiate(marginal));
        for (int i = 0; i < joint.Length; i++)
        {
            TLanes responsibility = joint[i] * jointScale;
            TLanes rival = marginal[i] * marginalScale;
            if (TLanes.AnyAbove(TLanes.Max(responsibility, rival), TLanes.All(LeastResponsibility)))
            {
                TLanes precision = TLanes.All(1) / results[i].Variance;
                TLanes pull = (TLanes.All(target) - results[i].Mean) * precision;
                Accumulate(i, responsibility - rival, responsibility * pull, responsibility * ((pull * pull) - precision));
            }
        }
    }

    /// <summary>
    /// The chain rule from a component's conditional log weight, mean and (twice) variance to its parameters. With T the
    /// bands' covariance, a = T^-1 (x - mean) and v = (-slopes of the target, 1), the gradient in the mean is
    /// byWeight a + byMean v, and twice that in the covariance is byWeight (aa' - T^-1) + byMean (av' + va') + byVariance vv'.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate(int vector, TLanes byWeight, TLanes byMean, TLanes byVariance)
    {
        int bands = _marginal.Bands;
        ReadOnlySpan<int> sources = _sources;
        Span<TLanes> swept = Sweep(vector);
        Span<TLanes> sums = Sums.As<TLanes>().Slice(vector * _whole.Entries, _whole.Entries);
        Span<TLanes> a = _columns.As<TLanes>()[..(bands + 1)];
        Span<TLanes> v = _columns.As<TLanes>().Slice(bands + 1, bands + 1);
        for (int j = 0; j <= bands; j++)
        {
            a[j] = j < bands ? TLanes.All(0) - swept[PackedLowerTriangle.At(bands + 1, j)] : TLanes.All(0);
            v[j] = j < bands ? TLanes.All(0) - swept[PackedLowerTriangle.At(bands, j)] : TLanes.All(1);
            TLanes alongA = (byWeight * a[j]) + (byMean * v[j]);
            TLanes alongV = (byMean * a[j]) + (byVariance * v[j]);
            TLanes byInverse = j < bands ? byWeight : TLanes.All(0);
            sums[sources[PackedLowerTriangle.At(bands + 1, j)]] += alongA;
            for (int k = 0, entry = PackedLowerTriangle.Size(j); k <= j; k++, entry++)
            {
                sums[sources[entry]] += TLanes.MultiplyAdd(alongA, a[k], TLanes.MultiplyAdd(alongV, v[k], byInverse * swept[entry]));
            }
        }

        sums[^1] += byWeight;
    }

    /// <summary>Copies one vector of components, with the object's variances added and its magnitudes taken off the means.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<TLanes> Load(int vector)
    {
        Span<TLanes> matrix = _work.As<TLanes>()[.._marginal.Entries];
        ReadOnlySpan<TLanes> source = _marginal.Values.As<TLanes>().Slice(vector * matrix.Length, matrix.Length);
        for (int entry = 0; entry < matrix.Length; entry++)
        {
            matrix[entry] = source[entry];
        }

        Span<TLanes> offsets = matrix[PackedLowerTriangle.Size(_marginal.Bands + 1)..];
        for (int band = 0; band < _marginal.Bands; band++)
        {
            matrix[PackedLowerTriangle.At(band, band)] += TLanes.All(Observation.Variances[band]);
            offsets[band] -= TLanes.All(Observation.Magnitudes[band]);
        }

        return matrix;
    }

    /// <summary>The sweep operator over the bands. It leaves -T^-1 in their rows, the slopes in the target's, and -a in the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<TLanes> Sweep(int vector)
    {
        Span<TLanes> matrix = Load(vector);
        Span<TLanes> column = _columns.As<TLanes>()[..(_marginal.Bands + 2)];
        ref TLanes entries = ref matrix[0];
        ref TLanes columns = ref column[0];
        for (int pivot = 0; pivot < _marginal.Bands; pivot++)
        {
            TLanes inverse = ConditionalKernel<TLanes>.Invert(matrix[PackedLowerTriangle.At(pivot, pivot)]);

            // With -1 for the pivot and its column cleared, one rank-one update gives every entry.
            for (int j = 0; j < column.Length; j++)
            {
                ref TLanes entry = ref Unsafe.Add(ref entries, PackedLowerTriangle.Symmetric(j, pivot));
                column[j] = entry;
                entry = TLanes.All(0);
            }

            column[pivot] = TLanes.All(-1);
            ref TLanes next = ref entries;
            for (int j = 0; j < column.Length; j++)
            {
                TLanes factor = column[j] * inverse;
                for (nint k = 0; k <= j; k++)
                {
                    next -= factor * Unsafe.Add(ref columns, k);
                    next = ref Unsafe.Add(ref next, 1);
                }
            }
        }

        return matrix;
    }
}
