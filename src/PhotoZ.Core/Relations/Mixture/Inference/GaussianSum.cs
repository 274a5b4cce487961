using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PhotoZ.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PhotoZ.Relations.Mixture.Inference;

/// <summary>
/// Sums Gaussians at ascending points from zero up. A Gaussian reaches only about four points, and its neighbors in a mixture reach
/// nearly the same ones. So a vector holds neighboring Gaussians, and is drawn at the blocks of four points that any of them reaches.
/// One thread's.
/// </summary>
internal sealed class GaussianSum<TLanes>
    where TLanes : struct, ILanes<TLanes, float>
{
    private const int Block = 4;

    /// <summary>
    /// The peak of a Gaussian that lies 37 sigma beyond the points. A higher one is lowered to it, or rounding could make its tail overflow.
    /// </summary>
    private const float HighestPower = 1000;

    private readonly float _depth;

    // Each block's points, repeated to fill a vector.
    private readonly Aligned<float> _blocks;

    // Evenly spaced places, and the block of the last point that is not beyond each.
    private readonly float _placesPerUnit;
    private readonly int[] _blockAt;
    private readonly (int First, int Last)[] _reaches;

    private readonly RoughLanes<TLanes>.Powers _powers = new();

    /// <param name="points">Where the sum is wanted.</param>
    /// <param name="vectors">The most vectors of Gaussians.</param>
    /// <param name="depth">A Gaussian is drawn at least where it is above two to minus this.</param>
    public GaussianSum(float[] points, int vectors, float depth)
    {
        (Points, Values, _depth, _reaches) = (points, new(points.Length), depth, new (int, int)[vectors]);
        (Heights, Precisions, Means) = (Room(), Room(), Room());
        _blocks = Aligned<float>.For<TLanes>((points.Length + Block - 1) / Block);
        for (int i = 0; i < _blocks.Span.Length; i++)
        {
            _blocks.Span[i] = points[Math.Min((i / TLanes.Count * Block) + (i % Block), points.Length - 1)];
        }

        _blockAt = new int[8 * points.Length];
        _placesPerUnit = (_blockAt.Length - 2) / points[^1];
        for (int place = 0, point = 0; place < _blockAt.Length; place++)
        {
            while (point + 1 < points.Length && points[point + 1] * _placesPerUnit <= place)
            {
                point++;
            }

            _blockAt[place] = point / Block;
        }

        Aligned<float> Room() => Aligned<float>.For<TLanes>(vectors + 1);
    }

    public float[] Points { get; }

    /// <summary>The caller puts here the logarithm of each Gaussian's peak, to base two.</summary>
    public Aligned<float> Heights { get; }

    public Aligned<float> Precisions { get; }

    public Aligned<float> Means { get; }

    public Aligned<float> Values { get; }

    /// <summary>Sums the first Gaussians at the first points, where none may be far above 1. The other values need not be numbers.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Draw(int gaussians, int points)
    {
        // The last vector is filled up with Gaussians that are nothing, and that do not widen its reach.
        TLanes.All(-1000).Store(ref Heights.Span[0], gaussians);
        TLanes.All(1).Store(ref Precisions.Span[0], gaussians);
        TLanes.All(Means.Span[Math.Max(gaussians - 1, 0)]).Store(ref Means.Span[0], gaussians);
        Span<(int First, int Last)> reaches = _reaches.AsSpan(0, (gaussians + TLanes.Count - 1) / TLanes.Count);
        FindReaches(reaches, Points[points - 1]);
        Add(reaches);
    }

    [MethodImpl(AggressiveInlining)]
    private void FindReaches(Span<(int First, int Last)> reaches, float lastPoint)
    {
        ref float heights = ref Heights.Span[0], precisions = ref Precisions.Span[0], means = ref Means.Span[0];
        ReadOnlySpan<int> blockAt = _blockAt;
        (TLanes floor, TLanes places) = (RoughLanes<TLanes>.Scale(TLanes.All(-_depth)), TLanes.All(_placesPerUnit));
        int lastPlace = float.ConvertToIntegerNative<int>(lastPoint * _placesPerUnit);
        for (int i = 0; i < reaches.Length; i++)
        {
            var bells = new Bells(ref heights, ref precisions, ref means, i);
            TLanes reach = TLanes.Sqrt(TLanes.Max((floor - bells.Height) / bells.Curvature, TLanes.All(0)));
            int first = -float.ConvertToIntegerNative<int>(LaneMoves<TLanes>.Largest((reach - bells.Mean) * places));
            int last = float.ConvertToIntegerNative<int>(LaneMoves<TLanes>.Largest((reach + bells.Mean) * places));
            reaches[i] = (blockAt[Math.Min(Math.Max(first, 0), lastPlace)], blockAt[Math.Min(Math.Max(last, 0), lastPlace) + 1]);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Add(ReadOnlySpan<(int First, int Last)> reaches)
    {
        foreach (ref TLanes values in Values.As<TLanes>())
        {
            values = default;
        }

        ref float heights = ref Heights.Span[0], precisions = ref Precisions.Span[0], means = ref Means.Span[0];
        ref TLanes blocks = ref _blocks.As<TLanes>()[0];
        ref Vector128<float> sums = ref Values.As<Vector128<float>>()[0];
        RoughLanes<TLanes>.Powers powers = _powers;
        for (int i = 0; i < reaches.Length; i++)
        {
            var a = new Bells(ref heights, ref precisions, ref means, i);
            Bells b = a.Turned(), c = b.Turned(), d = c.Turned();
            (nint block, nint last) = (reaches[i].First, reaches[i].Last);
            do
            {
                TLanes points = Unsafe.Add(ref blocks, block);
                TLanes sum = powers.Add(powers.Add(TLanes.All(0), a.PowerAt(points)), b.PowerAt(points));
                sum = powers.Add(powers.Add(sum, c.PowerAt(points)), d.PowerAt(points));
                Unsafe.Add(ref sums, block) += LaneMoves<TLanes>.SumOfFours(sum);
            }
            while (++block <= last);
        }
    }

    /// <summary>A vector of Gaussians, each 2^(height + curvature (point - mean)^2).</summary>
    [method: MethodImpl(AggressiveInlining)]
    private readonly struct Bells(TLanes height, TLanes curvature, TLanes mean)
    {
        public readonly TLanes Height = height, Curvature = curvature, Mean = mean;

        [MethodImpl(AggressiveInlining)]
        public Bells(ref float heights, ref float precisions, ref float means, int vector)
            : this(
                RoughLanes<TLanes>.Scale(TLanes.Min(TLanes.Load(ref heights, vector * TLanes.Count), TLanes.All(HighestPower))),
                TLanes.Load(ref precisions, vector * TLanes.Count) * TLanes.All(-0.5f * FloatLanes.Log2E * RoughLanes<TLanes>.PerDoubling),
                TLanes.Load(ref means, vector * TLanes.Count))
        {
        }

        /// <summary>Moves each Gaussian on by one lane, and so to another point of the block.</summary>
        [MethodImpl(AggressiveInlining)]
        public Bells Turned() => new(LaneMoves<TLanes>.Turn(Height), LaneMoves<TLanes>.Turn(Curvature), LaneMoves<TLanes>.Turn(Mean));

        [MethodImpl(AggressiveInlining)]
        public TLanes PowerAt(TLanes points) => TLanes.MultiplyAdd((points - Mean) * (points - Mean), Curvature, Height);
    }
}
