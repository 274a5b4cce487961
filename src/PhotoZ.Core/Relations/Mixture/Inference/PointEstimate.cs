using System.Numerics;
using System.Runtime.CompilerServices;
using PhotoZ.Numerics;

namespace PhotoZ.Relations.Mixture.Inference;

/// <summary>
/// Chooses the cell with the most probability near it: the sum of the probabilities within 0.1, 0.2 and 0.3, which is the
/// choice that is most often right by those three measures. One thread's; the grid has no gaps.
/// </summary>
internal sealed class PointEstimate<TLanes>
    where TLanes : struct, ILanes<TLanes, float>
{
    /// <summary>Enough to settle a tie between the cells around a narrow peak in favor of the peak.</summary>
    private const float OwnWeight = 0.3f;

    // By distance in cells.
    private readonly float[] _weights;
    private readonly float[] _padded;
    private readonly Aligned<float> _scores;

    public PointEstimate(RedshiftGrid grid)
    {
        ReadOnlySpan<double> tolerances = [0.1, 0.2, 0.3];
        _weights = new float[(int)Math.Ceiling(tolerances[^1] / grid.Step) + 1];
        _weights[0] = OwnWeight;
        for (int distance = 0; distance < _weights.Length; distance++)
        {
            foreach (double tolerance in tolerances)
            {
                // The part of the cell that lies within the tolerance.
                _weights[distance] += (float)Math.Clamp((tolerance / grid.Step) - distance + 0.5, 0, 1);
            }
        }

        _scores = new Aligned<float>(grid.Count);
        _padded = new float[_scores.Span.Length + (2 * _weights.Length)];
    }

    /// <summary>Only cells above 1/N qualify, so that the choice lies in a solution and not in the trough between two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Choose(ReadOnlySpan<double> probabilities)
    {
        Narrow(probabilities, _padded.AsSpan(_weights.Length));
        ref float cells = ref _padded[_weights.Length];
        ReadOnlySpan<float> weights = _weights;
        Span<TLanes> scores = _scores.As<TLanes>();
        (TLanes level, TLanes highest) = (TLanes.All(1f / probabilities.Length), TLanes.All(0));
        for (int i = 0; i < scores.Length; i++)
        {
            ref float center = ref Unsafe.Add(ref cells, i * TLanes.Count);
            TLanes own = TLanes.Load(ref center, 0);
            TLanes score = TLanes.All(0);
            if (TLanes.AnyAbove(own, level))
            {
                score = own * TLanes.All(weights[0]);
                for (int distance = 1; distance < weights.Length; distance++)
                {
                    TLanes sides = TLanes.Load(ref Unsafe.Subtract(ref center, distance), 0) + TLanes.Load(ref center, distance);
                    score = TLanes.MultiplyAdd(sides, TLanes.All(weights[distance]), score);
                }
            }

            scores[i] = TLanes.WhereAbove(own, level, score, TLanes.All(0));
            highest = TLanes.Max(highest, scores[i]);
        }

        float best = LaneMoves<TLanes>.Largest(highest);
        for (int i = 0; best > 0 && i < scores.Length; i++)
        {
            if (TLanes.Above(scores[i], TLanes.All(float.BitDecrement(best))) is not 0 and ulong lanes)
            {
                return (i * TLanes.Count) + BitOperations.TrailingZeroCount(lanes);
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Narrow(ReadOnlySpan<double> values, Span<float> into)
    {
        int cell = 0;
        for (; cell + Vector<float>.Count <= values.Length; cell += Vector<float>.Count)
        {
            Vector.Narrow(new Vector<double>(values[cell..]), new Vector<double>(values[(cell + Vector<double>.Count)..])).CopyTo(into[cell..]);
        }

        for (; cell < values.Length; cell++)
        {
            into[cell] = (float)values[cell];
        }

        into[cell..].Clear();
    }
}
