using System.Numerics;
using System.Runtime.CompilerServices;

namespace PhotoZ.Relations.Mixture.Inference;

/// <summary>
/// One object's photometry as the kernels take it: the bands that it has, side by side. Where they are fewer than the kernel's
/// five, the rest have an infinite variance, which marginalizes them exactly.
/// </summary>
internal sealed class Observation(int bands)
{
    public float[] Magnitudes { get; } = new float[Math.Max(bands, ComponentTable.UnrolledBands)];

    public float[] Variances { get; } = new float[Math.Max(bands, ComponentTable.UnrolledBands)];

    /// <summary>1 for a place that only pads, and otherwise 0.</summary>
    public float[] Padding { get; } = new float[Math.Max(bands, ComponentTable.UnrolledBands)];

    /// <summary>The bands that the object has.</summary>
    public BandMask Bands { get; private set; }

    /// <summary>Takes an object, made fainter in every band by an offset, and perhaps with more bands missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(ReadOnlySpan<double> magnitudes, ReadOnlySpan<double> errors, double offset = 0, BandMask hidden = default)
    {
        Bands = BandMask.Present(magnitudes) - hidden;
        int place = 0;
        for (uint rest = Bands.Bits; rest != 0; rest &= rest - 1, place++)
        {
            int band = BitOperations.TrailingZeroCount(rest);
            (Magnitudes[place], Variances[place], Padding[place]) =
                ((float)(magnitudes[band] + offset), (float)(errors[band] * errors[band]), 0);
        }

        for (; place < ComponentTable.UnrolledBands; place++)
        {
            (Magnitudes[place], Variances[place], Padding[place]) = (0, float.PositiveInfinity, 1);
        }
    }
}
