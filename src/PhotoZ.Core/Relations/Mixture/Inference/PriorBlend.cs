using System.Runtime.CompilerServices;
using PhotoZ.Numerics;

namespace PhotoZ.Relations.Mixture.Inference;

/// <summary>
/// The share of an answer that is handed back to the prior. Away from the training objects one Gaussian's tail outweighs
/// all the others, and would give a sharp answer that nothing supports.
/// </summary>
internal static class PriorBlend
{
    /// <summary>Stands in for the far tails that are not drawn, so that no redshift is called impossible.</summary>
    private const double Least = 1e-4;

    /// <summary>
    /// The blend begins at this share of the chi-squared that marks a poor fit; from there held-out quasars fall short of their confidence.
    /// </summary>
    private const double MisfitOnset = 0.6;

    /// <summary>Trained on the bright end of DR5, this keeps the stated confidence honest up to two magnitudes fainter.</summary>
    private const double PerSquareMagnitude = 0.1;

    /// <param name="chiSquared">Averaged over the components that explain the object.</param>
    /// <param name="bands">The bands present.</param>
    /// <param name="excess">The magnitudes by which the object is fainter or brighter than the training objects.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of(double chiSquared, int bands, double excess)
    {
        double misfit = Math.Max(0, (chiSquared / ChiSquaredLimits.PoorFit[bands - 1]) - MisfitOnset);
        double doubt = misfit + (PerSquareMagnitude * excess * excess);
        return 1 - ((1 - Least) * (doubt == 0 ? 1 : Math.Exp(-doubt)));
    }
}
