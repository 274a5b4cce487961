using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PhotoZ.Numerics;
using PhotoZ.Relations.Mixture.Training;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static PhotoZ.Numerics.FloatLanes;

namespace PhotoZ.Relations.Mixture.Inference;

/// <summary>
/// Sums the conditioned Gaussians over the cells of a grid: density(t) = sum of weight N(t; mean, variance), with t = ln(1 + z).
/// Most Gaussians cannot matter to a given object, and are skipped. Each is judged by its score: the logarithm, to base two, of its
/// highest point between the first and the last cell. One thread's.
/// </summary>
internal sealed class RedshiftDensity<TLanes>
    where TLanes : struct, ILanes<TLanes, float>
{
    /// <summary>A Gaussian is left out if it stays below e^-7 of the highest peak. That moves no test quasar's distribution by 2%.</summary>
    public const float Depth = 7;

    /// <summary>What the rough logarithms of <see cref="Bound"/> may cost it.</summary>
    private const float Slack = 0.05f;

    /// <summary>How far the best score seldom lies below the highest bound. It affects the speed alone.</summary>
    private const float UsualLoss = 0.4f;

    private readonly ConditionalKernel<TLanes> _kernel;
    private readonly GaussianSum<TLanes> _sum;
    private readonly RoughLanes<TLanes>.Powers _powers = new();
    private readonly LaneMoves<TLanes>.Packer _packer = new();
    private readonly float _depth;

    // At redshift zero, the variance that a cell adds to a Gaussian, and the least that one may have.
    private readonly float _widening, _narrowest;

    private readonly Aligned<float> _bounds;

    // The vectors that may hold a Gaussian that matters, and what is known of those.
    private readonly int[] _vectors;
    private readonly Aligned<float> _peaks;

    /// <param name="kernel">Where the conditioned Gaussians are found.</param>
    /// <param name="grid">The cells.</param>
    /// <param name="depth">How far below the highest peak a Gaussian matters, in natural logarithms.</param>
    public RedshiftDensity(ConditionalKernel<TLanes> kernel, RedshiftGrid grid, float depth)
    {
        int vectors = kernel.Results.Length;
        (_kernel, _depth) = (kernel, depth * Log2E);
        _widening = (float)(grid.Step * grid.Step * CellMoments.CellVariance);
        _narrowest = (float)(grid.Step * grid.Step * CellMoments.LeastCellVariance);
        (_bounds, _vectors, _peaks) = (Aligned<float>.For<TLanes>(vectors), new int[vectors], Aligned<float>.For<Peaks>(vectors));
        float[] centers = new float[grid.Count];
        for (int cell = 0; cell < centers.Length; cell++)
        {
            centers[cell] = (float)Math.Log(1 + grid.Centers[cell]);
        }

        _sum = new GaussianSum<TLanes>(centers, vectors, _depth);
    }

    /// <summary>The density at the center of each cell, but for a factor.</summary>
    public Aligned<float> Values => _sum.Values;

    /// <summary>Sums over the first cells what the kernel has just eliminated, and returns the Gaussians' mean chi-squared.</summary>
    [MethodImpl(AggressiveOptimization)]
    public float Sum(int cells)
    {
        // The best score is guessed from the bounds. If that was too high, Gaussians may have been missed, and a second try finds them.
        float guess = Bound() - UsualLoss;
        Span<Peaks> peaks = Screen(guess);
        float best = Score(peaks, cells);
        if (best < guess)
        {
            peaks = Screen(best);
            best = Score(peaks, cells);
        }

        float chiSquared = Select(peaks, best, out int count);
        _sum.Draw(count, cells);
        return chiSquared;
    }

    /// <summary>Bounds each score from above, cheaply, by the peak before widening. Returns the highest bound.</summary>
    [MethodImpl(AggressiveInlining)]
    private float Bound()
    {
        ref Conditioned<TLanes> own = ref _kernel.Results[0];
        TLanes highest = TLanes.All(float.MinValue);
        foreach (ref TLanes bound in _bounds.As<TLanes>())
        {
            TLanes ratio = RoughLanes<TLanes>.Bits(own.InverseDeterminant) - RoughLanes<TLanes>.Bits(own.Variance);
            TLanes value = TLanes.MultiplyAdd(
                ratio, TLanes.All(0.5f / RoughLanes<TLanes>.PerDoubling), TLanes.All(Log2E) * own.PartialLogWeight);
            bound = value;
            highest = TLanes.Max(highest, value);
            own = ref Unsafe.Add(ref own, 1);
        }

        return LaneMoves<TLanes>.Largest(highest);
    }

    /// <summary>Lists the vectors with a bound that comes within the depth of a score, and returns room for their peaks.</summary>
    [MethodImpl(AggressiveInlining)]
    private Span<Peaks> Screen(float score)
    {
        // The last term outweighs rounding where absurd colors make every score huge.
        TLanes cut = TLanes.All(score - _depth - Slack - (1e-6f * MathF.Abs(score)));
        Span<TLanes> bounds = _bounds.As<TLanes>();
        ref int vectors = ref _vectors[0];
        nint count = 0;
        for (int i = 0; i < bounds.Length; i++)
        {
            Unsafe.Add(ref vectors, count) = i;
            count += (nint)((0 - TLanes.Above(bounds[i], cut)) >> 63);
        }

        return _peaks.As<Peaks>()[..(int)count];
    }

    /// <summary>Widens each listed Gaussian by its cell, whose width in t falls as e^-t, and scores it. Returns the best score.</summary>
    [MethodImpl(AggressiveOptimization)]
    private float Score(Span<Peaks> peaks, int cells)
    {
        ref Conditioned<TLanes> results = ref _kernel.Results[0];
        ref int vectors = ref _vectors[0];
        (TLanes low, TLanes high) = (TLanes.All(_sum.Points[0]), TLanes.All(_sum.Points[cells - 1]));
        (TLanes widening, TLanes narrowest) = (TLanes.All(_widening), TLanes.All(_narrowest));
        RoughLanes<TLanes>.Powers powers = _powers;

        // Two short loops keep the processor busier than one long chain of results that wait for each other.
        for (int i = 0; i < peaks.Length; i++)
        {
            ref Conditioned<TLanes> own = ref Unsafe.Add(ref results, Unsafe.Add(ref vectors, i));
            ref Peaks peak = ref peaks[i];
            TLanes mean = own.Mean, nearest = TLanes.Min(TLanes.Max(mean, low), high);
            TLanes cell = powers.Of(nearest * TLanes.All(-2 * Log2E));
            TLanes precision = TLanes.All(1) / TLanes.Max(cell * narrowest, TLanes.MultiplyAdd(cell, widening, own.Variance));
            peak.Mean = mean;
            peak.Precision = precision;
            peak.Score = (mean - nearest) * (mean - nearest);
        }

        TLanes best = TLanes.All(float.MinValue);
        for (int i = 0; i < peaks.Length; i++)
        {
            ref Conditioned<TLanes> own = ref Unsafe.Add(ref results, Unsafe.Add(ref vectors, i));
            ref Peaks peak = ref peaks[i];
            TLanes precision = peak.Precision, beyond = precision * peak.Score;
            TLanes height = own.Log2Weight(precision * own.InverseDeterminant);
            peak.Height = height;
            peak.ChiSquared = beyond + own.ChiSquared;
            TLanes score = TLanes.MultiplyAdd(beyond, TLanes.All(-0.5f * Log2E), height);
            peak.Score = score;
            best = TLanes.Max(best, score);
        }

        return LaneMoves<TLanes>.Largest(best);
    }

    /// <summary>Hands the Gaussians that matter to the sum, side by side, and returns the mean chi-squared of their vectors.</summary>
    [MethodImpl(AggressiveOptimization)]
    private float Select(Span<Peaks> peaks, float best, out int count)
    {
        ref float heights = ref _sum.Heights.Span[0], precisions = ref _sum.Precisions.Span[0], means = ref _sum.Means.Span[0];
        (TLanes top, TLanes cut) = (TLanes.All(best), TLanes.All(-_depth));
        (TLanes total, TLanes distance) = (TLanes.All(0), TLanes.All(0));
        RoughLanes<TLanes>.Powers powers = _powers;
        LaneMoves<TLanes>.Packer packer = _packer;
        int place = 0;
        foreach (ref Peaks peak in peaks)
        {
            TLanes score = peak.Score - top;
            int kept = BitOperations.PopCount(TLanes.Above(score, cut));
            TLanes order = packer.OrderFor(score, cut);
            LaneMoves<TLanes>.Arrange(peak.Height - top, order).Store(ref heights, place);
            LaneMoves<TLanes>.Arrange(peak.Precision, order).Store(ref precisions, place);
            LaneMoves<TLanes>.Arrange(peak.Mean, order).Store(ref means, place);
            place += kept;
            TLanes weight = powers.Of(score);
            total += weight;
            distance = TLanes.MultiplyAdd(weight, peak.ChiSquared, distance);
        }

        count = place;
        return Vector128.Sum(LaneMoves<TLanes>.SumOfFours(distance)) / Vector128.Sum(LaneMoves<TLanes>.SumOfFours(total));
    }

    private struct Peaks
    {
        public TLanes Mean, Precision, Score;

        /// <summary>The logarithm of the peak, which is the score unless the mean lies beyond the cells.</summary>
        public TLanes Height;

        /// <summary>The distance of a mean beyond the cells counts toward it.</summary>
        public TLanes ChiSquared;
    }
}
