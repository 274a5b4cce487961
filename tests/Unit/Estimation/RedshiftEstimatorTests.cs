using MathNet.Numerics.Distributions;
using PhotoZ.Estimation;
using PhotoZ.Numerics;
using PhotoZ.Photometry;
using PhotoZ.Relations.BuiltIn;

namespace PhotoZ.Tests.Estimation;

public class RedshiftEstimatorTests
{
    private static readonly double[] Quasar = [19.6, 19.35, 19.2, 19.15, 19.1];
    private static readonly double[] Errors = [0.04, 0.02, 0.02, 0.02, 0.06];

    private readonly RedshiftEstimator _estimator = new(BuiltInRelations.Find("SdssDr5"), EstimationOptions.Paper);
    private readonly Solution[] _best = new Solution[1];

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(4)]
    public void A_missing_band_is_the_limit_of_an_infinite_error(int band)
    {
        double[] With(double[] values, double value) => [.. values.Select((old, i) => i == band ? value : old)];
        double[] missing = Pdf(new(With(Quasar, double.NaN), With(Errors, double.NaN)));
        Assert.Equal(Pdf(new(Quasar, With(Errors, 1000))), missing, (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.NotEqual(Pdf(new(Quasar, Errors)), missing, (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Fact]
    public void An_extended_source_keeps_the_bins_up_to_the_limit()
    {
        double[] point = Pdf(new(Quasar, Errors));
        double[] extended = Pdf(new(Quasar, Errors) { IsExtended = true });
        int cells = _estimator.Grid.CellOf(1) + 1;
        double share = point[..cells].Sum();
        Assert.Equal(point.Select((probability, cell) => cell < cells ? probability / share : 0), extended, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void An_extended_source_with_no_bin_below_the_limit_gets_no_redshift()
    {
        var estimator = new RedshiftEstimator(BuiltInRelations.Find("SdssDr5"), new() { ExtendedLimit = 0.01 });
        Assert.Equal(RowStatus.NoBin, estimator.Estimate(new(Quasar, Errors) { IsExtended = true }, _best).Status);
        Assert.False(_best[0].Exists);
    }

    [Fact]
    public void The_two_priors_differ_by_the_bins_weights()
    {
        ColorRedshiftRelation relation = BuiltInRelations.Find("SdssDr5");
        var uniform = new RedshiftEstimator(relation, new() { Prior = RedshiftPrior.Uniform });
        uniform.Estimate(new(Quasar, Errors), _best);
        double[] weighted = [.. uniform.Probabilities.ToArray().Select((probability, cell) => probability * relation.Bins[cell].Prior)];
        Assert.Equal(weighted.Select(value => value / weighted.Sum()), Pdf(new(Quasar, Errors)), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Theory]
    [InlineData(new[] { 19.6, 19.35, 19.2, 19.15, 19.1 }, false, false)]
    [InlineData(new[] { 16, 21, 17, 22, 16.0 }, true, false)]
    [InlineData(new[] { 25.6, 25.35, 25.2, 25.15, 25.1 }, false, true)]
    public void Marks_objects_unlike_the_training_quasars(double[] magnitudes, bool poorFit, bool outsideTraining)
    {
        Estimate estimate = _estimator.Estimate(new(magnitudes, Errors), _best);
        Assert.Equal((poorFit, outsideTraining), (estimate.PoorFit, estimate.OutsideTraining));
    }

    [Fact]
    public void The_tabulated_limits_are_the_999_permille_points() => Assert.Equal(
        Enumerable.Range(1, 32).Select(freedom => Math.Round(ChiSquared.InvCDF(freedom, 0.999), 3)), ChiSquaredLimits.PoorFit.ToArray());

    [Fact]
    public void Allocates_nothing_per_object()
    {
        double[] noU = [double.NaN, .. Quasar[1..]];
        Assert.Equal(0, Allocation.Of(() =>
        {
            for (int i = 0; i < 500; i++)
            {
                _estimator.Estimate(new(i % 3 == 0 ? noU : Quasar, Errors) { IsExtended = i % 2 == 0 }, _best);
            }
        }));
    }

    private double[] Pdf(in ObjectPhotometry row)
    {
        _estimator.Estimate(row, _best);
        return _estimator.Probabilities.ToArray();
    }
}
