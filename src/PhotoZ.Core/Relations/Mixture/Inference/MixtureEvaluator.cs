using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PhotoZ.Numerics;

namespace PhotoZ.Relations.Mixture.Inference;

/// <summary>Turns an object's photometry into probabilities over the grid, with the part of a mixture that serves its bands.</summary>
internal sealed class MixtureEvaluator<TLanes>(MixtureModel model, RedshiftPrior prior) : PosteriorEvaluator
    where TLanes : struct, ILanes<TLanes, float>
{
    private readonly PartEvaluator?[] _parts = new PartEvaluator[model.Parts.Length];
    private readonly QuasarClassifier.Evaluator<TLanes>? _classifier = model.Classifier is null ? null : new(model.Classifier);
    private readonly PointEstimate<TLanes> _estimate = new(model.Grid);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ModelFit Evaluate(ReadOnlySpan<double> magnitudes, ReadOnlySpan<double> errors, Span<double> probabilities)
    {
        int index = model.PartFor(BandMask.Present(magnitudes));
        PartEvaluator part = _parts[index] ??= new PartEvaluator(model.Parts[index], model.Grid, prior);
        ModelFit fit = part.Evaluate(magnitudes, errors, probabilities);
        return _classifier is null ? fit : fit with { QuasarProbability = _classifier.Probability(magnitudes, errors) };
    }

    public override int ChooseCell(ReadOnlySpan<double> probabilities) => _estimate.Choose(probabilities);

    private sealed class PartEvaluator
    {
        private readonly MixturePart _part;
        private readonly MixtureConditioner<TLanes> _conditioner;
        private readonly RedshiftDensity<TLanes> _density;
        private readonly double[] _magnitudes;
        private readonly double[] _errors;
        private readonly Aligned<double> _prior;
        private readonly double[] _cumulativePrior;
        private readonly Aligned<float> _gains;

        // Without AVX-512 these take a loop to make.
        private readonly Vector512<int> _indices = Vector512<int>.Indices;

        public PartEvaluator(MixturePart part, RedshiftGrid grid, RedshiftPrior prior)
        {
            _part = part;
            _conditioner = new MixtureConditioner<TLanes>(part.Tables);
            (_magnitudes, _errors) = (new double[part.Bands.Count], new double[part.Bands.Count]);
            (_prior, _cumulativePrior, _gains) = (new(grid.Count), new double[grid.Count], new(grid.Count));
            (double rarest, double commonest, double sum) = (1, 0, 0);
            for (int cell = 0; cell < grid.Count; cell++)
            {
                double trained = part.Prior[cell];
                (rarest, commonest) = (Math.Min(rarest, trained), Math.Max(commonest, trained));
                _prior.Span[cell] = prior == RedshiftPrior.Uniform ? 1.0 / grid.Count : trained;
                _cumulativePrior[cell] = sum += _prior.Span[cell];

                // A density in ln(1 + z) becomes one in z, and the training prior gives way to the one asked for.
                _gains.Span[cell] = (float)(_prior.Span[cell] / trained / (1 + grid.Centers[cell]));
            }

            // A uniform prior raises the rarest redshifts by this much, so Gaussians that much weaker count.
            float extra = prior == RedshiftPrior.Uniform ? (float)Math.Log(commonest / rarest) : 0;
            _density = new RedshiftDensity<TLanes>(_conditioner.Kernel, grid, RedshiftDensity<TLanes>.Depth + extra);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public ModelFit Evaluate(ReadOnlySpan<double> magnitudes, ReadOnlySpan<double> errors, Span<double> probabilities)
        {
            // An object fainter or brighter than the training quasars is treated as if it were at their limit, with its own colors.
            double excess = _part.Magnitudes.Excess(_part.Bands.Pick(magnitudes, _magnitudes));
            Observation observation = _conditioner.Observation;
            observation.Set(_magnitudes, _part.Bands.Pick(errors, _errors), -excess);
            _conditioner.Kernel.Eliminate(_conditioner.Table, observation);
            float chiSquared = _density.Sum(probabilities.Length);

            double total = Weigh(probabilities.Length);
            excess = _part.Supported?.Excess(_magnitudes) ?? excess;
            double blend = total > 0 ? PriorBlend.Of(chiSquared, observation.Bands.Count, excess) : 1;
            Mix(probabilities, total > 0 ? (1 - blend) / total : 0, blend / _cumulativePrior[probabilities.Length - 1]);
            return new ModelFit(chiSquared, observation.Bands.Count, IsUnsupported: (_part.Supported ?? _part.Magnitudes).Excludes(_magnitudes));
        }

        /// <summary>Multiplies the density of the first cells by its gain, and returns their sum.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private double Weigh(int cells)
        {
            Span<Vector512<float>> density = _density.Values.As<Vector512<float>>(), gains = _gains.As<Vector512<float>>();
            Vector512<double> sums = Vector512<double>.Zero;
            for (int i = 0; cells > 0; i++, cells -= Vector512<float>.Count)
            {
                Vector512<float> allowed = Vector512.LessThan(_indices, Vector512.Create(cells)).AsSingle();
                Vector512<float> values = Vector512.ConditionalSelect(allowed, density[i] * gains[i], Vector512<float>.Zero);
                density[i] = values;
                sums += Vector512.WidenLower(values) + Vector512.WidenUpper(values);
            }

            return Vector512.Sum(sums);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Mix(Span<double> probabilities, double ownScale, double priorScale)
        {
            Span<Vector512<double>> whole = MemoryMarshal.Cast<double, Vector512<double>>(probabilities);
            Span<Vector512<double>> priors = _prior.As<Vector512<double>>()[..whole.Length];
            Span<Vector256<float>> eights = _density.Values.As<Vector256<float>>()[..whole.Length];
            (Vector512<double> own, Vector512<double> other) = (Vector512.Create(ownScale), Vector512.Create(priorScale));
            for (int i = 0; i < whole.Length; i++)
            {
                whole[i] = (own * Vector512.WidenLower(eights[i].ToVector512Unsafe())) + (other * priors[i]);
            }

            Span<float> density = _density.Values.Span;
            Span<double> prior = _prior.Span;
            for (int cell = whole.Length * Vector512<double>.Count; cell < probabilities.Length; cell++)
            {
                probabilities[cell] = (ownScale * density[cell]) + (priorScale * prior[cell]);
            }
        }
    }
}
