using System.Text.Json;
using Rhoa.Formats.Cells;
using Rhoa.Formats.Work;

namespace Rhoa.Formats;

/// <summary>The JSON file of a fit's results. Every later version of Rhoa reads it.</summary>
public static class ResultFile
{
    /// <summary>Writes fits at full precision.</summary>
    /// <param name="stream">Is left open.</param>
    /// <param name="fits">Of direct-current or loop soundings.</param>
    /// <param name="failures">What could not be read or fitted.</param>
    /// <param name="notices">What concerns the source files as a whole.</param>
    public static void Write(
        Stream stream,
        IEnumerable<LayeredFit> fits,
        IEnumerable<string>? failures = null,
        IEnumerable<Notice>? notices = null
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(fits);
        new JsonOutput(Wording.Library).Write(
            stream,
            ResultJson.Of(fits),
            failures?.Select(Statement.Verbatim) ?? [],
            notices ?? []
        );
    }

    /// <summary>The model of each sounding or soil in a result file, or in work saved by the workbench.</summary>
    /// <exception cref="FieldFileException">The file is neither, or comes from a later version.</exception>
    public static IReadOnlyList<SavedModel> ReadModels(string path) =>
        FileBytes.Open(path, stream => ReadModels(stream, path));

    /// <inheritdoc cref="ReadModels(string)"/>
    public static IReadOnlyList<SavedModel> ReadModels(Stream stream, string name) => FileBytes.Named(name, () =>
        {
            try
            {
                using var document = JsonDocument.Parse(stream);
                return Models(document.RootElement);
            }
            catch (Exception error)
                when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
            {
                throw FieldFileException.At(Place.Anywhere, Refusal.Declare(error, Say("not-a-result")));
            }
        });

    internal static FieldFileException FromLaterRelease(int version) => new(Say("later-format", ("version", version)));

    private static List<SavedModel> Models(JsonElement root)
    {
        if (root.TryGetProperty("sheets", out _))
        {
            FileContent work = WorkFile.Parse(root.GetRawText()).ToContent();
            return
            [
                .. work.Soundings.Zip(work.SavedOptions, (sounding, options) =>
                    new SavedModel(
                        sounding.Name,
                        options.StartingModel
                            ?? throw new FieldFileException(Say("no-layers-saved", ("name", sounding.Name)))
                    )
                ),
            ];
        }

        int version = root.GetProperty("formatVersion").GetInt32();
        return version > JsonOutput.FormatVersion ? throw FromLaterRelease(version)
            : root.TryGetProperty("site", out JsonElement site)
                ?
                [
                    .. root.GetProperty("traverses")
                        .EnumerateArray()
                        .Append(site)
                        .Select(Model)
                        .DistinctBy(soil => (soil.Name, soil.Earth)),
                ]
            : [.. root.GetProperty("soundings").EnumerateArray().Select(Model)];
    }

    private static SavedModel Model(JsonElement sounding)
    {
        IEnumerable<double> List(string name) =>
            sounding.GetProperty(name).EnumerateArray().Select(value => value.GetDouble());
        return new(sounding.GetProperty("name").GetString() ?? "", new(List("resistivities"), List("thicknesses")))
        {
            IsFailed = sounding.TryGetProperty("verdict", out JsonElement verdict) && verdict.ValueEquals("failed"),
        };
    }
}

/// <summary>A model from a file.</summary>
public sealed class SavedModel
{
    internal SavedModel(string name, LayeredEarth earth) => (Name, Earth) = (name, earth);

    /// <summary>The name of its station.</summary>
    public string Name { get; }

    /// <summary>The layers.</summary>
    public LayeredEarth Earth { get; }

    /// <summary>Whether they are those of a fit that failed, from which nothing is to be worked out.</summary>
    public bool IsFailed { get; internal init; }
}
