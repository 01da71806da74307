using System.Globalization;
using System.Text.RegularExpressions;

namespace Rhoa.Formats.Tables;

/// <summary>Reads a column of dates as people write them. One order of day and month holds for the whole column.</summary>
internal sealed partial class Dates
{
    /// <summary>How the months start. .NET knows other languages only through ICU, which is slow to load and may be missing.</summary>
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

    private static readonly string[] DayFirst = ["d M yyyy", "d M yy"];
    private static readonly string[] MonthFirst = ["M d yyyy", "M d yy"];
    private static readonly string[] Unambiguous = ["yyyy M d", "d MMM yyyy", "d MMM yy", "MMM d yyyy", "MMM d yy"];
    private static readonly DateTimeFormatInfo Format = new()
    {
        Calendar = new GregorianCalendar { TwoDigitYearMax = 2069 },
    };

    private readonly Column date;
    private readonly Column? clock;
    private readonly bool? dayFirst;
    private (string Text, DateTime? Time) last = ("", null);

    public Dates(Table table, Column date, bool? dayFirst)
    {
        (this.date, clock) = (date, table.Find(ColumnRole.Time));
        for (int row = table.First; dayFirst is null && row < table.End; row++)
        {
            if (YearLast().IsMatch(date.Text(row)) && date.Text(row).ToString() is var text)
            {
                (string? dayMonth, string? monthDay) = (ToIso(text, true), ToIso(text, false));
                dayFirst = (dayMonth is null) == (monthDay is null) ? null : monthDay is null;
                AmbiguousRow = dayFirst is not null ? null : AmbiguousRow ?? (dayMonth != monthDay ? row : null);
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
        GroupCollection parts = Parts().Match(text).Groups;
        string[] formats =
            !YearLast().IsMatch(text) ? Unambiguous
            : dayFirst ? DayFirst
            : MonthFirst;
        string date = $"{English(parts[1].Value)} {English(parts[2].Value)} {parts[3].ValueSpan}";
        return DateOnly.TryParseExact(date, formats, Format, DateTimeStyles.None, out DateOnly day)
            ? $"{day:O} {parts[4].ValueSpan}"
            : null;
    }

    private static string? English(string part) =>
        part is [] or [<= '9', ..]
            ? part
            : Array
                .Find(Months, month =>
                    month
                        .Split(' ')
                        .Any(start => Vocabulary.Key(part).StartsWith(Vocabulary.Key(start), StringComparison.Ordinal))
                )
                ?[..3];

    [GeneratedRegex(@"^([0-9]{1,2})[-/.]([0-9]{1,2})[-/.][0-9]{2}")]
    private static partial Regex YearLast();

    /// <summary>The three parts of a date, and the time after them. .NET alone would fill in a missing part from today.</summary>
    [GeneratedRegex(
        @"^(?:((?:19|20)[0-9]{2})([01][0-9])([0-3][0-9])|(?<1>(?>[0-9]+|\p{L}{3,}))(?:[-/., 年]|de )*(?<2>(?>[0-9]+|\p{L}{3,}))(?:[-/., 月]|de )*(?<3>[0-9]+))(?![0-9:])[日T, ]*(?<4>.*)$"
    )]
    private static partial Regex Parts();
}
