using Rhoa.Formats;
using static Rhoa.Reports.ReportFile;

namespace Rhoa.Reports;

/// <summary>Some files to write, and what they leave out.</summary>
/// <param name="Files">Their content is worked out when they are written.</param>
/// <param name="Notices">What their format has no place for.</param>
internal sealed record ReadingFiles(IReadOnlyList<ReportFile> Files, IReadOnlyList<Notice> Notices)
{
    /// <summary>A field file's readings as a clean table, and as figures.</summary>
    public static ReadingFiles Of(FieldFile file, FigureStyle? style = null)
    {
        if (FileTables.WithoutReadings(file) is { } table)
        {
            return new([Csv(Words.Spelled(file.Kind), () => table)], []);
        }

        List<ReportFile> files = [];
        if (Curves(file) is { } curves)
        {
            files.Add(Csv("readings", () => curves));
            files.Add(
                Svg("readings", () =>
                    file.Loops.IsEmpty ? Figures.Readings(file.Soundings) : Figures.Readings(file.Loops)
                )
            );
        }

        bool isAlone = files.Count == 0;
        if (!file.Profiles.IsEmpty)
        {
            files.Add(Csv(isAlone ? "readings" : "profiles", () => SoundingTables.Clean(file.Profiles)));
        }

        foreach ((int i, Profile line) in file.Profiles.Index())
        {
            string name = $"figures/{Words.StationFile(i, file.Profiles.Length, line.Name)}";
            files.Add(
                Svg(isAlone && file.Profiles.Length == 1 ? "readings" : name, () =>
                    RawFigures.Of(line, style ?? FigureStyle.Usual)
                )
            );
        }

        if (file.Profiles is not [{ Surface: { } ground }])
        {
            return new(files, []);
        }

        files.Add(Csv("surface", () => ConvertedFile.Table(ground, DistanceKind.AlongGround)));
        return new(files, [new(NoticeKind.LeftOut, Say("ground-written-apart"))]);
    }

    /// <summary>A field file's readings in another format, under its own name. A format that holds one line gets a file for each.</summary>
    /// <param name="file">What was read.</param>
    /// <param name="format"><see cref="FieldFormat.Res2Dinv"/>, <see cref="FieldFormat.Unified"/>, or <see cref="FieldFormat.Table"/> for CSV.</param>
    /// <exception cref="NotSupportedException">The format cannot hold such readings.</exception>
    public static ReadingFiles Converted(FieldFile file, FieldFormat format)
    {
        bool isTable = format == FieldFormat.Table;
        if (FileTables.WithoutReadings(file) is not null)
        {
            throw new FieldFileException(
                Say(file.Kind == FileKind.Traverses ? "holds-traverses" : "no-readings-in-table")
                    .At(new() { File = file.Name })
            );
        }

        if (!isTable && !file.Loops.IsEmpty)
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
        List<ReportFile> files = isTable && Curves(file) is { } curves ? [Csv(stem, () => curves)] : [];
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
            if (isTable && losses.Count > 0)
            {
                files.Add(Csv($"{name}-surface", () => ConvertedFile.Table(line.Surface!, line.Distances)));
            }
        }

        return new(files, [.. notices.Distinct()]);
    }

    private static ResultTable? Curves(FieldFile file) =>
        file.Kind switch
        {
            FileKind.Loops => ConvertedFile.Table(file.Loops),
            FileKind.Soundings when !file.Soundings.IsEmpty => SoundingTables.Clean(file.Soundings),
            _ => null,
        };
}
