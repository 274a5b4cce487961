using PhotoZ.Relations.BuiltIn;

namespace PhotoZ.Estimation;

/// <summary>Tells when a catalog is too deep for the built-in SDSS relations, whose training quasars are bright.</summary>
internal static class SdssDepth
{
    /// <summary>The built-in relation that serves deeper catalogs.</summary>
    public const string Alternative = BuiltInRelations.Multiband;

    /// <summary>The position of i, the band in which the SDSS limited its quasar sample.</summary>
    public const int Band = 3;

    /// <summary>The share of fainter objects that makes a catalog deep. It is 1% in SDSS DR5, and 61% in BOSS's Stripe 82.</summary>
    public const double MostFaint = 0.2;

    /// <summary>The i magnitude that 99% of a built-in SDSS relation's quasars are brighter than; null for any other relation.</summary>
    public static double? LimitOf(ColorRedshiftRelation relation) =>
        relation.BuiltInName is "SdssDr5" or "SdssDr5Mixture" ? relation.Content.Magnitudes.Faintest[Band] : null;
}
