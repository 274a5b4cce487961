using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PhotoZ.Photometry;

/// <summary>One object, corrected for extinction. A missing band is NaN in both spans, and so is an unknown redshift.</summary>
internal readonly ref struct ObjectPhotometry(ReadOnlySpan<double> magnitudes, ReadOnlySpan<double> errors)
{
    public ReadOnlySpan<double> Magnitudes { get; } = magnitudes;

    public ReadOnlySpan<double> Errors { get; } = errors;

    public double Redshift { get; init; } = double.NaN;

    public bool IsExtended { get; init; }

    public RowStatus Status { get; init; }

    /// <summary>Bit b is set where band b comes from another survey's filter, by a color term.</summary>
    public int NeighborMask { get; init; }

    /// <summary>The status for a task that cannot do without a band, to which that matters more than a missing extinction.</summary>
    public RowStatus StatusWithEveryBand => Status.IsUsable() && MissingMask(Magnitudes) != 0 ? RowStatus.MissingBands : Status;

    /// <summary>Bit b is set where band b is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int MissingMask(ReadOnlySpan<double> magnitudes)
    {
        (int mask, int band) = (0, 0);
        for (; band + Vector256<double>.Count <= magnitudes.Length; band += Vector256<double>.Count)
        {
            mask |= (int)Vector256.IsNaN(Vector256.Create(magnitudes[band..])).ExtractMostSignificantBits() << band;
        }

        for (; band < magnitudes.Length; band++)
        {
            mask |= double.IsNaN(magnitudes[band]) ? 1 << band : 0;
        }

        return mask;
    }
}
