using System.Text.Json;
using Rhoa.Formats.Cells;
using Rhoa.Formats.Results;
using Rhoa.Formats.Work;

namespace Rhoa.Formats;

/// <summary>The JSON file of a fit's results. Every later version of Rhoa reads it.</summary>
public static class ResultFile
{
    private const int FormatVersion = 1;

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
        Document(fits, failures ?? [], notices ?? []).WriteTo(stream);
    }

    /// <summary>The name and the best model of each sounding in a result file, or the layers in work saved by the workbench.</summary>
    /// <exception cref="FieldFileException">The file is no result of Rhoa's, or comes from a later version.</exception>
    public static IReadOnlyList<(string Name, LayeredEarth Earth)> ReadModels(string path) =>
        FileBytes.Open(path, stream => FileBytes.Named(path, () =>
            {
                try
                {
                    using var document = JsonDocument.Parse(stream);
                    int version = document.RootElement.GetProperty("formatVersion").GetInt32();
                    return document.RootElement.TryGetProperty("sheets", out _)
                            ? SavedModels(document.RootElement.GetRawText())
                        : version <= FormatVersion
                            ? document.RootElement.GetProperty("soundings").EnumerateArray().Select(Model).ToList()
                        : throw FromLaterRelease(version);
                }
                catch (Exception error)
                    when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException
                    )
                {
                    throw new FieldFileException(
                        "it is not a result of Rhoa's. Give the result.json that `rhoa invert --out` wrote.",
                        error
                    );
                }
                catch (ArgumentException error)
                {
                    throw new FieldFileException(Words.Reason(error), error);
                }
            }));

    internal static JsonRecord Document(
        IEnumerable<LayeredFit> fits,
        IEnumerable<string> failures,
        IEnumerable<Notice> notices
    ) =>
        Versioned()
            .With(
                "soundings",
                fits.Select(fit =>
                    fit is LoopInterpretation loop ? JsonShapes.Of(loop) : JsonShapes.Of((Interpretation)fit)
                )
            )
            .With("failures", failures)
            .With("warnings", notices);

    internal static JsonRecord Versioned() =>
        new() { ["formatVersion"] = FormatVersion, ["version"] = Product.Version };

    internal static FieldFileException FromLaterRelease(int version) =>
        new($"it has format version {version}, from a later Rhoa. Update Rhoa to read it.");

    private static List<(string Name, LayeredEarth Earth)> SavedModels(string text)
    {
        FileContent work = WorkFile.Parse(text).ToContent();
        return
        [
            .. work.Soundings.Zip(work.SavedOptions, (sounding, options) =>
                (
                    sounding.Name,
                    options.StartingModel
                        ?? throw new FieldFileException(
                            $"{Words.Quoted(sounding.Name)} has no layers yet. Fit or remove it in the workbench."
                        )
                )
            ),
        ];
    }

    private static (string Name, LayeredEarth Earth) Model(JsonElement sounding)
    {
        IEnumerable<double> List(string name) =>
            sounding.GetProperty(name).EnumerateArray().Select(value => value.GetDouble());
        return (sounding.GetProperty("name").GetString() ?? "", new(List("resistivities"), List("thicknesses")));
    }
}
