using System.Runtime.CompilerServices;
using System.Text.Json;
using PhotoZ.Numerics;
using PhotoZ.Photometry;
using PhotoZ.Relations.Mixture.Inference;
using PhotoZ.Relations.Storage;

namespace PhotoZ.Relations.Mixture;

/// <summary>
/// Tells quasars from contaminants (section 5.3 of the paper). It is a mixture of its own, whose target is 1 for the
/// components of quasars and 0 for the others, so that contaminants leave the redshifts as they are.
/// </summary>
/// <param name="components">Over its own bands, with weights that reflect the prior fraction.</param>
/// <param name="fraction">The share of quasars among objects whose photometry has not been seen.</param>
/// <param name="magnitudes">The span of both training samples together.</param>
internal sealed class QuasarClassifier(Component[] components, double fraction, MagnitudeRange magnitudes)
{
    public const double Quasar = 1;
    public const double Contaminant = 0;

    /// <summary>The relation's bands in which contaminants are known; null for all.</summary>
    public BandMask? Bands { get; init; }

    /// <summary>Null in a relation that was trained without one.</summary>
    public OddsCalibration? Calibration { get; init; }

    public double Fraction => fraction;

    private MarginalTables Tables { get; } = new(components);

    private MagnitudeRange Magnitudes => magnitudes;

    public static QuasarClassifier Read(JsonField json, int bands)
    {
        double fraction = json["quasarFraction"].Positive();
        json["quasarFraction"].Require(fraction < 1, "must lie below 1");
        BandMask? own = json.Optional("bands") is { } field ? BandMask.Read(field, bands) : null;
        Component[] components = ComponentJson.Read(json, own?.Count ?? bands);
        json["components"].Require(
            components.Select(component => component.Target).ToHashSet().SetEquals([Quasar, Contaminant]),
            "must have means that end in 1 for quasars and in 0 for contaminants, and some of each");
        return new QuasarClassifier(components, fraction, MagnitudeRange.Read(json, own?.Count ?? bands))
        {
            Bands = own,
            Calibration = json.Optional("calibration") is { } calibration ? OddsCalibration.Read(calibration) : null,
        };
    }

    /// <summary>The same classifier for a sample with another share of quasars.</summary>
    public QuasarClassifier WithFraction(double share)
    {
        Component Reweigh(Component component) => component.Scaled(component.Target == Quasar ? share / fraction : (1 - share) / (1 - fraction));
        Component[] reweighted = Component.Normalize(Array.ConvertAll(components, Reweigh));
        return new QuasarClassifier(Array.ConvertAll(reweighted, component => component.Rounded()), share, magnitudes)
        {
            Bands = Bands,
            Calibration = Calibration,
        };
    }

    /// <summary>Whether it can judge rows that have these bands by color terms. Those terms fit stars and quasars differently.</summary>
    public bool Serves(int neighborMask) => !(Bands ?? BandMask.First(Tables.Bands)).Overlaps(new BandMask((uint)neighborMask));

    public IEvaluator CreateEvaluator() =>
        ComponentTable.IsWide ? new Evaluator<WideLanes<float>>(this) : new Evaluator<PortableLanes<float>>(this);

    public void Write(Utf8JsonWriter json)
    {
        json.WriteNumber("quasarFraction", fraction);
        Bands?.Write(json);
        magnitudes.Write(json);
        if (Calibration is not null)
        {
            json.WriteObject("calibration", () => Calibration.Write(json));
        }

        ComponentJson.Write(json, components);
    }

    /// <summary>The classifier with one thread's working memory.</summary>
    internal interface IEvaluator
    {
        /// <summary>Null for an object with fewer than three of the classifier's bands.</summary>
        QuasarEvidence? Weigh(ReadOnlySpan<double> magnitudes, ReadOnlySpan<double> errors);

        /// <summary>At the classifier's own share of quasars; NaN where there is no evidence.</summary>
        double Probability(ReadOnlySpan<double> magnitudes, ReadOnlySpan<double> errors);
    }

    internal sealed class Evaluator<TLanes>(QuasarClassifier classifier) : IEvaluator
        where TLanes : struct, ILanes<TLanes, float>
    {
        private readonly MixtureConditioner<TLanes> _conditioner = new(classifier.Tables);
        private readonly BandMask _bands = classifier.Bands ?? BandMask.First(classifier.Tables.Bands);
        private readonly double[] _magnitudes = new double[classifier.Tables.Bands];
        private readonly double[] _errors = new double[classifier.Tables.Bands];
        private readonly double _priorLogOdds = OddsCalibration.Logit(classifier.Fraction);
        private readonly Aligned<float> _scores = new(classifier.Tables.Count);
        private readonly RoughLanes<TLanes>.Powers _powers = new();

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public QuasarEvidence? Weigh(ReadOnlySpan<double> magnitudes, ReadOnlySpan<double> errors)
        {
            if (BandMask.Present(_bands.Pick(magnitudes, _magnitudes)).Count < Band.Fewest)
            {
                return null;
            }

            double excess = classifier.Magnitudes.Excess(_magnitudes);
            _conditioner.Observation.Set(_magnitudes, _bands.Pick(errors, _errors), -excess);
            _conditioner.Kernel.Eliminate(_conditioner.Table, _conditioner.Observation);
            (double quasars, double others, double distance) = Sum(_conditioner.Kernel.Results);
            double ratio = Math.Log(quasars / others) - _priorLogOdds;
            int bands = _conditioner.Observation.Bands.Count;

            // An object fainter than both samples falls back on the prior, but a brighter one does not: quasars only grow rarer there.
            return new QuasarEvidence(
                classifier.Calibration?.Apply(ratio) ?? ratio,
                PriorBlend.Of(distance / (quasars + others), bands, excess: 0),
                PriorBlend.Of(chiSquared: 0, bands, Math.Max(excess, 0)));
        }

        public double Probability(ReadOnlySpan<double> magnitudes, ReadOnlySpan<double> errors) =>
            Weigh(magnitudes, errors)?.Probability(classifier.Fraction) ?? double.NaN;

        /// <summary>The weights of the quasars and of the others, but for a factor, and the sum of chi-squared under those weights.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private (float Quasars, float Others, float Distance) Sum(Span<Conditioned<TLanes>> results)
        {
            Span<TLanes> scores = _scores.As<TLanes>()[..results.Length];
            TLanes highest = TLanes.All(float.MinValue);
            for (int i = 0; i < scores.Length; i++)
            {
                TLanes score = results[i].Log2Weight(results[i].InverseDeterminant);
                scores[i] = score;
                highest = TLanes.Max(highest, score);
            }

            highest = TLanes.All(LaneMoves<TLanes>.Largest(highest));
            (TLanes quasars, TLanes others, TLanes distance) = (TLanes.All(0), TLanes.All(0), TLanes.All(0));
            RoughLanes<TLanes>.Powers powers = _powers;
            for (int i = 0; i < scores.Length; i++)
            {
                // The target of these components is their label: 1 for a quasar, and otherwise 0.
                TLanes weight = powers.Of(scores[i] - highest), label = results[i].Mean;
                quasars = TLanes.MultiplyAdd(weight, label, quasars);
                others = TLanes.MultiplyAdd(weight, TLanes.All(1) - label, others);
                distance = TLanes.MultiplyAdd(weight, results[i].ChiSquared, distance);
            }

            return (quasars.Sum(), others.Sum(), distance.Sum());
        }
    }
}
