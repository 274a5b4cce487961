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
}
