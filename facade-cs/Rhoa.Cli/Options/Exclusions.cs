using System.Globalization;

namespace Rhoa.Cli.Options;

/// <summary>The options that leave readings out of a fit.</summary>
internal static class Exclusions
{
    private delegate bool Match(Sounding sounding, Reading reading);

    public static void AddTo(RhoaCommand command)
    {
        command.Takes("--exclude", "ROWS", "Rows of the file to show but not fit: 7,12-14.");
        command.Takes(
            "--exclude-spacing",
            "LIST",
            "The same by AB/2, or Wenner's a, in m: for sheets where a row is a whole sounding."
        );
    }

    /// <summary>The soundings with those readings marked. An exclusion that matches nothing is a slip, and is refused.</summary>
    public static Sounding[] Applied(Call call, Sounding[] soundings)
    {
        (string Text, Match Matches)[] exclusions =
        [
            .. call.List("--exclude").Select(text => ($"--exclude {text}", InRows(text))),
            .. call.Numbers("--exclude-spacing")
                .Select(spacing => ($"--exclude-spacing {Words.Plain(spacing)}", At(spacing))),
        ];
        foreach ((string text, Match matches) in exclusions)
        {
            if (!soundings.Any(sounding => sounding.Readings.Any(reading => matches(sounding, reading))))
            {
                throw new UsageException($"{text} matches no reading. `rhoa read` lists the readings with their rows.");
            }
        }

        Sounding Marked(Sounding sounding) =>
            sounding with
            {
                Readings =
                [
                    .. sounding.Readings.Select(reading =>
                        exclusions.Any(exclusion => exclusion.Matches(sounding, reading))
                            ? reading with
                            {
                                IsExcluded = true,
                            }
                            : reading
                    ),
                ],
            };
        return exclusions.Length == 0 ? soundings : Array.ConvertAll(soundings, Marked);
    }

    private static Match At(double spacing) =>
        (sounding, reading) => Math.Abs((sounding.Scale.SpacingOf(reading.Array) / spacing) - 1) < 1e-3;

    private static Match InRows(string text) =>
        text.Split('-') is { Length: <= 2 } ends
        && int.TryParse(ends[0], CultureInfo.InvariantCulture, out int first)
        && int.TryParse(ends[^1], CultureInfo.InvariantCulture, out int last)
            ? (_, reading) => reading.Row >= first && reading.Row <= last
            : throw new UsageException(
                $"--exclude: {Words.Quoted(text)} is neither a row's number nor a range such as 12-14."
            );
}
