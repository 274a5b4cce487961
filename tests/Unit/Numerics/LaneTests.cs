using System.Runtime.InteropServices;
using PhotoZ.Numerics;

namespace PhotoZ.Tests.Numerics;

[Trait("Category", "Vector")]
public class LaneTests
{
    [Fact]
    public void The_fast_exponential_is_good_to_a_few_parts_in_a_million()
    {
        for (float x = -39; x < 20; x += 0.0137f)
        {
            Assert.All(Both(FloatLanes.Exp, FloatLanes.Exp, x), found => Assert.Equal(1, found / Math.Exp(x), 7e-6));
        }
    }

    [Fact]
    public void The_logarithm_is_accurate_over_the_range_of_a_float()
    {
        for (float x = 2e-38f; x < 1e38f; x *= 1.0137f)
        {
            double tolerance = 2e-6 + (1e-7 * Math.Abs(Math.Log(x)));
            Assert.All(Both(FloatLanes.Log, FloatLanes.Log, x), found => Assert.Equal(Math.Log(x), found, tolerance));
        }
    }

    [Fact]
    public void A_rough_power_is_good_to_a_part_in_ten_thousand_and_has_a_floor()
    {
        for (float x = -200; x < 119; x += 0.0137f)
        {
            float[] both = Both(new RoughLanes<WideLanes<float>>.Powers().Of, new RoughLanes<PortableLanes<float>>.Powers().Of, x);
            Assert.All(both, found => Assert.Equal(1, found / Math.Pow(2, Math.Max(x, -60)), 1e-4));
        }
    }

    [Fact]
    public void The_rough_logarithms_keep_their_bounds()
    {
        for (float x = 2e-38f; x < 1e38f; x *= 1.0137f)
        {
            Assert.All(
                Both(RoughLanes<WideLanes<float>>.Log2, RoughLanes<PortableLanes<float>>.Log2, x),
                found => Assert.Equal(Math.Log2(x), found, 1.2e-4));
            Assert.All(
                Both(RoughLanes<WideLanes<float>>.Bits, RoughLanes<PortableLanes<float>>.Bits, x),
                found => Assert.InRange(Math.Log2(x) + 127 - (found / RoughLanes<WideLanes<float>>.PerDoubling), -1e-4, 0.0862));
        }
    }

    [Fact]
    public void Moves_between_lanes_agree_with_those_in_an_array()
    {
        CheckMoves<PortableLanes<float>>();
        CheckMoves<WideLanes<float>>();
    }

    private static void CheckMoves<TLanes>()
        where TLanes : struct, ILanes<TLanes, float>
    {
        var random = new Random(2026);
        static float[] ToArray(TLanes lanes) => MemoryMarshal.Cast<TLanes, float>([lanes]).ToArray();
        for (int trial = 0; trial < 500; trial++)
        {
            float[] values = [.. Enumerable.Range(0, TLanes.Count).Select(_ => (float)random.Next(-20, 20))];
            TLanes lanes = TLanes.Load(ref values[0], 0);
            int limit = random.Next(-22, 22);
            float[] above = Array.FindAll(values, value => value > limit);

            TLanes packing = new LaneMoves<TLanes>.Packer().OrderFor(lanes, TLanes.All(limit));
            Assert.Equal(above, ToArray(LaneMoves<TLanes>.Arrange(lanes, packing))[..above.Length]);
            Assert.Equal(values.Reverse(), ToArray(LaneMoves<TLanes>.Arrange(lanes, LaneMoves<TLanes>.Order(lane => TLanes.Count - 1 - lane))));
            Assert.Equal(values.Chunk(4).SelectMany(four => four[1..].Append(four[0])), ToArray(LaneMoves<TLanes>.Turn(lanes)));
            Assert.Equal(values.Max(), LaneMoves<TLanes>.Largest(lanes));
            Assert.Equal(values.Where((_, lane) => lane % 4 == trial % 4).Sum(), LaneMoves<TLanes>.SumOfFours(lanes)[trial % 4]);
        }
    }

    /// <summary>A function's value in each of the two kinds of vector.</summary>
    private static float[] Both(
        Func<WideLanes<float>, WideLanes<float>> wide, Func<PortableLanes<float>, PortableLanes<float>> portable, float x) =>
    [
        LaneMoves<WideLanes<float>>.Largest(wide(WideLanes<float>.All(x))),
        LaneMoves<PortableLanes<float>>.Largest(portable(PortableLanes<float>.All(x))),
    ];
}
