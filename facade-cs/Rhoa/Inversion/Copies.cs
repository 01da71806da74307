namespace Rhoa;

/// <summary>The readings that a fit uses. A row that was pasted twice would pass for a second measurement, so copies count once.</summary>
internal sealed class Copies<T>
{
    /// <param name="readings">All of them.</param>
    /// <param name="content">What makes two the same, or null for one that is excluded.</param>
    public Copies(IReadOnlyList<T> readings, Func<T, int, object?> content)
    {
        Dictionary<object, int> seen = [];
        DatumOf =
        [
            .. readings.Select(
                (reading, i) =>
                    content(reading, i) is not { } key ? -1
                    : seen.TryAdd(key, seen.Count) ? seen.Count - 1
                    : seen[key]
            ),
        ];
        Originals = [.. Enumerable.Range(0, readings.Count).Where(i => DatumOf[i] >= 0).DistinctBy(i => DatumOf[i])];
    }

    /// <summary>For each reading, its place among the <see cref="Originals"/>, or −1 if it is excluded.</summary>
    public int[] DatumOf { get; }

    /// <summary>The index of each reading that is neither excluded nor a copy.</summary>
    public int[] Originals { get; }

    public IEnumerable<Notice> Notices =>
        DatumOf.Count(datum => datum >= 0) - Originals.Length is > 0 and var count
            ? [new(NoticeKind.LeftOut, Say("copies-count-once", ("copies", count)))]
            : [];
}
