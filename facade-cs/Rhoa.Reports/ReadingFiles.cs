using Rhoa.Formats;
using static Rhoa.Reports.ReportFile;

namespace Rhoa.Reports;

/// <summary>Some files to write, and what they leave out.</summary>
/// <param name="Files">Their content is worked out when they are written.</param>
/// <param name="Notices">What their format has no place for.</param>
public sealed record ReadingFiles(IReadOnlyList<ReportFile> Files, IReadOnlyList<Notice> Notices)
{
    /// <summary>A field file's readings as a clean table, and as figures.</summary>
    public static ReadingFiles Of(FieldFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        GroundLine? ground = file.Profiles is [var only] ? only.Surface : null;
        bool hasCurves = !file.Soundings.IsEmpty || !file.Loops.IsEmpty;
        ReportFile?[] files = [Csv("readings", () => !file.Soundings.IsEmpty ? SoundingTables.Clean(file.Soundings)
                : hasCurves ? ConvertedFile.Table(file.Loops)
                : SoundingTables.Clean(
                    file.Profiles
                )), hasCurves && !file.Profiles.IsEmpty ? Csv("profiles", () => SoundingTables.Clean(file.Profiles)) : null, ground is null ? null : Csv("surface", () => ConvertedFile.Table(ground, DistanceKind.AlongGround)), hasCurves ? Svg("readings", () => file.Loops.IsEmpty ? Figures.Readings(file.Soundings) : Figures.Readings(file.Loops)) : null, .. file.Profiles.Select((profile, i) => Svg(file.Profiles.Length == 1 && !hasCurves ? "readings" : $"figures/{Words.StationFile(i, file.Profiles.Length, profile.Name)}", () => Figures.Readings(profile)))];
        return new(
            [.. files.OfType<ReportFile>()],
            ground is null ? [] : [new(NoticeKind.LeftOut, Say("ground-written-apart"))]
        );
    }

    /// <summary>A field file's readings in another format, under its own name. A format that holds one line gets a file for each.</summary>
    /// <param name="file">What was read.</param>
    /// <param name="format"><see cref="FieldFormat.Res2Dinv"/>, <see cref="FieldFormat.Unified"/>, or <see cref="FieldFormat.Table"/> for CSV.</param>
    /// <exception cref="NotSupportedException">The format cannot hold such readings.</exception>
    public static ReadingFiles Converted(FieldFile file, FieldFormat format)
    {
        ArgumentNullException.ThrowIfNull(file);
        bool isTable = format == FieldFormat.Table;
        if (!isTable && (!file.Loops.IsEmpty || format is not (FieldFormat.Res2Dinv or FieldFormat.Unified)))
        {
            throw Refusal.NotSupported(Say("format-not-written"));
        }

        string stem = Path.GetFileNameWithoutExtension(file.Name) is [_, ..] given ? given : "readings";
        Profile[] lines =
        [
            .. file.Profiles,
            .. isTable
                ? []
                : file.Soundings.Select(sounding => new Profile(sounding.Name, sounding.Readings)
                {
                    ChargeabilityUnit = sounding.ChargeabilityUnit,
                }),
        ];
        List<ReportFile> files =
            isTable && (!file.Soundings.IsEmpty || !file.Loops.IsEmpty)
                ?
                [
                    Csv(stem, () =>
                        file.Loops.IsEmpty ? SoundingTables.Clean(file.Soundings) : ConvertedFile.Table(file.Loops)
                    ),
                ]
                : [];
        List<Notice> notices =
            !isTable && file.Soundings.Any(sounding => sounding.Location is not null)
                ? [new(NoticeKind.LeftOut, Say("places-not-written"))]
                : [];
        bool isAlone = lines.Length + files.Count == 1;
        foreach ((int i, Profile line) in lines.Index())
        {
            string name = isAlone ? stem : Words.StationFile(i, lines.Length, line.Name);
            IReadOnlyList<Notice> losses = ConvertedFile.Losses(line, format);
            notices.AddRange(losses);
            files.Add(
                format switch
                {
                    FieldFormat.Res2Dinv => Text($"{name}.dat", writer => ConvertedFile.WriteRes2Dinv(writer, line)),
                    FieldFormat.Unified => Text($"{name}.ohm", writer => ConvertedFile.WriteUnified(writer, line)),
                    _ => Csv(name, () => ConvertedFile.Table(line)),
                }
            );
            files.AddRange(
                isTable && losses.Count > 0
                    ? [Csv($"{name}-surface", () => ConvertedFile.Table(line.Surface!, line.Distances))]
                    : []
            );
        }

        return new(files, [.. notices.Distinct()]);
    }
}
