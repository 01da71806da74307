using System.Text.Json;
using Rhoa.Formats.Cells;
using Rhoa.Formats.Results;

namespace Rhoa.Formats;

/// <summary>The JSON file of a fit's results. Every later version of Rhoa reads it.</summary>
public static class ResultFile
{
    private const int FormatVersion = 1;

    /// <summary>Writes results at full precision.</summary>
    public static void Write(Stream stream, IEnumerable<Interpretation> results) =>
        Document(results.Select(JsonShapes.Of)).WriteTo(stream);

    /// <summary>The name and the best model of each sounding in a result file.</summary>
    /// <exception cref="FieldFileException">The file is no result of Rhoa's, or comes from a later version.</exception>
    public static IReadOnlyList<(string Name, LayeredEarth Earth)> ReadModels(string path) =>
        FileBytes.Open(path, stream => FileBytes.Named(path, () =>
            {
                try
                {
                    using var document = JsonDocument.Parse(stream);
                    int version = document.RootElement.GetProperty("formatVersion").GetInt32();
                    return version <= FormatVersion
                        ? document.RootElement.GetProperty("soundings").EnumerateArray().Select(Model).ToList()
                        : throw new FieldFileException(
                            $"it has format version {version}, from a later Rhoa. Update Rhoa to read it."
                        );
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

    internal static JsonRecord Document(IEnumerable<JsonRecord> soundings) => Versioned().With("soundings", soundings);

    internal static JsonRecord Versioned() =>
        new() { ["formatVersion"] = FormatVersion, ["version"] = Product.Version };

    private static (string Name, LayeredEarth Earth) Model(JsonElement sounding)
    {
        IEnumerable<double> List(string name) =>
            sounding.GetProperty(name).EnumerateArray().Select(value => value.GetDouble());
        return (sounding.GetProperty("name").GetString() ?? "", new(List("resistivities"), List("thicknesses")));
    }
}
