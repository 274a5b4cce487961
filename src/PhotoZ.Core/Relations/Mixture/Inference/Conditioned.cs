using System.Runtime.CompilerServices;
using PhotoZ.Numerics;

namespace PhotoZ.Relations.Mixture.Inference;

/// <summary>A vector of components, conditioned on one object's magnitudes.</summary>
internal struct Conditioned<TLanes>
    where TLanes : struct, ILanes<TLanes, float>
{
    /// <summary>The logarithm of the weight times the density at the magnitudes, less a constant and half that of the next field.</summary>
    public TLanes PartialLogWeight;

    /// <summary>The part of 1 / det T that is not in <see cref="PartialLogWeight"/>.</summary>
    public TLanes InverseDeterminant;

    /// <summary>Of the target.</summary>
    public TLanes Mean, Variance;

    /// <summary>The squared Mahalanobis distance of the magnitudes.</summary>
    public TLanes ChiSquared;

    /// <summary>The whole logarithm of the weight, roughly and to base two.</summary>
    /// <param name="inverseDeterminant"><see cref="InverseDeterminant"/>, or that times the precision of one more dimension.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TLanes Log2Weight(TLanes inverseDeterminant) =>
        TLanes.MultiplyAdd(RoughLanes<TLanes>.Log2(inverseDeterminant), TLanes.All(0.5f), TLanes.All(FloatLanes.Log2E) * PartialLogWeight);
}
