namespace Rhoa.Documents.Paging;

/// <summary>
/// Fills pages with strips. A figure that does not fit is made a little smaller, or waits for the next page while the text
/// goes on, so that few pages are left half empty.
/// </summary>
internal sealed class Pagination(bool figuresWait)
{
    /// <summary>A figure's letters are still legible at this share of their size.</summary>
    private const float LeastShare = 0.8f;

    /// <summary>In points: a caption does not shrink with its figure, and Word's lines may fall a little lower.</summary>
    private const float Slack = 16;

    private readonly List<List<(float Top, Strip Strip)>> pages =
    [
        [],
    ];
    private readonly Queue<Strip> waiting = [];
    private float used;

    public static List<List<(float Top, Strip Strip)>> Of(IEnumerable<Strip> strips, bool figuresWait)
    {
        Pagination pagination = new(figuresWait);
        List<Strip> together = [];
        foreach (Strip strip in strips)
        {
            together.Add(strip);
            if (!strip.KeepsWithNext)
            {
                pagination.Add([.. together]);
                together.Clear();
            }
        }

        pagination.Flush();
        together.ForEach(pagination.Place);
        return pagination.pages;
    }

    private void Add(Strip[] group)
    {
        // One figure may pass a heading. More would drift away from their text.
        if (group[0].Anchor is not null && waiting.Count > 1)
        {
            Flush();
        }

        if (group[0].StartsPage && used > 0)
        {
            NewPage();
        }

        if (waiting.Count > 0 && group is [_, .., { Scaled: not null }])
        {
            Flush();
        }

        if (figuresWait && group is [{ Scaled: not null } figure] && (waiting.Count > 0 || Fitted(group) is null))
        {
            waiting.Enqueue(figure);
            return;
        }

        while (used > 0 && Fitted(group) is null)
        {
            NewPage();
        }

        Array.ForEach(Fitted(group) ?? group, Place);
    }

    /// <summary>The group as it fits the rest of the page, or null.</summary>
    private Strip[]? Fitted(Strip[] group)
    {
        float over = used + group.Sum(strip => strip.Before + strip.Height) - Paper.TextHeight;
        if (over <= 0)
        {
            return group;
        }

        float share = 1 - ((over + Slack) / group[^1].Height);
        return group[^1].Scaled is { } scaled && share >= LeastShare ? [.. group[..^1], scaled(share)] : null;
    }

    private void Flush()
    {
        while (waiting.Count > 0)
        {
            NewPage();
        }
    }

    private void NewPage()
    {
        pages.Add([]);
        used = 0;
        while (
            waiting.TryPeek(out Strip? figure) && (Fitted([figure]) ?? (used == 0 ? [figure] : null)) is [var fitted]
        )
        {
            waiting.Dequeue();
            Place(fitted);
        }
    }

    private void Place(Strip strip)
    {
        if (used > 0 && used + strip.Height > Paper.TextHeight + 1)
        {
            pages.Add([]);
            used = 0;
        }

        if (strip.Repeats is { } header && !pages[^1].Exists(placed => ReferenceEquals(placed.Strip, header)))
        {
            Place(header);
        }

        used += used > 0 ? strip.Before : 0;
        pages[^1].Add((used, strip));
        used += strip.Height;
    }
}
