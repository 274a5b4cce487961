using System.Collections.ObjectModel;
using System.Globalization;
using PhotoZ.Photometry;
using PhotoZ.Relations;
using PhotoZ.Relations.BuiltIn;
using PhotoZ.Relations.Storage;

namespace PhotoZ;

/// <summary>How the photometry of quasars depends on redshift, learned from quasars with spectra. Immutable.</summary>
public sealed class ColorRedshiftRelation
{
    private string? _id;

    internal ColorRedshiftRelation(RelationContent content, string? id = null)
    {
        Content = content;
        _id = id;
        Bands = Array.AsReadOnly([.. content.Bands]);
        BandSet = BandSet.Of(content.Bands);
        Colors = Array.AsReadOnly(Band.ColorsOf(content.Bands));
        Bins = Array.AsReadOnly([.. content.Model.Bins]);
        var settings = new OrderedDictionary<string, object>(StringComparer.OrdinalIgnoreCase);
        foreach ((string name, object value) in content.Settings)
        {
            settings[name] = value switch
            {
                double[] numbers => Array.AsReadOnly([.. numbers]),
                int number => (double)number,
                Enum choice => choice.ToString(),
                _ => value,
            };
        }

        Settings = new ReadOnlyDictionary<string, object>(settings);
    }

    /// <summary>A digest of the whole content, which names the relation in the headers of result files.</summary>
    public string Id => _id ??= RelationFile.IdOf(Content);

    public string Description => Content.Training.Description;

    public RelationMethod Method => Content.Method;

    public ReadOnlyCollection<string> Bands { get; }

    /// <summary>The colors in which <see cref="Bins"/> are given.</summary>
    public ReadOnlyCollection<string> Colors { get; }

    public ReadOnlyCollection<RedshiftBin> Bins { get; }

    /// <summary>The names of the training files, or "piped objects".</summary>
    public string TrainedOn => Content.Training.Source;

    public string TrainingColumns => Content.Training.Columns;

    /// <summary>The rows that took part, reddened and clipped ones included.</summary>
    public int TrainingCount => Content.Training.Used;

    public long SkippedCount => Content.Training.Rows - Content.Training.Used;

    public int ReddenedCount => Content.Training.Reddened;

    /// <summary>The quasars that were clipped from the bin nearest to their redshift.</summary>
    public int ClippedCount => Content.Training.Clipped;

    /// <summary>The training settings, under the names of their parameters.</summary>
    public ReadOnlyDictionary<string, object> Settings { get; }

    /// <summary>The accuracy on held-out folds of the training rows, if it was asked for.</summary>
    public RedshiftAccuracy? CrossValidation => Content.CrossValidation;

    internal RelationContent Content { get; }

    internal RedshiftModel Model => Content.Model;

    /// <summary>Its name, if it is one of the relations that come with the module.</summary>
    internal string? BuiltInName { get; init; }

    /// <summary>The file that it was read from, if that has an older format version. It is exported as it is, and so keeps its id.</summary>
    internal byte[]? OlderFile { get; init; }

    /// <summary>The bands with their descriptions.</summary>
    internal BandSet BandSet { get; }

    /// <summary>The columns that an object needs to be compared with this relation.</summary>
    internal PhotometryRequest Request =>
        new(BandSet) { Alternative = BuiltInName is not null && !BandSet.TakesAnyBands ? BuiltInRelations.Multiband : null };

    public override string ToString() => string.Create(
        CultureInfo.InvariantCulture,
        $"{BuiltInName ?? Id} ({Method}, {string.Join(' ', Bands)}, {Bins.Count} bins, {TrainingCount:N0} quasars)");
}
