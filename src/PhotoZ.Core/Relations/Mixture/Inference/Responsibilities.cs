using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PhotoZ.Numerics;

namespace PhotoZ.Relations.Mixture.Inference;

/// <summary>How likely an object is under a mixture, and each component's share in it. For fitting, not for estimating. One thread's.</summary>
internal abstract class Responsibilities
{
    /// <summary>The shares in the last object, which sum to 1. The padding lanes have none to speak of.</summary>
    public abstract Span<float> Shares { get; }

    /// <summary>The last object's chi-squared in the magnitudes, averaged by those shares.</summary>
    public abstract double ChiSquared { get; }

    public static Responsibilities Of(Component[] components) => Of(new MarginalTables(components));

    public static Responsibilities Of(MarginalTables tables) =>
        ComponentTable.IsWide ? new Responsibilities<WideLanes<float>>(tables) : new Responsibilities<PortableLanes<float>>(tables);

    /// <summary>
    /// The logarithm of the density at the magnitudes, made fainter by an offset, and at the target unless that is NaN, less a constant.
    /// </summary>
    public abstract double LogDensity(ReadOnlySpan<double> magnitudes, ReadOnlySpan<double> errors, double offset, double target);

    /// <summary>Adds a multiple of the shares to sums that have the same length.</summary>
    public void AddShares(Span<float> sums, double weight)
    {
        Span<Vector<float>> totals = MemoryMarshal.Cast<float, Vector<float>>(sums), shares = MemoryMarshal.Cast<float, Vector<float>>(Shares);
        for (int i = 0; i < totals.Length; i++)
        {
            totals[i] += shares[i] * (float)weight;
        }
    }
}

internal sealed class Responsibilities<TLanes>(MarginalTables tables) : Responsibilities
    where TLanes : struct, ILanes<TLanes, float>
{
    private readonly MixtureConditioner<TLanes> _conditioner = new(tables);
    private double _chiSquared;

    public override Span<float> Shares => _conditioner.Kernel.LogWeights.Span;

    public override double ChiSquared => _chiSquared;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double LogDensity(ReadOnlySpan<double> magnitudes, ReadOnlySpan<double> errors, double offset, double target)
    {
        ConditionalKernel<TLanes> kernel = _conditioner.Kernel;
        _conditioner.Observation.Set(magnitudes, errors, offset);
        kernel.Condition(_conditioner.Table, _conditioner.Observation);
        Span<TLanes> weights = kernel.LogWeights.As<TLanes>();
        Span<Conditioned<TLanes>> results = kernel.Results;
        for (int i = 0; !double.IsNaN(target) && i < weights.Length; i++)
        {
            TLanes miss = TLanes.All((float)target) - results[i].Mean;
            weights[i] -= TLanes.All(0.5f) * ((miss * miss / results[i].Variance) + FloatLanes.Log(results[i].Variance));
        }

        double largest = FloatLanes.Largest<TLanes>(weights);
        float total = FloatLanes.Exponentiate(weights);
        TLanes distance = TLanes.All(0);
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] *= TLanes.All(1 / total);
            distance += weights[i] * results[i].ChiSquared;
        }

        _chiSquared = distance.Sum();
        return largest + Math.Log(total);
    }
}
