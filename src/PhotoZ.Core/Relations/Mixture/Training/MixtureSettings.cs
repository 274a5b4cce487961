namespace PhotoZ.Relations.Mixture.Training;

/// <summary>
/// The constants of a mixture's training that were chosen on held-out parts of the training catalogs. benchmarks/Kernels/MixtureTuning.cs
/// repeats that comparison for any other values.
/// </summary>
internal sealed record MixtureSettings
{
    /// <summary>
    /// The mixtures that are pooled. Three times as many improve the CDE loss by only 0.01, and estimation costs in proportion.
    /// </summary>
    public int Members { get; init; } = 8;

    /// <summary>The same for a classifier, which gains less from them.</summary>
    public int ClassifierMembers { get; init; } = 3;

    /// <summary>A part of several surveys pools no more components than this, because each costs twice as much there.</summary>
    public int MostSurveysComponents { get; init; } = 512;

    /// <summary>A part of several surveys with at least this many bands is wide. Its rows are the slowest to estimate.</summary>
    public int WideBands { get; init; } = 16;

    /// <summary>The most components that a wide part pools. Twice as many improve the CDE loss by only 1 to 2%.</summary>
    public int MostWideComponents { get; init; } = 256;

    /// <summary>The most in each of its members. Four of this size do better than two of twice the size.</summary>
    public int MostWideMemberComponents { get; init; } = 64;

    /// <summary>A member's components, over the cube root of its rows. The likelihood peaks broadly here.</summary>
    public double SizeFactor { get; init; } = 3;

    /// <summary>The same where rows have different surveys, and the components must serve several patterns of bands.</summary>
    public double SurveysSizeFactor { get; init; } = 4.5;

    /// <summary>Beyond this many in each member, estimation would slow for little gain.</summary>
    public int MostComponents { get; init; } = 128;

    /// <summary>The weight of the magnitudes' own likelihood. A little keeps the mixture a density of quasars, as missing bands need.</summary>
    public double GenerativeShare { get; init; } = 0.05;

    /// <summary>The precision of the prior on each parameter. Less makes samples of a thousand overconfident; more costs sharpness.</summary>
    public double PriorPrecision { get; init; } = 9;

    /// <summary>The passes over the rows times the components. Holding it fixed makes the time proportional to the rows.</summary>
    public double EpochBudget { get; init; } = 1100;

    /// <summary>How often a row loses each survey but its lead, so that a part also serves catalogs with fewer.</summary>
    public double HiddenSurveyShare { get; init; } = 0.25;

    /// <summary>
    /// A faint bin is filled up to this share of the fullest. For quasars that 2MASS detected, that takes away most of the
    /// overconfidence in fainter ones, and more would cost the detected ones sharpness.
    /// </summary>
    public double FaintFloor { get; init; } = 0.25;

    /// <summary>A bin with this many rows speaks for itself, however much fuller others are: it may hold a deeper sample.</summary>
    public int MostFloorRows { get; init; } = 150;

    /// <summary>
    /// A sample supports its faint end as far as its own rows make up this share of the floor. Beyond, confidences are too high.
    /// </summary>
    public double EdgeShare { get; init; } = 0.3;

    /// <summary>The chance that a row is given a survey that no row of its brightness has.</summary>
    public double ImputedShare { get; init; } = 0.6;

    /// <summary>With this many real measurements in a bin of brightness, that chance is halved. Real ones are always better.</summary>
    public double SufficientRows { get; init; } = 100;

    /// <summary>
    /// The share kept of the rows that have their lead survey alone. They sharpen its colors; all of them would outweigh the rest.
    /// </summary>
    public double LeadOnlyShare { get; init; } = 0.3;

    /// <summary>Twice as many gave no steady gain.</summary>
    public int ImputerComponents { get; init; } = 48;

    /// <summary>Three times the usual number: with bands missing, expectation maximization is slow, and no refinement follows.</summary>
    public int ImputerRounds { get; init; } = 24;

    /// <summary>In magnitudes. Without it, an imputer's components sort rows by their surveys, and fail to link one survey to another.</summary>
    public double ImputerJitter { get; init; } = 0.7;
}
