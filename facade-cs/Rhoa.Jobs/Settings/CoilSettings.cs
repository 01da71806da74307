using Rhoa.Formats;

namespace Rhoa.Jobs;

/// <summary>The layout of a loop or of small coils, and what is done with files of their readings.</summary>
internal sealed record CoilSettings : ISettings
{
    public Meter? Meter { get; init; }
    public CoilOrientation[] Coils { get; init; } = [];
    public double? Height { get; init; }
    public double? FactoryHeight { get; init; }
    public double? Radius { get; init; }
    public double[] Offset { get; init; } = [];
    public double[] Frequency { get; init; } = [];
    public double? Merge { get; init; }
    public bool Calibrate { get; init; }
    public Addressed<double>[] ExcludeFrequency { get; init; } = [];

    public double[] Offsets => Offset.Length > 0 ? Offset : throw Request.Missing("offset");

    public double[] Frequencies => Frequency.Length > 0 ? Frequency : throw Request.Missing("frequency");

    public LoopSurvey ToSurvey() => new(Radius ?? throw Request.Missing("radius"), Offsets, Frequencies);

    public LoopReadOptions ToOptions() =>
        new()
        {
            Radius = Radius,
            Offset =
                Offset.Length > 1
                    ? throw Refusal.Argument(Say("one-offset-with-file"))
                    : Offset.Cast<double?>().SingleOrDefault(),
            Meter = Meter,
            Orientation = Coils.Cast<CoilOrientation?>().FirstOrDefault(),
            Height = Height,
            FactoryHeight = FactoryHeight,
        };

    public IReadOnlyList<Station<LoopSounding>> Read(Job job, IReadOnlyList<Source> files, SheetSettings sheets)
    {
        if (Coils.Length > 1 && Coils.Length != files.Count)
        {
            throw Refusal.Argument(Say("coils-per-file"));
        }

        LoopReadOptions options = ToOptions() with
        {
            Sheet = sheets.Sheet,
            Encoding = sheets.Encoding,
            DecimalMark = sheets.Decimal,
        };
        IReadOnlyList<Station<LoopSounding>> stations =
            Coils.Length <= 1
                ? job.ReadLoops(files, options)
                :
                [
                    .. files
                        .Zip(Coils, (file, coils) => job.ReadLoops([file], options with { Orientation = coils }))
                        .SelectMany(some => some),
                ];
        if (Merge is not { } reach)
        {
            return stations;
        }

        bool isOneFile = files.Count < 2 && stations.Origin().File is not null;
        return isOneFile ? throw Request.Idle("merge", Say("needs-several-files")) : job.Merge(stations, reach);
    }

    public IReadOnlyList<Station<LoopSounding>> Excluding(IReadOnlyList<Station<LoopSounding>> stations) =>
        ExcludeFrequency.ApplyTo(stations, Selection.WithoutFrequency);
}
