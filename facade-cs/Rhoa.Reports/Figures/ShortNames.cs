using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>Names as labels, where there is little room.</summary>
internal static class ShortNames
{
    /// <summary>Long names lose the words that they all start with, as a meter's stations do their file's name, and then their start.</summary>
    public static string[] Of(IEnumerable<string> names, int most)
    {
        string[] all = [.. names];
        if (all.Length < 2 || all.All(name => name.Length <= most))
        {
            return [.. all.Select(name => Canvas.Shortened(name, 2 * most))];
        }

        int shared = all.Min(name => Math.Min(name.AsSpan().CommonPrefixLength(all[0]), Math.Max(0, name.Length - 1)));
        int cut = all[0].AsSpan(0, shared).LastIndexOfAny(" _-,/") + 1;
        string[] rests = [.. all.Select(name => name[cut..])];
        string[] heads = [.. rests.Select(name => Canvas.Shortened(name, most))];
        return heads.Distinct().Count() == rests.Distinct().Count()
            ? heads
            : [.. rests.Select(name => name.Length > most ? "…" + name[^(most - 1)..] : name)];
    }
}
