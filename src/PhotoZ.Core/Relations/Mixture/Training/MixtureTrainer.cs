using PhotoZ.Photometry;

namespace PhotoZ.Relations.Mixture.Training;

/// <summary>Trains a relation's mixtures: one for each <see cref="PartPlan"/>, and the classifier if there are contaminants.</summary>
internal static class MixtureTrainer
{
    /// <summary>For all but the tiniest samples: the priors hold spare components in check, and fewer fit worse.</summary>
    public const int FewestComponents = 32;

    /// <summary>Each member of an ensemble completes its rows with one of this many imputers, so that their flaws average out.</summary>
    private const int Imputers = 2;

    public static MixtureModel Train(PhotometrySample quasars, TrainingOptions options, CancellationToken cancellation)
    {
        var set = TrainingSet.Of(quasars);
        RequireRows(set, "quasars");
        RequireBands(set, quasars.Bands, "quasars");
        var ensemble = new Ensemble(options, cancellation);
        BandMask[] surveys = SurveysOf(quasars);
        PartPlan[] plans = PartPlan.For(set, surveys);
        TrainingSet[] sets = Array.ConvertAll(plans, plan => plan.Select(set, surveys));

        // The time goes with the rows, and a classifier sees both samples.
        double classified = options.Contaminants is null ? 0 : quasars.Count + options.Contaminants.Sample.Count;
        double rows = classified + sets.Sum(own => own.Count);
        QuasarClassifier? classifier = options.Contaminants is null
            ? null
            : ClassifierTrainer.Train(quasars, options.Contaminants.Sample, options.QuasarFraction, ensemble, classified / rows);
        Component[][] imputers = Array.Exists(plans, plan => plan.HasOthers) ? FitImputers(set, surveys, ensemble) : [];
        var fits = new (Component[] Components, MagnitudeRange Magnitudes)[plans.Length];
        foreach ((int i, PartPlan plan) in plans.Index())
        {
            Component[][] marginals = [.. imputers.Select(imputer => Array.ConvertAll(imputer, component => component.Marginal(plan.Bands)))];
            BandImputer? ImputerFor(int member) => plan.HasOthers && marginals.Length > 0
                ? new BandImputer(marginals[member % marginals.Length], plan.Bands.Pick(set.TypicalErrors, new double[set.Bands]).ToArray())
                : null;
            fits[i] = FitPart(sets[i], ImputerFor, ensemble, sets[i].Count / rows, options.Seed);
        }

        if (plans.Length > 1 && plans[^1].Lead.Count == set.Bands && imputers.Length == 0)
        {
            // No quasar links the surveys, so nothing supports an object that has several. An empty span flags it, and gives it the prior.
            fits[^1].Magnitudes = MagnitudeRange.Of(set.Bands, rows: 0, (_, _) => 0);
        }

        RedshiftBin[] bins = CellMoments.Bins(fits[^1].Components, quasars, options.BinStep, cancellation);
        var grid = RedshiftGrid.Of(options.BinStep, bins);
        MixturePart[] parts = [.. plans.Zip(fits, (plan, fit) =>
            new MixturePart(plan.Bands, fit.Components, CellMoments.Prior(fit.Components, grid, quasars.Count), fit.Magnitudes))];
        return new MixtureModel(parts, options.BinStep, bins, classifier);
    }

    /// <summary>The components of one member. A whole vector of 16 costs no more than part of one.</summary>
    public static int ComponentsFor(TrainingSet set, MixtureSettings settings)
    {
        double wanted = (set.Others.Length > 0 ? settings.SurveysSizeFactor : settings.SizeFactor) * Math.Cbrt(set.DistinctCount);
        int most = IsWide(set, settings) ? settings.MostWideMemberComponents : settings.MostComponents;
        return Math.Min(set.DistinctCount / 8, Math.Clamp((int)wanted / 16 * 16, FewestComponents, most));
    }

    public static int Measured(TrainingSet set, int band) =>
        Enumerable.Range(0, set.Count).Count(row => !double.IsNaN(set.Magnitudes(row)[band]));

    public static void RequireRows(TrainingSet set, string kind)
    {
        if (set.DistinctCount < TrainingOptions.FewestMixtureRows)
        {
            throw new PhotoZException(
                Fault.TooFewRows,
                $"Too few rows to train on: {set.DistinctCount} different {kind} in {set.Count} rows, where a mixture needs " +
                $"{TrainingOptions.FewestMixtureRows} and a good one takes a thousand.");
        }
    }

    public static void RequireBands(TrainingSet set, IReadOnlyList<string> names, string kind)
    {
        for (int band = 0; band < set.Bands; band++)
        {
            if (Measured(set, band) is < TrainingOptions.FewestMixtureRows and int measured)
            {
                throw new PhotoZException(
                    Fault.TooFewRows,
                    $"The {names[band]} band is measured for {measured} of the {set.Count} {kind}, where a mixture needs " +
                    $"{TrainingOptions.FewestMixtureRows}. Check its columns with -Verbose, or leave it out of -Band.");
            }
        }
    }

    private static bool IsWide(TrainingSet set, MixtureSettings settings) => set.Others.Length > 0 && set.Bands >= settings.WideBands;

    private static int MembersFor(TrainingSet set, MixtureSettings settings)
    {
        int most = IsWide(set, settings) ? settings.MostWideComponents : settings.MostSurveysComponents;
        return set.Others.Length == 0 ? settings.Members : Math.Min(settings.Members, most / ComponentsFor(set, settings));
    }

    private static BandMask[] SurveysOf(PhotometrySample sample) =>
        [.. Enumerable.Range(0, sample.Bands.Count).GroupBy(band => sample.Bands.Descriptions[band].LikelyFilter?.Survey).Select(BandMask.Of)];

    /// <summary>None where too few rows link one survey to another.</summary>
    private static Component[][] FitImputers(TrainingSet set, BandMask[] surveys, Ensemble ensemble)
    {
        TrainingSet linked = set.Where(row => surveys.Count(set.Present(row).Overlaps) > 1);
        bool isEnough = Enumerable.Range(0, set.Bands).All(band => Measured(linked, band) >= TrainingOptions.FewestMixtureRows);
        return isEnough ? ensemble.Fit(Imputers, share: 0, (_, run) => BandImputer.Fit(linked, run)) : [];
    }

    private static (Component[], MagnitudeRange) FitPart(
        TrainingSet set, Func<int, BandImputer?> imputerFor, Ensemble ensemble, double share, int seed)
    {
        (TrainingSet filled, double retreat) = CarryOver.FillFaintEnd(set, ensemble.Settings, new Random(seed));
        Component[][] members = ensemble.Fit(MembersFor(set, ensemble.Settings), share, (member, run) =>
        {
            BandImputer? imputer = imputerFor(member);
            TrainingSet own = imputer is null ? filled : CarryOver.AddSurveys(filled, imputer, run.Settings, run.Random);
            return Refinement.Run(own, Deconvolution.Fit(own, ComponentsFor(own, run.Settings), run, imputer), fixedTarget: false, run);
        });

        // The other surveys are supported as deep as the lead is, which only the completed rows show.
        MagnitudeRange range =
            (imputerFor(0) is { } first ? CarryOver.AddSurveys(set, first, ensemble.Settings, new Random(seed)) : set).Range();
        double[] faintest = [.. range.Faintest.Zip(range.Brightest, (faint, bright) => Math.Max(faint - retreat, bright))];
        return (Ensemble.Pool(members), range with { Faintest = faintest });
    }
}
