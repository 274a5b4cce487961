using System.Runtime.InteropServices;
using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using PhotoZ.Numerics;
using PhotoZ.Relations;
using PhotoZ.Relations.Mixture;
using PhotoZ.Relations.Mixture.Inference;
using PhotoZ.Relations.Mixture.Training;

namespace PhotoZ.Tests.Relations.Mixture;

[Trait("Category", "Vector")]
public class MixtureKernelTests
{
    public static TheoryData<int> BandCounts => [3, 4, 5, 6, 7, 8, 13, 16, 32];

    [Theory]
    [MemberData(nameof(BandCounts))]
    public void Conditioning_agrees_with_plain_linear_algebra_whichever_bands_are_missing(int bands)
    {
        for (int seed = 0; seed < 25; seed++)
        {
            CheckConditioning(new PlainMixture(seed, bands, 1 + (seed * 2)));
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(7)]
    public void Conditioning_agrees_with_it_over_several_batches_of_vectors(int bands)
    {
        foreach (int count in new[] { 96, 97, 250 })
        {
            CheckConditioning(Complete(new PlainMixture(count, bands, count), error: 0.1));
        }
    }

    /// <summary>The product of the inverse pivots is largest for the thinnest Gaussians, and least for the largest errors.</summary>
    [Theory]
    [InlineData(5, 0)]
    [InlineData(5, 89)]
    [InlineData(7, 0)]
    [InlineData(7, 89)]
    public void The_determinant_times_the_targets_precision_stays_a_normal_number(int bands, double error)
    {
        PlainMixture plain = Complete(new PlainMixture(1, bands, 1), error);
        plain.Components[0] = Component.Of(1, [.. plain.Magnitudes, 1], (j, k) => j == k ? Component.LeastVariance : 0);
        float[][] found = CheckConditioning(plain);
        Assert.True(float.IsNormal(found[4][0]) && float.IsNormal(found[4][0] / found[2][0]));
    }

    [Theory]
    [MemberData(nameof(BandCounts))]
    public void The_gradient_agrees_with_finite_differences(int bands)
    {
        const double Target = 0.9, Share = 0.3, Step = 1e-7;
        var plain = new PlainMixture(bands, bands, 3);
        var sample = new TrainingSet(bands);
        sample.Add(plain.Magnitudes, plain.Errors, Target);
        var gradient = new BatchGradient(sample, 3, new ParallelOptions());
        gradient.Compute(plain.Components, new[] { 0 }, Share);

        int index = plain.Components.Index().MaxBy(entry => plain.Condition(entry.Item).LogWeight).Index;
        Component component = plain.Components[index];
        (double[] byMean, double[] byCovariance) = (new double[bands + 1], new double[(bands + 1) * (bands + 1)]);
        void Check(double found, Component changed)
        {
            Component[] moved = [.. plain.Components];
            moved[index] = changed;
            double expected = (plain.Objective(moved, Target, Share) - plain.Objective(plain.Components, Target, Share)) / Step;
            Assert.Equal(expected, found, 2e-3 * (1 + Math.Abs(expected)));
        }

        Check(gradient.Read(index, byMean, byCovariance), component.Scaled(Math.Exp(Step)));
        Matrix<double> byFactor =
            Matrix<double>.Build.Dense(bands + 1, bands + 1, byCovariance) * PlainMixture.CovarianceOf(component).Cholesky().Factor;
        for (int j = 0; j <= bands; j++)
        {
            Check(byMean[j], component with { Mean = Nudge(component.Mean, j, Step) });
            for (int k = 0; k <= j; k++)
            {
                Check(byFactor[j, k], component with { Factor = Nudge(component.Factor, PackedLowerTriangle.At(j, k), Step) });
            }
        }
    }

    [Theory]
    [InlineData(RedshiftPrior.Training, 100)]
    [InlineData(RedshiftPrior.Uniform, 100)]
    [InlineData(RedshiftPrior.Training, 20)]
    [InlineData(RedshiftPrior.Uniform, 20)]
    public void The_distribution_is_the_mixture_integrated_over_each_cell(RedshiftPrior prior, int cells)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var plain = new PlainMixture(seed, 3 + (seed % 5), 40);
            MixtureModel model = ModelOf(plain);
            double[] found = new double[cells];
            model.CreateEvaluator(prior).Evaluate(plain.Magnitudes, plain.Errors, found);

            var parts = Array.ConvertAll(plain.Components, plain.Condition);
            double Below(double z) =>
                parts.Sum(part => Math.Exp(part.LogWeight) * Normal.CDF(part.Mean, Math.Sqrt(part.Variance), Math.Log(1 + z)));
            double[] expected = [.. Enumerable.Range(0, cells).Select(cell =>
                (Below(model.Grid.High(cell)) - Below(model.Grid.Low(cell))) / (prior == RedshiftPrior.Uniform ? model.Bins[cell].Prior : 1))];
            Assert.InRange(found.Zip(expected, (own, exact) => Math.Abs(own - (exact / expected.Sum()))).Sum(), 0, 0.01);
        }
    }

    [Fact]
    public void Any_photometry_gives_a_distribution()
    {
        MixtureModel model = ModelOf(new PlainMixture(1, 5, 40));
        Gen<double> error = Gen.Int[0, 4].Select(i => new[] { 0, 1e-9, 0.02, 1, 89 }[i]);
        Gen.Select(Gen.Double[8, 40].Array[5], error.Array[5], Gen.Int[1, 100], Gen.Enum<RedshiftPrior>()).Sample(
            (magnitudes, errors, cells, prior) =>
            {
                double[] probabilities = new double[cells];
                ModelFit fit = model.CreateEvaluator(prior).Evaluate(magnitudes, errors, probabilities);
                return Math.Abs(probabilities.Sum() - 1) < 1e-9 && probabilities.Min() > 0 && double.IsFinite(fit.ChiSquared);
            },
            seed: "0000000000001",
            iter: 500,
            threads: 1);
    }

    [Fact]
    public void The_estimate_is_where_most_probability_lies_near_and_never_in_a_trough()
    {
        var estimate = new PointEstimate<PortableLanes<float>>(new RedshiftGrid(0.05, Enumerable.Range(1, 60)));
        double[] spikeAndHill = new double[60];
        spikeAndHill[5] = 0.3;
        new[] { 0.1, 0.15, 0.2, 0.15, 0.1 }.CopyTo(spikeAndHill, 30);
        Assert.Equal(32, estimate.Choose(spikeAndHill));

        double[] twins = new double[60];
        (twins[10], twins[12]) = (0.49, 0.51);
        Assert.Equal(12, estimate.Choose(twins));
    }

    private static MixtureModel ModelOf(PlainMixture plain)
    {
        int bands = plain.Magnitudes.Length;
        RedshiftBin[] bins =
            [.. Enumerable.Range(1, 100).Select(i => new RedshiftBin(RedshiftGrid.CenterOf(i, 0.05), 0.05, 1, i / 5050.0, [], []))];
        return new MixtureModel(
            plain.Components, 0.05, bins, new([.. Enumerable.Repeat(15.0, bands)], [.. Enumerable.Repeat(22.0, bands)]), null);
    }

    private static double[] Nudge(double[] values, int index, double step) =>
        [.. values.Select((value, i) => i == index ? value + step : value)];

    private static PlainMixture Complete(PlainMixture plain, double error)
    {
        for (int band = 0; band < plain.Magnitudes.Length; band++)
        {
            (plain.Magnitudes[band], plain.Errors[band]) = (18.8 + (0.07 * band), error * (1 - (0.01 * band)));
        }

        return plain;
    }

    private static float[][] CheckConditioning(PlainMixture plain)
    {
        var observation = new Observation(plain.Magnitudes.Length);
        observation.Set(plain.Magnitudes, plain.Errors);
        ComponentTable table = ComponentTable.Of(plain.Components, observation.Bands);
        float[][] found = ComponentTable.IsWide
            ? Condition<WideLanes<float>>(table, observation)
            : Condition<PortableLanes<float>>(table, observation);
        foreach ((int i, Component component) in plain.Components.Index())
        {
            var expected = plain.Condition(component);
            Assert.Equal(expected.LogWeight, found[0][i], 2e-3);
            Assert.Equal(expected.Mean, found[1][i], 1e-4);
            Assert.Equal(expected.Variance, found[2][i], 1e-6);
            Assert.Equal(expected.ChiSquared, found[3][i], 4e-3);
        }

        return found;
    }

    private static float[][] Condition<TLanes>(ComponentTable table, Observation observation)
        where TLanes : struct, ILanes<TLanes, float>
    {
        var kernel = new ConditionalKernel<TLanes>(table.Bands, table.Count);
        kernel.Condition(table, observation);
        float[] All(Func<Conditioned<TLanes>, TLanes> field) =>
            MemoryMarshal.Cast<TLanes, float>(kernel.Results.ToArray().Select(field).ToArray().AsSpan()).ToArray();
        return
        [
            kernel.LogWeights.Span.ToArray(), All(own => own.Mean), All(own => own.Variance), All(own => own.ChiSquared),
            All(own => own.InverseDeterminant),
        ];
    }
}
