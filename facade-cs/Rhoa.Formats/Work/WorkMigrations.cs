using System.Text.Json.Nodes;

namespace Rhoa.Formats.Work;

/// <summary>Brings saved work up to the latest version. Version 2 only added to 1, and 3 stores settings as the options of a request.</summary>
internal static class WorkMigrations
{
    public static WorkFile Upgraded(this WorkFile work)
    {
        if (work.FormatVersion >= WorkFile.LatestVersion)
        {
            return work;
        }

        return work with
        {
            FormatVersion = WorkFile.LatestVersion,
            Sheets = WorkFile.Each(work.Sheets, "sheets", Upgraded),
            Site = Changed(work.Site, UpgradeSite),
            Earthing = Changed(work.Earthing, UpgradeEarthing),
            Report = Changed(work.Report, UpgradeReport),
        };
    }

    public static SavedSheet Upgraded(this SavedSheet sheet) =>
        sheet with
        {
            Options = Changed(sheet.Options, UpgradeReading),
            Lines = sheet.Lines is null
                ? null
                : WorkFile.Each(sheet.Lines, "lines", line => Changed(line, UpgradeLine)!),
        };

    private static void UpgradeReading(JsonObject options)
    {
        Move(options, "decimalMark", "decimal", mark => $"{mark}" == "," ? "comma" : "point");

        // The page wrote a word, and the server the number of the same choice.
        Move(options, "distances", "distance", kind => $"{kind}" is "horizontal" or "1" ? "horizontal" : "along");
    }

    private static void UpgradeLine(JsonObject line)
    {
        Move(line, "rows", "exclude", rows => rows);
        Move(line, "electrodes", "excludeElectrode", positions => positions);
    }

    private static void UpgradeSite(JsonObject site)
    {
        static JsonNode Line(JsonNode? corners) =>
            new JsonArray([
                .. Items(corners).OfType<JsonObject>().Select(at => (JsonNode)$"{at["east"]}:{at["north"]}"),
            ]);
        if (site["target"] is JsonObject target)
        {
            if (target.Remove("below", out JsonNode? depth))
            {
                site["below"] = depth;
            }

            site["target"] = $"{target["name"]}={target["low"]}..{target["high"]}".TrimStart('=');
        }

        Move(site, "lines", "line", lines => new JsonArray([.. Items(lines).Select(Line)]));
    }

    private static void UpgradeEarthing(JsonObject earthing)
    {
        Move(earthing, "probeDepth", "rodDepth", depth => depth);
        Move(earthing, "goal", "resistance", ohms => ohms);
        Move(earthing, "feet", "units", isOn => $"{isOn}" == "true" ? "ft" : null);

        // Two layers stood for the default, which takes more where two do not fit.
        Move(earthing, "layers", "layers", count => $"{count}" == "2" ? null : count);
    }

    private static void UpgradeReport(JsonObject report)
    {
        if (report.Remove("logoName", out JsonNode? name))
        {
            Move(report, "logo", "logo", content => new JsonObject { ["name"] = name, ["content"] = content });
        }
    }

    private static IEnumerable<JsonNode?> Items(JsonNode? list) => list as JsonArray ?? [];

    private static JsonObject? Changed(JsonObject? options, Action<JsonObject> change)
    {
        var copy = (JsonObject?)options?.DeepClone();
        if (copy is not null)
        {
            change(copy);
        }

        return copy;
    }

    private static void Move(JsonObject options, string from, string to, Func<JsonNode, JsonNode?> convert)
    {
        if (options.Remove(from, out JsonNode? old) && old is not null && convert(old) is { } value)
        {
            options[to] = value;
        }
    }
}
