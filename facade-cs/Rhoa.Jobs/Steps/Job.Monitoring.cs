using Rhoa.Formats;

namespace Rhoa.Jobs;

public sealed partial class Job
{
    /// <summary>
    /// The series and the covariates in the files of one station. Those of one name are joined. So are those that only their
    /// files name, unless they read the same array at the same times, as two directions do.
    /// </summary>
    /// <exception cref="FieldFileException">There is no series.</exception>
    public (IReadOnlyList<Station<Sounding>> Series, IReadOnlyList<Covariate> Covariates) ReadLog(
        IEnumerable<Source> sources,
        ReadOptions? options = null
    )
    {
        List<FieldFile> read = ReadEach<FieldFile>(sources, source =>
            [Read(source, (options ?? new()) with { IsSeries = true })]
        );
        Station<Sounding>[] parts =
        [
            .. read.Where(file => !file.Soundings.IsEmpty || read.TrueForAll(other => other.Soundings.IsEmpty))
                .SelectMany(Soundings),
        ];
        Station<Sounding>[] unnamed = Array.FindAll(parts, part =>
            part.Name == Path.GetFileNameWithoutExtension(part.Place.File)
        );
        bool areApart = unnamed.Length > 1 && Overlap(unnamed);
        Station<Sounding> Joined(Station<Sounding>[] same) =>
            same.Length == 1
                ? same[0]
                : new(
                    same[0].Name,
                    same[0].Data with
                    {
                        Readings = [.. same.SelectMany(part => part.Data.Readings)],
                        Notices =
                        [
                            .. same.SelectMany(
                                    part => part.Data.Notices,
                                    (part, notice) =>
                                        notice.Row is null
                                            ? notice
                                            : notice with
                                            {
                                                Statement = notice.Statement.At(part.Place),
                                            }
                                )
                                .Distinct(),
                        ],
                    },
                    same.Origin()
                );
        return (
            [
                .. parts.GroupBy(
                    part => !areApart && unnamed.Contains(part) ? "" : part.Name,
                    (_, same) => Joined([.. same]),
                    StringComparer.OrdinalIgnoreCase
                ),
            ],
            [
                .. read.SelectMany(file => file.Covariates)
                    .GroupBy(
                        covariate => (covariate.Name, covariate.Kind),
                        (key, same) =>
                            new Covariate(key.Name, key.Kind, same.SelectMany(one => one.Times.Zip(one.Values)))
                    ),
            ]
        );
    }

    /// <summary>Follows each series of a station through time. Those that cannot be followed count as failures.</summary>
    public StationHistory Follow(
        IReadOnlyList<Station<Sounding>> series,
        LayeredEarth? earth = null,
        MonitoringOptions? options = null,
        Corrections? corrections = null
    )
    {
        IEnumerable<Sounding> corrected = series.Select(one => corrections?.Apply(one.Data, Cancellation) ?? one.Data);
        StationHistory history = Once(series.Origin(), progress => new StationHistory(
            corrected,
            earth,
            options,
            progress,
            Cancellation
        ));
        history.Failures.ToList().ForEach(Fail);
        foreach (StationChanges failed in history.Series.Where(one => !one.Verdict.IsPassed))
        {
            Fail(
                failed
                    .Verdict.Failure!.At(new() { Station = history.Series.Length > 1 ? failed.Name : null })
                    .At(series.Origin())
            );
        }

        return history;
    }

    /// <summary>Files of successive years may share a day or two, or the very same readings.</summary>
    private static bool Overlap(Station<Sounding>[] parts) =>
        parts.Any(part =>
            part.Data.Readings is var own
            && (own.Min(reading => reading.Time), own.Max(reading => reading.Time)) is var (first, last)
            && own.Select(reading => reading.Array).ToHashSet() is var arrays
            && own.Select(reading => (reading.Time, reading.ApparentResistivity)).ToHashSet() is var known
            && parts.Any(other =>
                10
                    * other.Data.Readings.Count(reading =>
                        reading.Time >= first
                        && reading.Time <= last
                        && arrays.Contains(reading.Array)
                        && !known.Contains((reading.Time, reading.ApparentResistivity))
                    )
                > 3 * other.Data.Readings.Length
            )
        );
}
