using System.Text;
using PhotoZ.Photometry;
using PhotoZ.Relations;
using PhotoZ.Relations.Mixture;
using PhotoZ.Relations.Storage;

namespace PhotoZ.Tests.Relations.Mixture;

/// <summary>Simulated quasars of two surveys, of which only the bright have WISE, and whose redshifts were chosen differently.</summary>
public class SurveyPartTests
{
    private static readonly BandSet Bands = BandSet.Parse(["SDSS.g,SDSS.r,SDSS.i,PS1.g,PS1.r,PS1.i,WISE.W1,WISE.W2"]).TakingAny();
    private static readonly TrainingOptions Options = new() { Method = RelationMethod.Mixture, Mixture = new() { Members = 2 } };
    private static readonly ColorRedshiftRelation Relation = Simulation.Train(Training(), Options);

    private static MixtureModel Model => (MixtureModel)Relation.Model;

    [Fact]
    public void A_row_takes_the_smallest_part_that_spans_its_bands()
    {
        BandMask Part(params int[] bands) => Model.Parts[Model.PartFor(BandMask.Of(bands))].Bands;
        Assert.Equal(BandMask.Of(0, 1, 2), Part(0, 1, 2));
        Assert.Equal(BandMask.Of(3, 4, 5), Part(3, 4, 5));
        Assert.Equal(BandMask.First(8), Part(0, 1, 2, 6));
        Assert.Equal(BandMask.First(8), Part(0, 4, 5));
    }

    [Fact]
    public void Only_a_wide_part_of_several_surveys_pools_fewer_Gaussians()
    {
        var settings = Options.Mixture with { WideBands = 3, MostWideComponents = 32, MostWideMemberComponents = 32 };
        var narrowed = (MixtureModel)Simulation.Train(Training(), Options with { Mixture = settings }).Model;
        static int Size(MixtureModel model, params int[] bands) => model.Parts[model.PartFor(BandMask.Of(bands))].Components.Length;
        Assert.InRange(Size(Model, 0, 1, 2, 6), 33, 512);
        Assert.Equal(32, Size(narrowed, 0, 1, 2, 6));
        Assert.Equal(Size(Model, 0, 1, 2), Size(narrowed, 0, 1, 2));
    }

    [Fact]
    public void Each_survey_keeps_the_prior_of_its_own_quasars()
    {
        double Above2(params int[] bands) =>
            Model.Parts[Model.PartFor(BandMask.Of(bands))].Prior.Where((_, cell) => Model.Grid.Centers[cell] > 2).Sum();
        Assert.InRange(Above2(0, 1, 2), 0.2, 0.45);
        Assert.InRange(Above2(3, 4, 5), 0, 0.15);
    }

    [Fact]
    public void Colors_of_bright_quasars_carry_over_to_faint_ones()
    {
        var bright = new HeldOutScore(Relation, Observe(Quasars(400, seed: 5, dimming: -3), 0, 1, 2, 6, 7));
        var faint = new HeldOutScore(Relation, Observe(Quasars(400, seed: 5, dimming: 0), 0, 1, 2, 6, 7));
        var optical = new HeldOutScore(Relation, Observe(Quasars(400, seed: 5, dimming: 0), 0, 1, 2));
        Assert.Equal(bright.Within(0.1), faint.Within(0.1), 5.0);
        Assert.InRange(faint.Within(0.1), optical.Within(0.1) + 10, 100);
        Assert.InRange(faint.MeanConfidence - faint.InRange, -6, 3);
        Assert.InRange(faint.Flagged, 0, 2);
    }

    [Fact]
    public void What_is_deeper_than_a_survey_is_flagged_although_another_reaches_it() =>
        Assert.InRange(new HeldOutScore(Relation, Observe(Quasars(100, seed: 6, dimming: 0), 3, 4, 5)).Flagged, 80, 101);

    [Fact]
    public void More_patterns_of_bands_than_are_kept_give_the_same_answers()
    {
        PhotometrySample sample = Quasars(1, seed: 7, dimming: -2);
        PosteriorEvaluator crowded = Model.CreateEvaluator(RedshiftPrior.Training);
        foreach (BandMask bands in Enumerable.Range(0, 256).Select(bits => new BandMask((uint)bits)).Where(bands => bands.Count >= 3))
        {
            double[] magnitudes = Observe(sample, bands.ToArray()).Magnitudes(0).ToArray();
            (double[] found, double[] expected) = (new double[Model.Grid.Count], new double[Model.Grid.Count]);
            crowded.Evaluate(magnitudes, sample.Errors(0), found);
            MixturePart[] fresh =
                Array.ConvertAll(Model.Parts, part => new MixturePart(part.Bands, part.Components, part.Prior, part.Magnitudes));
            new MixtureModel(fresh, Model.Grid.Step, [.. Model.Bins], null).CreateEvaluator(RedshiftPrior.Training)
                .Evaluate(magnitudes, sample.Errors(0), expected);
            Assert.Equal(expected, found, (first, second) => Math.Abs(first - second) < 1e-6);
        }
    }

    [Fact]
    public void Surveys_that_share_no_quasar_still_train()
    {
        PhotometrySample apart =
            Join(Observe(Quasars(600, seed: 1, dimming: 0), 0, 1, 2), Observe(Quasars(600, seed: 2, dimming: 0), 3, 4, 5, 6, 7));
        ColorRedshiftRelation relation = RelationFile.Parse(RelationFile.Serialize(Simulation.Train(apart, Options)), "it");
        Assert.InRange(new HeldOutScore(relation, Observe(Quasars(200, seed: 3, dimming: 0), 3, 4, 5, 6, 7)).Within(0.3), 90, 100);
        Assert.InRange(new HeldOutScore(relation, Quasars(200, seed: 3, dimming: 0)).Flagged, 95, 101);
    }

    [Fact]
    public void Contaminants_of_one_survey_give_a_probability_in_that_survey_alone()
    {
        static PhotometrySample Stars(int seed, double dimming) =>
            Observe(Simulation.Alter(Quasars(400, seed, dimming), (_, magnitudes, _) => magnitudes[0] += 0.8), 0, 1, 2);
        ColorRedshiftRelation relation = Simulation.Train(Training(), Options with { Contaminants = new(Stars(8, dimming: 0), "stars") });
        Assert.InRange(new HeldOutScore(relation, Quasars(100, seed: 9, dimming: 0)).QuasarProbabilities.Average(), 0.9, 1);
        Assert.InRange(new HeldOutScore(relation, Stars(10, dimming: 0)).QuasarProbabilities.Average(), 0, 0.1);
        Assert.All(
            new HeldOutScore(relation, Observe(Quasars(20, seed: 9, dimming: 0), 0, 3, 4, 5)).QuasarProbabilities,
            p => Assert.Equal(double.NaN, p));
    }

    [Theory]
    [InlineData("\"bands\": [0, 1, 2],", "\"bands\": [0, 2, 1],", "ascending places")]
    [InlineData("\"bands\": [0, 1, 2],", "\"bands\": [0, 1, 8],", "from 0 to 7")]
    [InlineData("\"prior\": [", "\"prior\": [0, ", "must hold")]
    public void A_damaged_part_is_refused_with_the_cause(string before, string after, string cause)
    {
        string json = Encoding.UTF8.GetString(RelationFile.Serialize(Relation)).Replace(before, after);
        Assert.Contains(cause, Assert.Throws<PhotoZException>(() => RelationFile.Parse(Encoding.UTF8.GetBytes(json), "it")).Message);
    }

    private static PhotometrySample Training()
    {
        PhotometrySample shallow = Quasars(1500, seed: 3, dimming: -3);
        return Join(
            Observe(Quasars(1500, seed: 1, dimming: 0), 0, 1, 2),
            Observe(Quasars(900, seed: 2, dimming: -3), 0, 1, 2, 6, 7),
            Quasars(100, seed: 4, dimming: -3),
            Observe(shallow.Where(row => shallow.Redshift(row) < 1.8), 3, 4, 5));
    }

    private static PhotometrySample Quasars(int count, int seed, double dimming) => Simulation.Alter(Simulation.Quasars(count, seed, Bands), (_, magnitudes, _) =>
    {
        for (int band = 0; band < magnitudes.Length; band++)
        {
            magnitudes[band] += dimming;
        }
    });

    private static PhotometrySample Observe(PhotometrySample sample, params int[] bands) => Simulation.Alter(sample, (_, magnitudes, _) =>
    {
        foreach (int band in Enumerable.Range(0, magnitudes.Length).Except(bands))
        {
            magnitudes[band] = double.NaN;
        }
    });

    private static PhotometrySample Join(params PhotometrySample[] samples)
    {
        var joined = new PhotometrySample(Bands);
        foreach (PhotometrySample sample in samples)
        {
            for (int row = 0; row < sample.Count; row++)
            {
                joined.Add(sample.Magnitudes(row), sample.Errors(row), sample.Redshift(row));
            }
        }

        return joined;
    }
}
