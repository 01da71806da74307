using Rhoa.Formats.Cells;
using Rhoa.Formats.Profiles;
using Rhoa.Formats.Tables;
using Rhoa.Formats.Weighing;

namespace Rhoa.Formats.Soundings;

/// <summary>The last step of reading: from a table whose columns have roles to its soundings.</summary>
internal sealed class TableReader
{
    private readonly Table table;
    private readonly ReadOptions options;
    private readonly ArrayKind? array;
    private readonly Channel[] channels;
    private readonly RowGeometry geometry;
    private readonly Column? station;
    private readonly Dates? dates;
    private readonly Column[] directions;
    private readonly ProbeDepths? probes;

    private TableReader(Table table, ReadOptions options)
    {
        (this.table, this.options, array) = (table, options, TableWeighing.Settle(table, options));
        ColumnUnits.RefuseMultipliers(table);
        ListedElectrodes? electrodes = null;
        if (table.Find(ColumnRole.Xa) is not null && table.Find(ColumnRole.Xm) is not null)
        {
            electrodes = new(table, options, array);
        }
        else
        {
            Numbering.RefuseIfGiven(options);
        }

        channels = Channels.Of(table, !options.Columns.IsEmpty);
        (geometry, dates) = (
            new(table, array, channels[0].HalfMn, electrodes, options.SeriesArray),
            LogColumns.DatesOf(table, options)
        );
        station = table.Find(ColumnRole.Station);
        directions =
            options.IsSeries || electrodes is null
                ? LogColumns.Names(table, station, options.IsSeries, row => geometry.At(row, out _, out _))
                : [];
        if (table.Find(ColumnRole.Burial) is { } burial)
        {
            table.Assume(Say("burial-from-column", ("column", burial.Title)));
        }

        probes = ProbeDepths.Of(table, geometry.Key);
    }

    /// <summary>Adds what a table holds to <paramref name="content"/>. <paramref name="fallbackName"/> is for a sounding that nothing else names.</summary>
    public static void Read(Table table, ReadOptions options, FileContent content, string fallbackName)
    {
        if (!options.IsSeries || !LogColumns.HoldsOnlyWeather(table, options, content))
        {
            new TableReader(table, options).Read(content, fallbackName);
        }
    }

    private void Read(FileContent content, string fallbackName)
    {
        if (geometry.Electrodes is { } electrodes && !options.IsSeries && PositionTable.IsProfile(table, geometry))
        {
            foreach (Channel channel in channels)
            {
                content.Profiles.AddRange(
                    Gather([channel], content, keepsNegative: true)
                        .Where(rows => rows.Readings.Count > 0)
                        .SelectMany(rows =>
                            PositionTable.Profiles(
                                table,
                                channel,
                                rows,
                                electrodes,
                                rows.Name ?? channel.Name ?? fallbackName,
                                options
                            )
                        )
                );
            }

            content.Layouts.Add(
                content.Profiles.Count > 0 ? Layout(isProfile: true) : throw table.Unclear(Say("profile-unusable"))
            );
            return;
        }

        RequireOnePlace();

        // Columns that each have an MN of their own are the segments of one sounding.
        Channel[][] soundings = channels.All(channel => channel.HalfMn is not null)
            ? [channels]
            : [.. channels.Select(channel => new[] { channel })];
        (Channel Channel, List<StationRows> Stations)[] gathered =
        [
            .. soundings.Select(segments =>
                (segments.Length > 1 ? segments[0] with { Name = null } : segments[0], Gather(segments, content))
            ),
        ];

        int before = content.Soundings.Count;
        List<Notice> unusable = [];
        foreach ((Channel channel, List<StationRows> stations) in gathered)
        {
            foreach (StationRows rows in stations)
            {
                string name = string.Join(' ', new[] { rows.Name, channel.Name }.OfType<string>())
                    is { Length: > 0 } joined
                    ? joined
                    : table.Name ?? Title() ?? fallbackName;
                if (rows.Readings.Count > 0)
                {
                    content.Soundings.AddRange(Soundings(name, channel, rows));
                }
                else if (rows.Notices.ToNotices().FirstOrDefault() is { } why)
                {
                    unusable.Add(new(NoticeKind.LeftOut, rows.Notices.NothingUsable(name)) { Row = why.Row });
                }
            }
        }

        if (content.Soundings.Count == before)
        {
            throw table.Unclear(unusable is [var first, ..] ? first.Statement : Say("no-rows-below-header"));
        }

        content.AssumesMetres |= table.UnitOf(geometry.Key) is null;
        if (options.IsSeries)
        {
            content.Covariates.AddRange(LogColumns.Covariates(table, dates!));
        }
        content.Notices.AddRange(unusable);
        content.Failures.AddRange(unusable.Select(notice => notice.Statement));
        content.Layouts.Add(Layout(isProfile: false));
    }

    /// <summary>An array that keeps its size while a column of positions changes was moved along a line, and is no sounding.</summary>
    private void RequireOnePlace()
    {
        Column? place = table.Find(ColumnRole.X) ?? table.Named("distance");
        if (place is null || options.IsSeries || !options.Columns.IsEmpty || station is not null)
        {
            return;
        }

        int moves = table
            .Sample.Zip(table.Sample.Skip(1))
            .Count(rows =>
                geometry.Key.Number(rows.First) == geometry.Key.Number(rows.Second)
                && place.Number(rows.First) - place.Number(rows.Second) is not (null or 0)
            );
        if (moves > 2 && 2 * moves > table.Sample.Length)
        {
            throw table.Unclear(Say("array-moves", ("column", place.Title)));
        }
    }

    /// <summary>Undoes the apostrophe with which Rhoa and spreadsheets keep a name from being taken for a formula.</summary>
    private static string NameIn(ReadOnlySpan<char> cell) =>
        (cell is ['\'', '=' or '+' or '-' or '@', ..] ? cell[1..] : cell).ToString();

    private string? Title() =>
        table.Preamble.Station
        ?? (
            !table.HasHeader && table.Preamble.Lines is [{ Length: <= 60 } first, ..] && first.Any(char.IsLetter)
                ? first
                : null
        );

    /// <summary>The layout, in which each column has a role only if it has an effect.</summary>
    private TableLayout Layout(bool isProfile)
    {
        ColumnRole[] single = [ColumnRole.Station, ColumnRole.Date, ColumnRole.Time, ColumnRole.Burial];
        ColumnRole[] places = isProfile
            ? []
            : [ColumnRole.X, ColumnRole.Y, ColumnRole.Z, ColumnRole.Longitude, ColumnRole.Latitude];
        Array.ForEach(table.Decay.Columns, column => column.Use = Say("use-window"));
        UnusedColumns.Demote(
            table,
            [
                .. geometry.Electrodes?.Used ?? geometry.Columns,
                .. channels.SelectMany(channel => channel.Columns),
                .. single.Concat(places).Select(table.Find).OfType<Column>(),
            ]
        );
        return table.Layout(
            Say(
                "array-and-values",
                ("array", isProfile ? Say("a-profile") : geometry.Description),
                ("values", channels[0].Description)
            )
        );
    }

    private List<StationRows> Gather(Channel[] segments, FileContent content, bool keepsNegative = false)
    {
        RowReader[] readers =
        [
            .. segments.Select(channel => new RowReader(
                table,
                channel,
                channel.HalfMn is null ? geometry : new(table, array, channel.HalfMn, geometry.Electrodes, null)
            )
            {
                KeepsNegative = keepsNegative,
            }),
        ];
        Column[] used = [.. geometry.Columns, .. segments.SelectMany(channel => channel.Measured)];
        OrderedDictionary<string, StationRows> stations = [];
        Column[] naming = [.. station is null ? [] : new[] { station }, .. directions];
        (StationRows? current, string[] parts) = (null, [.. naming.Select(_ => "")]);
        for (int row = table.First; row < table.End; row++)
        {
            if (!IsReading(row, used))
            {
                continue;
            }

            // A blank name repeats the one above.
            for (int k = 0; k < naming.Length; k++)
            {
                if (naming[k].Text(row) is { IsEmpty: false } text && !text.SequenceEqual(parts[k]))
                {
                    (parts[k], current) = (text.ToString(), null);
                }
            }

            if (current is null && string.Join(' ', parts).Trim() is var name)
            {
                current = stations.TryGetValue(name, out StationRows? known)
                    ? known
                    : stations[name] = new(name.Length > 0 ? NameIn(name) : null);
            }

            foreach (RowReader reader in readers)
            {
                Reading? read = reader.Read(row, current!.Notices);
                read = read is null || probes is null ? read : probes.Driven(read, row, current);
                if (Dated(read, row, current.Notices) is { } reading)
                {
                    content.Count();
                    current.Readings.Add(reading);
                    current.Rows.Add(row);
                }
            }
        }

        return [.. stations.Values];
    }

    /// <summary>Whether a row is meant as a reading, and is no note, total or closing "0 0".</summary>
    private bool IsReading(int row, Column[] used)
    {
        if (table.IsTotal(row))
        {
            return false;
        }

        if (geometry.Key.Number(row) is { } spacing)
        {
            return spacing != 0 || used.Any(column => column.Number(row) is not (0 or null));
        }

        // Between blanks, a row with one number is kept whole as a line of words.
        ReadOnlySpan<char> first = table.Grid[row, 0];
        return table.Grid.Separator == ' ' && table.Grid.Width(row) == 1
            ? first.IndexOfAny(' ', '\t') is > 0 and var gap
                && (
                    Numbers.IsNumber(first[..gap])
                    || (char.IsAsciiDigit(first[0]) && Numbers.IsNumber(first[gap..].Trim()))
                )
            : (first is not ['#', ..] || first is [.., '!' or '?'] or "#N/A")
                && used.Any(column => column.Number(row) is not null);
    }

    private Reading? Dated(Reading? reading, int row, RowNotices notices)
    {
        if (reading is null || dates is null)
        {
            return reading;
        }

        DateTime? time = dates.At(row);
        if (time is null && options.IsSeries)
        {
            notices.Add(
                NoticeKind.LeftOut,
                table.Grid.RowNumber(row),
                Say("more-dates-unreadable"),
                Say("not-a-date", ("text", table.Find(ColumnRole.Date)!.Text(row).ToString()))
            );
            return null;
        }

        return reading with
        {
            Time = time,
        };
    }

    private IEnumerable<Sounding> Soundings(string name, Channel channel, StationRows rows)
    {
        List<Range> runs = options.IsSeries ? [Range.All] : rows.Runs();
        Notice[] notices = [.. rows.Notices.ToNotices()];
        foreach ((int i, Range run) in runs.Index())
        {
            int row = rows.Rows[run.Start];
            (int from, int to) = (
                i == 0 ? 0 : table.Grid.RowNumber(row),
                i == runs.Count - 1 ? int.MaxValue : table.Grid.RowNumber(rows.Rows[run.End])
            );
            string? date = table.Find(ColumnRole.Date)?.Text(row).ToString() is { Length: > 0 } text
                ? text
                : table.Preamble.Text("date");
            Preamble? titles = i == 0 ? null : new(table.Grid, rows.Rows[run.Start.Value - 1] + 1, row);
            string? title = station is null ? titles?.Station : null;
            Notice[] restart =
                i == 0 || title is not null || dates is not null
                    ? []
                    : [new(NoticeKind.Assumption, Say("spacings-restart").AtRow(from))];
            yield return new(title ?? name, rows.Readings[run])
            {
                Location = channel.Measured[0].Origin?.Location
                    ?? table.LocationAt(row)
                    ?? (titles ?? table.Preamble).Location,
                Date = date,
                Worksheet = table.Grid.Sheet,
                LengthUnit = geometry.Key.Unit is { Dimension: Dimension.Length, Factor: not 1 } unit
                    ? new(unit.Symbol, unit.Factor)
                    : null,
                IsFromResistances = channel.Listed is null,
                ChargeabilityUnit = table.ChargeabilityUnit(channel.Chargeability),
                Notices =
                [
                    .. table.Notices.Distinct(),
                    .. geometry.Electrodes?.SpreadOf(row).Notices ?? [],
                    .. restart,
                    .. runs.Count == 1 ? notices : notices.Where(notice => notice.Row >= from && notice.Row < to),
                ],
            };
        }
    }
}
