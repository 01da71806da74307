using System.Collections.Immutable;
using Rhoa.Core.Inversion;
using Rhoa.Core.Section;

namespace Rhoa;

/// <summary>
/// Poses a profile and what else is known of it to the core, and has the answer made a section. The core is not told of
/// excluded readings, so they have no say in its mesh or its fit.
/// </summary>
internal sealed class SectionInversion
{
    /// <summary>Of all the memory, what the large matrices may take.</summary>
    private const double MemoryShare = 0.7;

    private readonly Profile profile;
    private readonly SectionOptions options;
    private readonly GroundLine ground;
    private readonly List<Notice> notices = [];

    /// <summary>The indices of the readings that are not excluded.</summary>
    private readonly int[] kept;
    private readonly LineData measured;
    private readonly SectionLogs logs;

    public SectionInversion(Profile profile, SectionOptions options)
    {
        Guard.That(options is not { Quick: true, Target: not null }, Say("target-needs-ranges"), nameof(options));
        (this.profile, this.options) = (profile, options);
        ground = profile.Surface ?? GroundLine.FromHorizontal([(0, 0), (1, 0)]);
        kept = [.. Enumerable.Range(0, profile.Readings.Length).Where(i => !profile.Readings[i].IsExcluded)];
        Guard.That(kept.Length >= CellFitting.FewestReadings, TooFew, nameof(profile));
        Reading[] readings = Array.ConvertAll(kept, i => profile.Readings[i]);
        ElectrodeArray[] arrays = Array.ConvertAll(readings, reading => profile.AlongGround(reading.Array));
        Line line = SectionLine.Of(
            SectionLine.WithPolesInLine(arrays, notices),
            profile.Surface,
            profile.Water,
            notices
        );
        Guard.That(
            LineModule.last(line) - LineModule.first(line) >= LineModule.gap(line),
            Say("section-one-hole"),
            nameof(profile)
        );
        SectionWater.Check(profile, line, ground);
        bool isCharged = readings.Any(reading => reading.ApparentChargeability is not (null or 0));
        measured = new(
            line,
            Array.ConvertAll(kept, profile.ApparentAlongGround),
            [.. readings.Select(reading => (options.ErrorPercent ?? reading.ErrorPercent ?? 0) / 100)],
            options.ErrorPercent is not null,
            isCharged ? [.. readings.Select(reading => reading.ApparentChargeability ?? double.NaN)] : [],
            [.. readings.Select(reading => reading.ChargeabilityError ?? double.NaN)],
            [.. readings.Select(reading => reading.Decay.ToArray())]
        );
        RequireOneSurvey();
        RequireBoundariesOnLine();
        logs = new(profile, ground, line, options.Target, notices);
        foreach (Borehole hole in options.Boreholes)
        {
            logs.Place(hole);
        }
    }

    private static Statement TooFew => Say("section-too-few-readings", ("least", CellFitting.FewestReadings));

    public ResistivitySection Run(IProgress<double>? progress, CancellationToken cancellationToken)
    {
        Host host = LayeredInversion.HostOf(progress, cancellationToken);
        CheckHeldWater(HostModule.between(0, 0, host));
        if (logs.CanContradict)
        {
            ImagingResult alone = Invert(measured, [], [], hasRanges: true, HostModule.between(0, 0.5, host));
            if (alone.Resistivity.Judgement.IsPassed)
            {
                logs.Compare(alone, TopsOf(alone));
            }

            host = HostModule.between(0.5, 1, host);
        }

        ImagingResult found = Invert(measured, logs.Contacts, logs.Resistivities, !options.Quick, host);
        ResistivitySection section = new SectionFindings(profile, options, ground, kept, found).ToSection(
            TopsOf(found),
            logs.Placed,
            notices,
            host
        );
        progress?.Report(1);
        return section;
    }

    private static void Reserve(double bytes)
    {
        double room = MemoryShare * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes > room)
        {
            throw Refusal.NotSupported(Say("section-too-large", ("needed", bytes / 1e9), ("room", room / 1e9)));
        }
    }

    /// <summary>The ground makes up for water that is held wrongly, as at its conductivity. Only a fit that leaves it free can tell.</summary>
    private void CheckHeldWater(Host host)
    {
        if (profile.Water is not { Resistivity: { } held } water)
        {
            return;
        }

        Line free = new(
            measured.Line.Ground,
            new((water with { Resistivity = null }).Core),
            measured.Line.Electrodes,
            measured.Line.Readings
        );
        ImagingResult found = Invert(
            new(free, measured.Apparent, measured.Errors, measured.AreErrorsExact, [], [], []),
            [],
            [],
            hasRanges: false,
            host
        );
        notices.AddRange(
            found.Resistivity.Judgement.IsPassed ? SectionWater.Doubt(held, SectionFindings.WaterOf(found).Value) : []
        );
    }

    private void RequireOneSurvey()
    {
        int[] earlier = options.Keep.Contains(ReadingVerdict.Repeated)
            ? []
            : Cleaning.otherSurvey(measured.Line, measured.Apparent);
        Place rows = new() { Rows = [.. earlier.Select(k => profile.Readings[kept[k]].Row).OfType<int>()] };
        Guard.That(
            earlier.Length == 0,
            Say("section-two-surveys", ("count", earlier.Length)).At(rows),
            nameof(profile)
        );
    }

    private void RequireBoundariesOnLine()
    {
        (double first, double last) = (
            ground.At(LineModule.first(measured.Line)).X,
            ground.At(LineModule.last(measured.Line)).X
        );
        double floor = options.Boundaries.IsEmpty ? 0 : Cells.under(measured.Line).Floor;
        foreach (ImmutableArray<(double X, double Depth)> points in options.Boundaries)
        {
            (double from, double to) = (points.Min(point => point.X), points.Max(point => point.X));
            Guard.That(
                to > first && from < last,
                Say("boundary-misses-line", ("from", from), ("to", to), ("first", first), ("last", last)),
                nameof(options)
            );
            double top = points.Min(point => point.Depth);
            Guard.That(top < floor, Say("boundary-below-section", ("depth", top), ("floor", floor)), nameof(options));
        }
    }

    private ImagingResult Invert(
        LineData data,
        IEnumerable<Contact> contacts,
        IEnumerable<Logged> logged,
        bool hasRanges,
        Host host
    )
    {
        ImagingOptions wanted = new(
            (k, state) =>
                options.Keep.Contains((ReadingVerdict)state)
                || (profile.Readings[kept[k]].Row is { } row && options.KeepRows.Contains(row)),
            [
                .. options
                    .Boundaries.Select(points => points.OrderBy(point => point.X))
                    .Select(points => new Contact(
                        [.. points.Select(point => ground.DistanceAt(point.X))],
                        [.. points.Select(point => point.Depth)]
                    )),
                .. contacts,
            ],
            [.. logged],
            options.Blocky,
            hasRanges,
            options.Dense ? Solver.Dense : Solver.Banded,
            ImageSettingsModule.standard,
            Reserve
        );
        return Imaging.invert(data, wanted, host)?.Value ?? throw Refusal.Argument(TooFew, nameof(profile));
    }

    private Top[] TopsOf(ImagingResult found) =>
        options.Target is null || !found.Resistivity.Visibility.Any(seen => seen >= Visibility.Seen)
            ? []
            : Tops.along(
                ImageSettingsModule.standard,
                found.Grid,
                options.Target.Core,
                found.Resistivity.Members,
                found.Resistivity.Visibility
            );
}
