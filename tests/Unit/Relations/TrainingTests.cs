using MathNet.Numerics.Statistics;
using PhotoZ.Estimation;
using PhotoZ.Photometry;
using PhotoZ.Relations;
using PhotoZ.Relations.Gaussians;
using PhotoZ.Selection;
using PhotoZ.Training;

namespace PhotoZ.Tests.Relations;

public class TrainingTests
{
    private static readonly double[] Errors = [0.02, 0.02, 0.02, 0.02, 0.02];
    private static readonly TrainingOptions Plain = new() { ClipPasses = 0, ReddenedPercentile = 100 };

    [Fact]
    public void Bins_overlap_and_widen_and_the_prior_is_a_density()
    {
        // 1.0125 is the lower edge of the bin at 1.05, which holds it; 2.3 is the upper edge of the bin at 2.2, which does not.
        ColorRedshiftRelation relation = Simulation.Train(Sample([.. Repeat(10, 1.0125, _ => 0.1), .. Repeat(10, 2.3, _ => 0.1)]), Plain);
        Assert.Equal([1, 1.05, 2.25, 2.3, 2.35, 2.4, 2.5, 2.55], relation.Bins.Select(bin => bin.Redshift));
        Assert.Equal([0.075, 0.075, 0.2, 0.2, 0.2, 0.2, 0.5, 0.5], relation.Bins.Select(bin => bin.Width));
        Assert.Equal(1, relation.Bins.Sum(bin => bin.Prior), 1e-12);
        Assert.Equal(0.5 / 0.075, relation.Bins[0].Prior / relation.Bins[^1].Prior, 1e-12);
    }

    [Fact]
    public void A_bin_holds_the_sample_mean_and_covariance()
    {
        PhotometrySample sample = Simulation.Quasars(2000);
        RedshiftBin bin = Simulation.Train(sample, Plain).Bins.Single(bin => bin.Redshift == 1);
        double[][] colors = [.. Enumerable.Range(0, sample.Count)
            .Where(row => Math.Abs(sample.Redshift(row) - 1) < 0.0375).Select(row => Colors.Of(sample.Magnitudes(row)))];
        Assert.Equal(colors.Length, bin.Count);
        Assert.Equal(colors.Average(row => row[2]), bin.MeanColors[2], 1e-12);
        Assert.Equal(colors.Select(row => row[1]).Covariance(colors.Select(row => row[3])), bin.ColorCovariance[7], 1e-12);
    }

    [Fact]
    public void A_sample_of_several_blocks_of_rows_is_clipped_and_fitted_as_one()
    {
        // The colors drift along the rows, so that no block is like another.
        double[][] colors = [.. Enumerable.Range(0, 2600).Select(row => new[] { row / 1000.0, Math.Sin(row) + (row % 500 == 7 ? 50 : 0) })];
        int[] kept = GaussianFit.Clip(colors, [.. Enumerable.Range(100, 2500)], passes: 3, TrainingOptions.Paper, CancellationToken.None);
        Assert.Equal(Enumerable.Range(100, 2500).Where(row => row % 500 != 7), kept);

        ColorGaussian fit = GaussianFit.AboutMean(colors, kept);
        Assert.Equal(kept.Average(row => colors[row][0]), fit.Mean[0], 1e-12);
        Assert.Equal(kept.Select(row => colors[row][0]).Variance(), fit.Covariance[0], 1e-12);
        Assert.Equal(kept.Select(row => colors[row][0]).Covariance(kept.Select(row => colors[row][1])), fit.Covariance[1], 1e-12);
    }

    [Theory]
    [InlineData("Percentile", 3)]
    [InlineData("DeltaGi", 19)]
    public void The_red_tail_is_set_aside(string rule, int reddened)
    {
        // Every color runs from 0 to 0.5 in 101 steps. Three rows lie above the 97.5th percentile; with g-i twice the color, 19 above 0.5 + 0.31.
        var options = new TrainingOptions { ReddeningRule = Enum.Parse<ReddeningRule>(rule), DeltaGiLimit = 0.31, ClipPasses = 0 };
        PhotometrySample sample = Sample(Repeat(101, 1, i => i * 0.005));
        ColorRedshiftRelation relation = Simulation.Train(sample, options);
        Assert.Equal(reddened, relation.ReddenedCount);
        Assert.Equal(101, relation.Bins[0].Count);
        Assert.Equal((100 - reddened) * 0.0025, relation.Bins[0].MeanColors[0], 1e-12);

        var test = new ReddeningTest(relation, 0.99, usesRedshift: true);
        Assert.True(test.Judge(new(sample.Magnitudes(101 - reddened), Errors) { Redshift = 1 }).IsReddened);
        Assert.False(test.Judge(new(sample.Magnitudes(100 - reddened), Errors) { Redshift = 1 }).IsReddened);
        Assert.Equal((RowStatus.NoBin, null), Verdict(test.Judge(new(sample.Magnitudes(0), Errors) { Redshift = 2 })));
        Assert.Equal((RowStatus.NoRedshift, null), Verdict(test.Judge(new(sample.Magnitudes(0), Errors))));
    }

    [Fact]
    public void An_outlier_is_clipped_unless_too_few_would_remain()
    {
        PhotometrySample sample = Sample([.. Repeat(30, 1, i => 0.001 * i), (1, -2)]);
        Assert.Equal(1, Simulation.Train(sample, Plain with { ClipPasses = 2 }).ClippedCount);
        Assert.Equal(0, Simulation.Train(sample, Plain with { ClipPasses = 2, MinimumMembers = 31 }).ClippedCount);
    }

    [Fact]
    public void Modal_colors_ignore_a_tail_that_drags_the_mean()
    {
        PhotometrySample sample = Sample([.. Repeat(80, 1, i => 0.2 + (0.0005 * (i - 39.5))), .. Repeat(20, 1, i => 0.6 + (0.01 * i))]);
        Assert.Equal(0.299, Simulation.Train(sample, Plain).Bins[0].MeanColors[0], 1e-9);
        Assert.Equal(0.2, Simulation.Train(sample, Plain with { ModalColors = true }).Bins[0].MeanColors[0], 0.01);
    }

    [Fact]
    public void The_earlier_algorithm_takes_the_least_chi_squared_whatever_the_prior()
    {
        // Ten times as many quasars lie at 1 as at 2. Each color's scatter is the floor of 0.001.
        PhotometrySample sample = Sample([.. Repeat(100, 1, _ => 0.1), .. Repeat(10, 2, _ => 0.2)]);
        var estimator = new RedshiftEstimator(Simulation.Train(sample, new() { Method = RelationMethod.MedianColor }), EstimationOptions.Paper);
        var best = new Solution[1];
        Estimate estimate = estimator.Estimate(new(Magnitudes(0.151), Errors), best);
        Assert.Equal(2, best[0].ZPhot);
        Assert.Equal(4 * 0.049 * 0.049 / (0.0008 + 1e-6), estimate.ChiSquared, 1e-9);
    }

    [Fact]
    public void Slope_groups_sum_their_probabilities_by_size()
    {
        // At redshift 1 the colors are 0 or 0.4, and at 2 they are 0.15 or 0.25. One Gaussian a bin cannot tell that 0.2 is never at 1.
        PhotometrySample sample = Sample([.. Repeat(40, 1, i => 0.4 * (i % 2)), .. Repeat(40, 2, i => 0.15 + (0.1 * (i % 2)))]);
        double AtOne(int groups, double color)
        {
            var estimator = new RedshiftEstimator(Simulation.Train(sample, Plain with { SlopeGroups = groups }), EstimationOptions.Paper);
            estimator.Estimate(new(Magnitudes(color), Errors), new Solution[1]);
            return estimator.Probabilities[0];
        }

        Assert.InRange(AtOne(1, 0.2), 0.15, 0.25);
        Assert.InRange(AtOne(2, 0.2), 0, 1e-9);
        Assert.Equal(0.5, AtOne(2, 0.075), 1e-6);
    }

    [Theory]
    [InlineData(RelationMethod.Weinstein)]
    [InlineData(RelationMethod.MedianColor)]
    public void Identical_and_whole_number_colors_give_a_sound_relation(RelationMethod method)
    {
        ColorRedshiftRelation relation =
            Simulation.Train(Sample([.. Repeat(50, 1, _ => 0), .. Repeat(50, 2, i => 1 + (i % 2))]), new() { Method = method });
        var best = new Solution[1];
        new RedshiftEstimator(relation, EstimationOptions.Paper).Estimate(new(Magnitudes(0), new double[5]), best);
        Assert.Equal(new Solution(1, 0.975, 1.025, 1), best[0] with { Confidence = Math.Round(best[0].Confidence, 4) });
    }

    [Fact]
    public void Other_bands_work_and_the_relation_says_which_colors_find_the_reddened()
    {
        string[] bands = ["g", "r", "i", "z", "y", "W1", "W2"];
        ColorRedshiftRelation relation = Simulation.Train(Simulation.Quasars(3000, bands: bands));
        Assert.Equal("g-r, r-i", relation.Settings["ReddeningColors"]);

        PhotometrySample test = Simulation.Quasars(200, seed: 2, bands);
        var estimator = new RedshiftEstimator(relation, EstimationOptions.Paper);
        var best = new Solution[1];
        Assert.All(Enumerable.Range(0, test.Count), row =>
        {
            estimator.Estimate(new(test.Magnitudes(row), test.Errors(row)), best);
            Assert.Equal(test.Redshift(row), best[0].ZPhot, 0.2);
        });
    }

    [Fact]
    public void Rows_spread_too_thin_are_refused_in_words() =>
        Assert.Contains("no redshift bin holds the 10", Assert.Throws<PhotoZException>(() => Simulation.Train(Simulation.Quasars(15))).Message);

    [Fact]
    public void Training_stops_when_canceled() => Assert.Throws<OperationCanceledException>(() =>
        RelationTrainer.Train(Simulation.Quasars(500), TrainingOptions.Paper, new("", "", 500), new CancellationToken(canceled: true)));

    private static (RowStatus, bool?) Verdict(ReddeningVerdict verdict) => (verdict.Status, verdict.IsReddened);

    private static IEnumerable<(double, double)> Repeat(int count, double redshift, Func<int, double> color) =>
        Enumerable.Range(0, count).Select(i => (redshift, color(i)));

    private static double[] Magnitudes(double color) => [20 + (2 * color), 20 + color, 20, 20 - color, 20 - (2 * color)];

    private static PhotometrySample Sample(IEnumerable<(double Redshift, double Color)> quasars)
    {
        var sample = new PhotometrySample(Band.Sdss);
        foreach ((double redshift, double color) in quasars)
        {
            sample.Add(Magnitudes(color), Errors, redshift);
        }

        return sample;
    }
}
