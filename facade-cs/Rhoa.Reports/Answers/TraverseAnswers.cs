namespace Rhoa.Reports;

/// <summary>What some traverses answer, as data.</summary>
internal static class TraverseAnswers
{
    /// <summary>Where to sound first, how many lows there are, and the main caveat if there is one.</summary>
    public static IReadOnlyList<Statement> Lead(IReadOnlyList<MappedTraverse> lines)
    {
        RankedLow[] lows = [.. RankedLow.Of(lines)];
        RankedLow? first = lows.FirstOrDefault(one => one.Low.StandsOut) ?? lows.FirstOrDefault();
        Statement answer = first is null
            ? Say("no-low")
            : Say(
                first.Low.StandsOut ? "strongest-low" : "lows-within-scatter",
                ("label", first.Label),
                ("x", first.Low.X),
                ("name", first.Line.Traverse.Name),
                ("contrast", first.Low.Contrast),
                ("width", first.Low.Width)
            );
        Statement count = Say(
            "lows-counted",
            ("lows", lows.Length),
            ("clear", lows.Count(one => one.Low.StandsOut)),
            ("lines", lines.Count),
            ("readings", lines.Sum(line => line.Traverse.Points.Length))
        );
        Statement? doubt = first is { Low.Readings: 1 }
            ? Say("low-of-one-reading", ("label", first.Label))
            : lines
                .SelectMany(
                    line => line.Traverse.Notices,
                    (line, notice) => notice.Statement.At(new() { Station = line.Traverse.Name })
                )
                .FirstOrDefault();
        return doubt is null ? [answer, count] : [answer, count, Say("gravest-doubt", ("doubt", doubt))];
    }
}
