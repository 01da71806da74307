using System.Globalization;
using System.Text.RegularExpressions;

namespace Rhoa.Formats.Tables;

/// <summary>Reads a column of dates as people write them. One order of day and month holds for the whole column.</summary>
internal sealed partial class Dates
{
    private static readonly string[] Months =
    [
        "jan ene янв",
        "feb fev фев",
        "mar мар",
        "apr abr avr апр",
        "may mai май мая",
        "jun juin июн",
        "jul juil июл",
        "aug ago aou авг",
        "sep set сен",
        "oct out окт",
        "nov ноя",
        "dec dic dez дек",
    ];

    private readonly Column date;
    private readonly Column? clock;
    private readonly bool? dayFirst;
    private (string Text, DateTime? Time) last = ("", null);

    public Dates(Table table, Column date, bool? dayFirst)
    {
        (this.date, clock) = (date, table.Find(ColumnRole.Time));
        for (int row = table.First; dayFirst is null && row < table.End; row++)
        {
            if (
                date.Text(row) is [_, '/' or '.' or '-', ..] or [_, _, '/' or '.' or '-', ..]
                && YearLast().Match(date.Text(row).ToString()) is { Success: true } match
            )
            {
                (int first, int second) = (Number(match, 1), Number(match, 2));
                dayFirst =
                    first > 12 && second <= 12 ? true
                    : second > 12 && first <= 12 ? false
                    : null;
                AmbiguousRow = dayFirst is not null ? null : AmbiguousRow ?? (first != second ? row : null);
            }
        }

        this.dayFirst = dayFirst;
    }

    /// <summary>The first row whose day and month could be exchanged, if no row settles their order.</summary>
    public int? AmbiguousRow { get; }

    /// <summary>The row's time, or null if it is unreadable or ambiguous. A time with an offset is taken to UTC.</summary>
    public DateTime? At(int row)
    {
        string text = clock is null ? date.Text(row).ToString() : $"{date.Text(row)} {clock.Text(row)}".Trim();
        if (text != last.Text)
        {
            last = (text, AmbiguousRow is null ? Parse(text, dayFirst ?? true) : null);
        }

        return last.Time;
    }

    private static DateTime? Parse(string text, bool dayFirst)
    {
        const DateTimeStyles styles = DateTimeStyles.AdjustToUniversal | DateTimeStyles.AssumeUniversal;
        string? iso = text is [>= '1' and <= '2', _, _, _, '-', _, _, '-', _, _, ..] ? text : ToIso(text, dayFirst);
        if (
            iso is null
            && double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double count)
        )
        {
            // A spreadsheet's days since 1900, or Unix seconds or milliseconds, each within 1954 to 2100.
            return count is > 20_000 and < 73_000 ? DateTime.FromOADate(count)
                : count is > 1e8 and < 4.1e9 ? DateTime.UnixEpoch.AddSeconds(count)
                : count is > 1e11 and < 4.1e12 ? DateTime.UnixEpoch.AddMilliseconds(count)
                : null;
        }

        return DateTime.TryParse(iso, CultureInfo.InvariantCulture, styles, out DateTime time) ? time : null;
    }

    private static string? ToIso(string text, bool dayFirst)
    {
        static string Iso(int year, int month, int day, Group rest) =>
            string.Create(
                CultureInfo.InvariantCulture,
                $"{(year < 100 ? year + (year < 70 ? 2000 : 1900) : year):0000}-{month:00}-{day:00} {rest.Value.TrimStart('T', ' ', ',')}"
            );

        if (YearFirst().Match(text) is { Success: true } ymd)
        {
            return Iso(Number(ymd, 1), Number(ymd, 2), Number(ymd, 3), ymd.Groups[4]);
        }

        if (YearLast().Match(text) is { Success: true } dmy)
        {
            return Iso(Number(dmy, 3), Number(dmy, dayFirst ? 2 : 1), Number(dmy, dayFirst ? 1 : 2), dmy.Groups[4]);
        }

        if (MonthNamed().Match(text) is { Success: true } named)
        {
            string name = Vocabulary.Key(named.Groups["month"].Value);
            int month =
                1
                + Array.FindIndex(Months, spellings =>
                    spellings.Split(' ').Any(start => name.StartsWith(Vocabulary.Key(start), StringComparison.Ordinal))
                );
            return Iso(Number(named, "year"), month, Number(named, "day"), named.Groups["rest"]);
        }

        return null;
    }

    private static int Number(Match match, int group) =>
        int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    private static int Number(Match match, string group) =>
        int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^(?:([0-9]{4})[-/.年]([0-9]{1,2})[-/.月]([0-9]{1,2})日?|(?<1>(?:19|20)[0-9]{2})(?<2>[01][0-9])(?<3>[0-3][0-9]))(?![0-9])(?<4>.*)$"
    )]
    private static partial Regex YearFirst();

    [GeneratedRegex(@"^([0-9]{1,2})[-/.]([0-9]{1,2})[-/.]([0-9]{4}|[0-9]{2})(?![0-9])(.*)$")]
    private static partial Regex YearLast();

    [GeneratedRegex(
        @"^(?:(?<day>[0-9]{1,2})[-. ]*(?:de )?(?<month>\p{L}{3,12})|(?<month>\p{L}{3,12})\.? (?<day>[0-9]{1,2}))[-., ]+(?:de )?(?<year>[0-9]{4}|[0-9]{2})(?![0-9])(?<rest>.*)$"
    )]
    private static partial Regex MonthNamed();
}
