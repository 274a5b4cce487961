using System.Runtime.CompilerServices;
using PhotoZ.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PhotoZ.Relations.Mixture.Inference;

// The elimination of the last two of five or seven bands, which are called A and B.
internal sealed partial class ConditionalKernel<TLanes>
{
    /// <summary>One band of the object, in every lane.</summary>
    [method: MethodImpl(AggressiveInlining)]
    private readonly struct Measured(Observation observation, int band)
    {
        public readonly TLanes Magnitude = TLanes.All(observation.Magnitudes[band]), Variance = TLanes.All(observation.Variances[band]);
        public readonly TLanes Padding = TLanes.All(observation.Padding[band]);
    }

    /// <summary>What the other bands leave of a component: the triangle of A, B, the target S and the means Y.</summary>
    private struct LastTwo
    {
        public TLanes AA, BA, BB, SA, SB, SS, YA, YB, YS;

        /// <summary>Minus the other bands' part of chi^2.</summary>
        public TLanes YY;

        public TLanes InverseDeterminant, LogWeight;

        /// <summary>Moves a factor of 2^16 from 1 / det into the weight, so that seven pivots and the target's fit in a float.</summary>
        [MethodImpl(AggressiveInlining)]
        public void WeighSeven(TLanes logWeight, TLanes inverseDeterminant)
        {
            InverseDeterminant = inverseDeterminant * TLanes.All(1f / (1 << 16));
            LogWeight = logWeight + TLanes.All(8 / FloatLanes.Log2E);
        }

        /// <summary>Eliminates one of the other bands, given minus its inverse pivot and its entries in the four rows.</summary>
        [MethodImpl(AggressiveInlining)]
        public void Eliminate(TLanes d, TLanes a, TLanes b, TLanes s, TLanes y)
        {
            TLanes l = a * d;
            (AA, BA, SA, YA) = (Plus(AA, l, a), Plus(BA, l, b), Plus(SA, l, s), Plus(YA, l, y));
            l = b * d;
            (BB, SB, YB) = (Plus(BB, l, b), Plus(SB, l, s), Plus(YB, l, y));
            l = s * d;
            (SS, YS, YY) = (Plus(SS, l, s), Plus(YS, l, y), Plus(YY, y * d, y));
        }

        [MethodImpl(AggressiveInlining)]
        public readonly void Finish(in Measured a, in Measured b, ref Conditioned<TLanes> result)
        {
            TLanes da = MinusInverse(AA + a.Variance), l = BA * da, db = MinusInverse(Plus(BB + b.Variance, l, BA));
            TLanes sa = SA, sb = Plus(SB, l, sa);
            TLanes ya = YA - a.Magnitude, yb = Plus(YB - b.Magnitude, l, ya);
            TLanes scaledA = ya * da, scaledB = yb * db, minusChiSquared = Plus(Plus(YY, scaledA, ya), scaledB, yb);
            result.Mean = Plus(Plus(YS, scaledA, sa), scaledB, sb);
            result.Variance = TLanes.Max(Plus(Plus(SS, sa * da, sa), sb * db, sb), TLanes.All(LeastPivot));
            result.InverseDeterminant = InverseDeterminant * (a.Padding - da) * (b.Padding - db);
            result.PartialLogWeight = Plus(LogWeight, TLanes.All(0.5f), minusChiSquared);
            result.ChiSquared = TLanes.All(0) - minusChiSquared;
        }
    }
}
