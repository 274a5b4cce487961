using System.Numerics;
using System.Runtime.CompilerServices;
using PhotoZ.Numerics;
using PhotoZ.Relations;

namespace PhotoZ.Estimation;

/// <summary>Finds the runs of adjacent cells whose probability exceeds a threshold, and ranks them by their sums (section 3.2).</summary>
/// <param name="grid">The cells; a gap in it ends a run.</param>
/// <param name="threshold">In units of 1/N, for N cells.</param>
internal sealed class SolutionFinder(RedshiftGrid grid, double threshold)
{
    /// <param name="probabilities">Of the grid's first cells.</param>
    /// <param name="chosenCell">The method's own choice of redshift, whose run ranks first; or -1.</param>
    /// <param name="solutions">Receives as many of the best as it holds; the rest of it is set to <see cref="Solution.None"/>.</param>
    /// <returns>How many it received, which is at least one.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Find(ReadOnlySpan<double> probabilities, int chosenCell, Span<Solution> solutions)
    {
        double level = threshold / probabilities.Length;
        if (chosenCell >= 0)
        {
            level = Math.Min(level, Math.BitDecrement(probabilities[chosenCell]));
            if (solutions.Length == 1)
            {
                solutions[0] = Around(probabilities, level, chosenCell);
                return 1;
            }
        }

        int count = Scan(probabilities, level, chosenCell, solutions);
        if (count == 0)
        {
            // A flat distribution, a single cell or a high threshold: the most probable cells are the answer.
            count = Scan(probabilities, probabilities[PosteriorEvaluator.Peak(probabilities)] * (1 - Tolerance.Rounding), chosenCell, solutions);
        }

        for (int rank = count; rank < solutions.Length; rank++)
        {
            solutions[rank] = Solution.None;
        }

        return count;
    }

    /// <summary>
    /// Puts a solution in its place among the ranked ones from <paramref name="first"/> on; ties keep the lower redshift ahead.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Insert(Span<Solution> ranked, int count, int first, Solution solution, bool isChosen)
    {
        int place = count;
        while (place > first && (isChosen || solution.Confidence > ranked[place - 1].Confidence))
        {
            if (place < ranked.Length)
            {
                ranked[place] = ranked[place - 1];
            }

            place--;
        }

        if (place < ranked.Length)
        {
            ranked[place] = solution;
        }

        return Math.Min(count + 1, ranked.Length);
    }

    /// <summary>Whether the run that holds a cell goes on to its neighbor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreJoined(ReadOnlySpan<double> probabilities, ReadOnlySpan<int> multiples, double level, int cell, int neighbor) =>
        probabilities[neighbor] > level && multiples[neighbor] - multiples[cell] == neighbor - cell;

    /// <summary>The run that holds a cell, without looking at the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Solution Around(ReadOnlySpan<double> probabilities, double level, int cell)
    {
        ReadOnlySpan<int> multiples = grid.Multiples;
        int first = cell;
        while (first > 0 && AreJoined(probabilities, multiples, level, first, first - 1))
        {
            first--;
        }

        double sum = probabilities[first];
        int next = first + 1;
        for (; next < probabilities.Length && AreJoined(probabilities, multiples, level, next - 1, next); next++)
        {
            sum += probabilities[next];
        }

        return new Solution(grid.Centers[cell], grid.Low(first), grid.High(next - 1), double.MinNative(sum, 1));
    }

    /// <summary>Most cells lie below the level, so they are passed over in blocks of 64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Scan(ReadOnlySpan<double> probabilities, double level, int chosenCell, Span<Solution> solutions)
    {
        const int Block = 64;
        ReadOnlySpan<int> multiples = grid.Multiples;
        int count = 0;
        int pinned = 0;
        for (int start = 0, next = 0; start < probabilities.Length; start = Math.Max(start + Block, next))
        {
            ulong above = DoubleLanes.Above(probabilities.Slice(start, Math.Min(Block, probabilities.Length - start)), level);
            for (; above != 0; above = next - start < Block ? above & (ulong.MaxValue << (next - start)) : 0)
            {
                int first = start + BitOperations.TrailingZeroCount(above);
                int peak = first;
                double sum = probabilities[first];
                long highest = BitConverter.DoubleToInt64Bits(sum);
                for (next = first + 1; next < probabilities.Length && AreJoined(probabilities, multiples, level, next - 1, next); next++)
                {
                    // Positive numbers rank as their bits do, and this arithmetic on them has no branch to mispredict.
                    long rise = BitConverter.DoubleToInt64Bits(probabilities[next]) - highest;
                    long rises = -rise >> 63;
                    highest += rise & rises;
                    peak += (next - peak) & (int)rises;
                    sum += probabilities[next];
                }

                bool isChosen = chosenCell >= first && chosenCell < next;
                if (isChosen || count < solutions.Length || sum > solutions[count - 1].Confidence)
                {
                    double redshift = grid.Centers[isChosen ? chosenCell : peak];
                    var solution = new Solution(redshift, grid.Low(first), grid.High(next - 1), double.MinNative(sum, 1));
                    count = Insert(solutions, count, pinned, solution, isChosen);
                    pinned = isChosen ? 1 : pinned;
                }
            }
        }

        return count;
    }
}
