using Rhoa.Formats.Soundings;
using Rhoa.Formats.Weighing;

namespace Rhoa.Formats.Instruments;

/// <summary>Reads the .Data files of MPT's DAS-1 and ERTLab: keys after #, a list of electrodes by cable, and readings whose columns the keys give.</summary>
internal static class Das1
{
    public static bool Matches(Lines lines) =>
        lines.Peek?.Text.TrimStart() is ['!' or '#', ..]
        && lines
            .Rest()
            .Take(300)
            .Any(line => line.Text.TrimStart().StartsWith("#elec_", StringComparison.OrdinalIgnoreCase));

    public static Statement Read(Lines lines, Listing listing)
    {
        Dictionary<string, double> keys = new(StringComparer.OrdinalIgnoreCase);
        (List<Line> electrodes, List<Line> rows, string heading) = ([], [], "");
        List<Line>? block = null;
        foreach (Line line in lines.Rest())
        {
            if (line.Text.TrimStart() is ['#', .. var key])
            {
                string[] words = key.Split([' ', '\t', '='], StringSplitOptions.RemoveEmptyEntries);
                block =
                    line.Has("#elec_start") ? electrodes
                    : line.Has("#data_start") ? rows
                    : line.Has("_end") ? null
                    : block;
                keys[words.FirstOrDefault("")] = Line.Parse(words.ElementAtOrDefault(1));
            }
            else if (line.Values.Length > 0)
            {
                block?.Add(line);
            }

            heading = block == rows && line.Has("V/I") ? line.Text : heading;
        }

        if (!keys.ContainsKey("data_end"))
        {
            listing.Note(NoticeKind.Inconsistent, Say("end-mark-missing"));
        }

        // Columns count from 1, and -1 is one that the file lacks.
        double Cell(Line line, string key, int usual = -1, int offset = 0) =>
            keys.GetValueOrDefault($"{key}_col", usual) + offset is >= 1 and var column && column <= line.Values.Length
                ? line.Values[(int)column - 1]
                : double.NaN;
        double scale = keys.GetValueOrDefault("SXcale", 1) is > 0 and var stated ? stated : 1;
        Dictionary<(double Cable, double Number), int> numbers = [];
        ElectrodePosition[] own =
        [
            .. from line in electrodes
            let point = (X: Cell(line, "elec_x", 3), Y: Cell(line, "elec_y", 4), Z: Cell(line, "elec_z", 5))
            where
                double.IsFinite(point.X + point.Y + point.Z)
                && numbers.TryAdd((Cell(line, "elec_cable", 1), Cell(line, "elec_id", 2)), numbers.Count + 1)
            select new ElectrodePosition(numbers.Count, scale * point.X, scale * point.Y, scale * point.Z),
        ];
        Numbering numbering = listing.Number(new() { Positions = [.. own] }, []);
        bool listsResistivities = heading.Contains("Appres", StringComparison.OrdinalIgnoreCase);
        foreach (Line line in rows)
        {
            Point? At(char letter) =>
                (Cell(line, $"data_{letter}_cable"), Cell(line, $"data_{letter}_elec")) is var name
                && numbers.TryGetValue(name, out int number)
                    ? numbering.At(number)
                : name.Item2 == 0 ? null
                : throw Refusal.Argument(Say("no-such-electrode", ("number", name.Item2), ("electrodes", own.Length)));
            if (line.Has("*") && double.IsNaN(Cell(line, "data_res")))
            {
                listing.Withhold(line.Number, Say("not-measured"));
                continue;
            }

            listing.Add(line.Number, () => new(
                    At('a'),
                    At('b'),
                    At('m'),
                    At('n'),
                    new()
                    {
                        Resistance = Cell(line, "data_res"),
                        Resistivity = listsResistivities ? Cell(line, "data_res", offset: -1) : double.NaN,
                        Error = Cell(line, "data_std_res") / Cell(line, "data_res"),
                    }
                ));
        }

        string[] unused =
        [
            .. heading
                .Replace("IP Window ", "IP", StringComparison.Ordinal)
                .Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries)
                .SkipWhile(word => word != "V/I")
                .Skip(1)
                .Where(word => word != "Std."),
        ];
        listing.Profile.Notices.AddRange(UnusedColumns.Notice(unused));
        return Say(listsResistivities ? "as-listed" : "from-resistance-and-positions");
    }
}
