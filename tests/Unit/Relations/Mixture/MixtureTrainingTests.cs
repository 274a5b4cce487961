using System.Text;
using PhotoZ.Estimation;
using PhotoZ.Photometry;
using PhotoZ.Relations;
using PhotoZ.Relations.Mixture.Training;
using PhotoZ.Relations.Storage;

namespace PhotoZ.Tests.Relations.Mixture;

public class MixtureTrainingTests
{
    private static readonly TrainingOptions Options = new() { Method = RelationMethod.Mixture };
    private static readonly PhotometrySample Quasars = Simulation.Quasars(800);
    private static readonly PhotometrySample HeldOut = Simulation.Quasars(500, seed: 2);
    private static readonly TrainingOptions WithStars = Options with { Contaminants = new(Stars(400, seed: 3), "stars") };
    private static readonly ColorRedshiftRelation Relation = Simulation.Train(Quasars, WithStars);
    private static readonly string Json = Encoding.UTF8.GetString(RelationFile.Serialize(Relation));

    [Fact]
    public void Recovers_simulated_redshifts() => Assert.InRange(new HeldOutScore(Relation, HeldOut).Within(0.1), 90, 100);

    [Fact]
    public void The_seed_decides_the_model_and_the_threads_do_not()
    {
        Assert.Equal(Relation.Id, Simulation.Train(Quasars, WithStars with { Threads = 1 }).Id);
        Assert.Equal(Relation.Id, Simulation.Train(Quasars, WithStars with { Threads = 32 }).Id);
        Assert.NotEqual(Relation.Bins[9].MeanColors, Simulation.Train(Quasars, Options with { Seed = 2 }).Bins[9].MeanColors);
    }

    [Fact]
    public void Bins_hold_the_prior_and_the_colors_at_each_redshift()
    {
        Assert.Equal(1, Relation.Bins.Sum(bin => bin.Prior), 1e-9);
        Assert.Equal(Quasars.Count, Relation.Bins.Sum(bin => bin.Count));
        Assert.All(Relation.Bins.Where(bin => bin.Redshift is > 0.5 and < 2.5), bin =>
        {
            Assert.InRange(bin.Prior, 0.008, 0.035);
            Assert.All(Enumerable.Range(0, 4), color => Assert.Equal(Simulation.Color(color, bin.Redshift), bin.MeanColors[color], 0.06));
            Assert.InRange(Math.Sqrt(bin.ColorCovariance[0]), 0.025, 0.09);
        });
    }

    [Fact]
    public void Noisy_training_rows_give_error_free_colors()
    {
        var random = new Random(4);
        PhotometrySample noisy = Simulation.Alter(Simulation.Quasars(4000), (_, magnitudes, errors) =>
            (magnitudes[0], errors[0]) = (MathNet.Numerics.Distributions.Normal.Sample(random, magnitudes[0], 0.2), 0.2));

        // The rows scatter by 0.21 in u-g, of which 0.05 is the quasars' own.
        Assert.InRange(Simulation.Train(noisy, Options).Bins.Sum(bin => bin.Prior * Math.Sqrt(bin.ColorCovariance[0])), 0.03, 0.14);
    }

    [Fact]
    public void Trains_where_no_row_has_every_band()
    {
        PhotometrySample gappy =
            Simulation.Alter(Simulation.Quasars(1500), (row, magnitudes, errors) => magnitudes[row % 5] = errors[row % 5] = double.NaN);
        Assert.InRange(new HeldOutScore(RoundTrip(Simulation.Train(gappy, Options)), HeldOut).Within(0.2), 90, 100);
    }

    [Theory]
    [InlineData(3, 60)]
    [InlineData(16, 95)]
    public void Takes_the_fewest_and_the_most_bands(int count, double leastPercent)
    {
        string[] bands = [.. Enumerable.Range(0, count).Select(band => $"b{band}")];
        ColorRedshiftRelation relation = RoundTrip(Simulation.Train(Simulation.Quasars(400, 1, bands), Options));
        Assert.InRange(new HeldOutScore(relation, Simulation.Quasars(300, 2, bands)).Within(0.2), leastPercent, 100);
    }

    [Theory]
    [InlineData("constant band")]
    [InlineData("identical bands")]
    [InlineData("no errors")]
    [InlineData("whole magnitudes")]
    [InlineData("wild rows")]
    [InlineData("huge errors")]
    public void Degenerate_photometry_gives_a_sound_model(string kind)
    {
        PhotometrySample sample = Simulation.Alter(Simulation.Quasars(300), (row, magnitudes, errors) =>
        {
            for (int band = 0; band < 5; band++)
            {
                (magnitudes[band], errors[band]) = kind switch
                {
                    "constant band" => (band == 2 ? 20 : magnitudes[band], 0),
                    "identical bands" => (magnitudes[0], 0),
                    "no errors" => (magnitudes[band], 0),
                    "whole magnitudes" => (Math.Round(magnitudes[band]), 1e-6),
                    "wild rows" => (row % 50 == 0 ? 8 + (32 * (band % 2)) : magnitudes[band], 1e-4),
                    _ => (magnitudes[band], 89.0),
                };
            }
        });
        Assert.InRange(new HeldOutScore(RoundTrip(Simulation.Train(sample, Options)), sample).MeanConfidence, 10, 100);
    }

    [Fact]
    public void One_redshift_is_learned_and_a_stray_does_not_stretch_the_grid()
    {
        var sample = new PhotometrySample(Band.Sdss);
        for (int row = 0; row < TrainingOptions.FewestMixtureRows; row++)
        {
            sample.Add(Quasars.Magnitudes(row), Quasars.Errors(row), row == 0 ? 9 : 1.5);
        }

        ColorRedshiftRelation relation = RoundTrip(Simulation.Train(sample, Options));
        Assert.Equal(1.5, relation.Bins.MaxBy(bin => bin.Prior).Redshift);
        Assert.InRange(relation.Bins[^1].Redshift, 1.5, 2.5);
    }

    [Fact]
    public void Repeating_the_rows_adds_no_confidence()
    {
        PhotometrySample once = Simulation.Quasars(150);
        var single = new HeldOutScore(Simulation.Train(once, Options), HeldOut);
        var repeated = new HeldOutScore(Simulation.Train(Repeated(once, 40), Options), HeldOut);
        Assert.Equal(single.CdeLoss, repeated.CdeLoss, 0.1 * Math.Abs(single.CdeLoss));
    }

    [Fact]
    public void Too_little_to_learn_from_is_refused_with_the_cause()
    {
        static string Refusal(PhotometrySample sample) => Assert.Throws<PhotoZException>(() => Simulation.Train(sample, Options)).Message;
        Assert.Contains("29 different quasars", Refusal(Simulation.Quasars(29)));
        Assert.Contains("1 different quasars", Refusal(Repeated(Simulation.Quasars(1), 500)));
        Assert.Contains(
            "The r band is measured for 0 of",
            Refusal(Simulation.Alter(Quasars, (_, magnitudes, errors) => magnitudes[2] = errors[2] = double.NaN)));
    }

    [Fact]
    public void Progress_adds_up_and_training_can_be_stopped()
    {
        double done = 0;
        Simulation.Train(Quasars, WithStars with { Threads = 1, Advance = fraction => done += fraction });
        Assert.Equal(1, done, 1e-6);

        using var stop = new CancellationTokenSource();
        TrainingOptions stopping = Options with { Advance = _ => stop.Cancel() };
        Assert.ThrowsAny<OperationCanceledException>(() => MixtureTrainer.Train(Quasars, stopping, stop.Token));
    }

    [Fact]
    public void Contaminants_are_told_apart_and_leave_the_redshifts_alone()
    {
        Assert.InRange(new HeldOutScore(Relation, HeldOut).QuasarProbabilities.Average(), 0.9, 1);
        Assert.InRange(new HeldOutScore(Relation, Stars(300, seed: 5)).QuasarProbabilities.Average(), 0, 0.1);
        var alone = new HeldOutScore(Simulation.Train(Quasars, Options), HeldOut);
        Assert.Equal(alone.CdeLoss, new HeldOutScore(Relation, HeldOut).CdeLoss);
        Assert.All(alone.QuasarProbabilities, probability => Assert.True(double.IsNaN(probability)));
    }

    [Theory]
    [InlineData(null, 2.0 / 3)]
    [InlineData(0.1, 0.1)]
    public void Contaminants_just_like_the_quasars_leave_the_prior_fraction(double? fraction, double expected)
    {
        TrainingOptions options = Options with { Contaminants = new(Simulation.Quasars(400, seed: 6), "twins"), QuasarFraction = fraction };
        ColorRedshiftRelation relation = Simulation.Train(Quasars, options);
        Assert.Equal(expected, new HeldOutScore(relation, HeldOut).QuasarProbabilities.Average(), 0.04);
        Assert.Equal(expected, (double)relation.Settings["QuasarFraction"], 1e-12);
    }

    [Fact]
    public void Objects_unlike_the_training_set_are_flagged_and_get_a_wide_range()
    {
        var estimator = new RedshiftEstimator(Relation, EstimationOptions.Paper);
        var best = new Solution[1];
        double[] errors = [0.02, 0.02, 0.02, 0.02, 0.02];
        double[] typical = HeldOut.Magnitudes(0).ToArray();
        Estimate estimate = estimator.Estimate(new ObjectPhotometry(typical, errors), best);
        Assert.False(estimate.PoorFit || estimate.OutsideTraining);
        Assert.InRange(best[0].ZHigh - best[0].ZLow, 0, 0.5);

        double near = estimator.Probabilities.ToArray().Max();
        estimate = estimator.Estimate(new ObjectPhotometry(Array.ConvertAll(typical, m => m + 7), errors), best);
        Assert.True(estimate.OutsideTraining);
        Assert.Equal(2.0 / 3, estimate.QuasarProbability, 0.02);
        Assert.InRange(estimator.Probabilities.ToArray().Max(), 0, near / 4);

        estimate = estimator.Estimate(new ObjectPhotometry(new double[] { 18, 22, 18, 22, 18 }, errors), best);
        Assert.True(estimate.PoorFit);
        Assert.Equal(
            Relation.Bins.Select(bin => bin.Prior), estimator.Probabilities.ToArray(), (prior, found) => Math.Abs(prior - found) < 1e-3);
        Assert.InRange(estimate.QuasarProbability, 0, 0.01);
    }

    [Fact]
    public void An_estimate_leads_its_solutions_allocates_nothing_and_ignores_what_came_before()
    {
        var estimator = new RedshiftEstimator(Relation, EstimationOptions.Paper);
        (Solution[] all, Solution[] alone) = (new Solution[10], new Solution[1]);
        PhotometrySample sample =
            Simulation.Alter(HeldOut, (row, magnitudes, errors) => magnitudes[row % 5] = row % 3 == 0 ? double.NaN : magnitudes[row % 5]);
        ObjectPhotometry Row(int row) => new(sample.Magnitudes(row), sample.Errors(row)) { IsExtended = row % 4 == 0 };
        for (int row = 0; row < sample.Count; row++)
        {
            Estimate fresh = new RedshiftEstimator(Relation, EstimationOptions.Paper).Estimate(Row(row), alone);
            estimator.Estimate(new ObjectPhotometry(sample.Magnitudes(row), HeldOut.Errors(0)), all);
            Estimate estimate = estimator.Estimate(Row(row), all);
            Assert.Equal(0, Allocation.Of(() => estimator.Estimate(Row(row), all)));
            Assert.Equal((fresh, alone[0]), (estimate, all[0]));
            Assert.InRange(all[0].ZPhot, all[0].ZLow, row % 4 == 0 ? Math.Min(1, all[0].ZHigh) : all[0].ZHigh);
        }
    }

    [Fact]
    public void A_file_gives_the_same_estimates()
    {
        (HeldOutScore original, HeldOutScore copy) = (new(Relation, HeldOut), new(RoundTrip(Relation), HeldOut));
        Assert.Equal(original.CdeLoss, copy.CdeLoss);
        Assert.Equal(original.QuasarProbabilities, copy.QuasarProbabilities);
    }

    [Theory]
    [InlineData("\"factor\": [", "\"factor\": [-", "'relation.model.classifier.components[0].factor' must have a positive diagonal")]
    [InlineData("\"factor\": [", "\"factor\": [1, ", "must hold 21 numbers")]
    [InlineData("\"factor\": [", "\"factor\": [9999", "impossibly large")]
    [InlineData("\"weight\": ", "\"weight\": -", "must be positive")]
    [InlineData("\"quasarFraction\": ", "\"quasarFraction\": 1", "must lie below 1")]
    [InlineData("\"redshift\": 0.15,", "\"redshift\": 0.05,", "must have no gaps")]
    [InlineData(", 1],", ", 0],", "some of each")]
    [InlineData("\"components\"", "\"gaussians\"", "components' is missing")]
    public void A_damaged_file_is_refused_with_the_cause(string before, string after, string cause) => Assert.Contains(
        cause,
        Assert.Throws<PhotoZException>(() => RelationFile.Parse(Encoding.UTF8.GetBytes(Json.Replace(before, after)), "it")).Message);

    /// <summary>Reading a file checks that every number is finite and every covariance sound.</summary>
    private static ColorRedshiftRelation RoundTrip(ColorRedshiftRelation relation) => RelationFile.Parse(RelationFile.Serialize(relation), "it");

    private static PhotometrySample Repeated(PhotometrySample sample, int times)
    {
        PhotometrySample repeated = sample.Where(_ => false);
        for (int row = 0; row < times * sample.Count; row++)
        {
            repeated.Add(sample.Magnitudes(row % sample.Count), sample.Errors(row % sample.Count), sample.Redshift(row % sample.Count));
        }

        return repeated;
    }

    private static PhotometrySample Stars(int count, int seed) =>
        Simulation.Alter(Simulation.Quasars(count, seed), (_, magnitudes, _) => magnitudes[0] += 0.6);
}
