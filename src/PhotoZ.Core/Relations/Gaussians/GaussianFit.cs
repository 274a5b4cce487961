using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using PhotoZ.Numerics;

namespace PhotoZ.Relations.Gaussians;

/// <summary>
/// Fits a Gaussian to rows of colors (section 3.1.2 of the paper). The matrix x has a row for each of Q quasars.
/// </summary>
internal static class GaussianFit
{
    /// <summary>No real sample is thinner than 0.0001 mag in any direction; identical or rounded colors are.</summary>
    private const double SingularVariance = 1e-8;

    /// <summary>What a singular covariance gets added to its diagonal: a scatter of 0.001 mag.</summary>
    private const double VarianceFloor = 1e-6;

    /// <summary>Mean shift gains a digit in a few rounds, so this many reach the mode well within its sampling error.</summary>
    private const int MeanShiftRounds = 30;

    /// <summary>Keeps the weights of mean shift from all vanishing where the median lies far from every member.</summary>
    private const double LeastWeight = 1e-100;

    /// <summary>Rows are clipped this many at a time: matrices of a whole large sample would double the memory that training takes.</summary>
    private const int BlockRows = 1024;

    /// <summary>Drops the outliers of the fitted Gaussian, pass by pass, but makes no pass that would leave too few members.</summary>
    public static int[] Clip(double[][] colors, int[] members, int passes, TrainingOptions options, CancellationToken cancellation)
    {
        double limit = ChiSquared.InvCDF(colors[0].Length, options.ClipPercentile / 100);
        for (int pass = 0; pass < passes; pass++)
        {
            cancellation.ThrowIfCancellationRequested();
            Vector<double> mean = Mean(colors, members);
            Matrix<double> inverse = Covariance(colors, members, mean).Inverse();
            IEnumerable<double> distances = members.Chunk(BlockRows)
                .SelectMany(block => SquaredDistances(Offsets(ColorsOf(colors, block), mean), inverse));
            int[] inside = [.. members.Zip(distances).Where(row => row.Second <= limit).Select(row => row.First)];
            if (inside.Length < options.MinimumMembers || inside.Length == members.Length)
            {
                break;
            }

            members = inside;
        }

        return members;
    }

    public static ColorGaussian AboutMean(double[][] colors, int[] members) => About(Mean(colors, members), colors, members);

    /// <summary>Centers the Gaussian on the mode, found by mean shift from the median with the members' own covariance as kernel.</summary>
    public static ColorGaussian AboutMode(double[][] colors, int[] members, CancellationToken cancellation)
    {
        Matrix<double> x = ColorsOf(colors, members);
        Matrix<double> kernel = Covariance(colors, members, Mean(colors, members)).Inverse();
        Vector<double> mode = new DenseVector(Median(colors, members));
        for (int round = 0; round < MeanShiftRounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            Vector<double> weights = (-0.5 * SquaredDistances(Offsets(x, mode), kernel)).PointwiseExp() + LeastWeight;
            mode = weights * x / weights.Sum();
        }

        return About(mode, colors, members);
    }

    public static double[] Median(double[][] colors, int[] members) =>
        [.. Enumerable.Range(0, colors[0].Length).Select(color => Quantile.Median(members.Select(member => colors[member][color])))];

    /// <summary>Whether a covariance is symmetric and safely positive definite.</summary>
    public static bool IsSound(ColorGaussian gaussian)
    {
        var covariance = new DenseMatrix(gaussian.Dimension, gaussian.Dimension, gaussian.Covariance);
        return covariance.IsSymmetric() && LeastVariance(covariance) >= SingularVariance / 2;
    }

    private static DenseMatrix ColorsOf(double[][] colors, int[] members) =>
        DenseMatrix.Create(members.Length, colors[0].Length, (q, j) => colors[members[q]][j]);

    private static ColorGaussian About(Vector<double> center, double[][] colors, int[] members) =>
        new(center.ToArray(), Covariance(colors, members, center).ToRowMajorArray());

    /// <summary>M = sum(x) / Q.</summary>
    private static Vector<double> Mean(double[][] colors, int[] members) =>
        Vector<double>.Build.Dense(colors[0].Length, j => members.Sum(member => colors[member][j])) / members.Length;

    /// <summary>x - M, for each quasar.</summary>
    private static Matrix<double> Offsets(Matrix<double> x, Vector<double> center) => x.MapIndexed((_, j, color) => color - center[j]);

    /// <summary>V = (x - M)' (x - M) / (Q - 1).</summary>
    /// <remarks>Summed row by row. A product of matrices needs the whole sample, and sums of blocks would change relations' Ids.</remarks>
    private static Matrix<double> Covariance(double[][] colors, int[] members, Vector<double> center)
    {
        double[] m = center.ToArray();
        double[,] sums = new double[m.Length, m.Length];
        foreach (double[] x in members.Select(member => colors[member]))
        {
            for (int j = 0; j < m.Length; j++)
            {
                for (int k = 0; k < m.Length; k++)
                {
                    sums[j, k] += (x[j] - m[j]) * (x[k] - m[k]);
                }
            }
        }

        Matrix<double> covariance = DenseMatrix.OfArray(sums).Map(sum => sum / (members.Length - 1));
        return LeastVariance(covariance) < SingularVariance
            ? covariance + (VarianceFloor * DenseMatrix.CreateIdentity(center.Count))
            : covariance;
    }

    /// <summary>(x - M) inverse(V) (x - M)', for each quasar.</summary>
    private static Vector<double> SquaredDistances(Matrix<double> offsets, Matrix<double> inverse) =>
        offsets.PointwiseMultiply(offsets * inverse).RowSums();

    private static double LeastVariance(Matrix<double> covariance) =>
        covariance.Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real);
}
