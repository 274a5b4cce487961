using PhotoZ.Numerics;
using PhotoZ.Relations;
using PhotoZ.Relations.Mixture;
using PhotoZ.Relations.Mixture.Inference;
using PhotoZ.Relations.Mixture.Training;

namespace PhotoZ.Tests.Relations.Mixture;

[Trait("Category", "Vector")]
public class RedshiftDensityTests
{
    private const double Step = 0.05;
    private static readonly RedshiftGrid Grid = new(Step, Enumerable.Range(1, 110));

    /// <summary>With few cells, as for an extended object, the heaviest Gaussians can lie far beyond the last.</summary>
    [Theory]
    [InlineData(110, 0.03, 0)]
    [InlineData(57, 0.03, 0)]
    [InlineData(20, 0.03, 0)]
    [InlineData(10, 0.03, 60)]
    [InlineData(20, 0.8, 0)]
    [InlineData(3, 0.5, 0)]
    [InlineData(1, 0.03, 0)]
    public void The_density_is_the_plain_sum_of_all_Gaussians(int cells, double leastTarget, double weightSlope)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            var plain = new PlainMixture(seed, 3 + (seed % 6), 1 + (5 * seed));
            Component[] components = [.. plain.Components
                .Select(own => Narrowed(own, leastTarget + (0.8 * random.NextDouble()), 0.025 + (0.05 * random.NextDouble())))
                .Select(own => own.Scaled(Math.Exp(weightSlope * (own.Target - 1))))];
            if (seed % 2 == 0)
            {
                components = [.. components.OrderBy(own => own.Target)];
            }

            double[] expected = PlainDensity([.. components.Select(plain.Condition)], cells);
            double[] found = ComponentTable.IsWide
                ? Density<WideLanes<float>>(components, plain, cells)
                : Density<PortableLanes<float>>(components, plain, cells);
            Assert.InRange(found.Zip(expected, (own, exact) => Math.Abs((own / found.Sum()) - (exact / expected.Sum()))).Sum() / 2, 0, 0.005);
        }
    }

    private static Component Narrowed(Component component, double target, double width)
    {
        double[] factor = [.. component.Factor];
        Array.Clear(factor, factor.Length - component.Mean.Length, component.Mean.Length);
        factor[^1] = width;
        return component with { Mean = [.. component.Mean[..^1], target], Factor = factor };
    }

    private static double[] PlainDensity((double LogWeight, double Mean, double Variance, double ChiSquared)[] parts, int cells)
    {
        double[] centers = [.. Enumerable.Range(0, cells).Select(cell => Math.Log(1 + Grid.Centers[cell]))];
        double[][] logs = Array.ConvertAll(centers, center => Array.ConvertAll(parts, part =>
        {
            double cell = Step * Math.Exp(-Math.Clamp(part.Mean, centers[0], centers[^1]));
            double variance = Math.Max(part.Variance + (cell * cell * CellMoments.CellVariance), cell * cell * CellMoments.LeastCellVariance);
            return part.LogWeight - (0.5 * (Math.Log(variance) + (Math.Pow(center - part.Mean, 2) / variance)));
        }));
        double top = logs.Max(own => own.Max());
        return Array.ConvertAll(logs, own => own.Sum(log => Math.Exp(log - top)));
    }

    private static double[] Density<TLanes>(Component[] components, PlainMixture plain, int cells)
        where TLanes : struct, ILanes<TLanes, float>
    {
        var conditioner = new MixtureConditioner<TLanes>(new MarginalTables(components));
        conditioner.Observation.Set(plain.Magnitudes, plain.Errors);
        conditioner.Kernel.Eliminate(conditioner.Table, conditioner.Observation);
        var density = new RedshiftDensity<TLanes>(conditioner.Kernel, Grid, RedshiftDensity<TLanes>.Depth);
        density.Sum(cells);
        return [.. density.Values.Span[..cells].ToArray().Select(value => (double)value)];
    }
}
