namespace Rhoa.Formats.Work;

/// <summary>One source of a work: a file, or cells that were pasted or typed.</summary>
/// <param name="Name">The file's name, without its folder.</param>
/// <param name="Soundings">What it gave when it was last read without an error.</param>
/// <param name="Content">The file's bytes, kept so that its columns can be corrected later.</param>
/// <param name="Text">In place of those, cells with tabs between them.</param>
/// <param name="Options">The user's corrections to how it is read.</param>
/// <param name="Tables">How its tables were understood.</param>
/// <param name="Notices">What concerns it as a whole.</param>
/// <param name="Error">Why it cannot be read as it now stands.</param>
/// <param name="Unclear">The table that the error is about.</param>
/// <param name="Unread">Whether its cells or options have changed since it was last read.</param>
/// <param name="Failures">Why each of its stations that has no usable reading has none.</param>
internal sealed record SavedSheet(
    string Name,
    SavedSounding[] Soundings,
    byte[]? Content = null,
    string? Text = null,
    SavedReadOptions? Options = null,
    TableLayout[]? Tables = null,
    Notice[]? Notices = null,
    string? Error = null,
    TableLayout? Unclear = null,
    bool Unread = false,
    string[]? Failures = null
)
{
    public FileContent AddTo(FileContent content)
    {
        content.Soundings.AddRange(WorkFile.Each(Soundings, "sounding", saved => saved.ToSounding()));
        content.SavedOptions.AddRange(WorkFile.Each(Soundings, "sounding", saved => saved.ToOptions()));
        content.Layouts.AddRange(
            WorkFile.Each(Tables ?? [], "table", table => new TableLayout(
                $"{Name}, {table.Source}",
                [
                    .. WorkFile.Each(table.Columns, "column", column => new ColumnLayout(
                        column.Header,
                        column.Role,
                        column.Meaning,
                        [.. WorkFile.Each(column.FirstValues, "value", value => value)]
                    )),
                ],
                table.Method,
                table.Sheet
            ))
        );
        content.Notices.AddRange(
            WorkFile.Each(Notices ?? [], "notice", notice => notice with { Message = $"{Name}: {notice}" })
        );
        content.Failures.AddRange(WorkFile.Each(Failures ?? [], "failure", failure => $"{Name}: {failure}"));
        if (Error is not null || Unread)
        {
            string why = Unread ? "it was saved before it was read again. Open the work with `rhoa serve`." : Error!;
            string earlier = Soundings.Length > 0 ? " Its soundings are from before its last change." : "";
            content.Notices.Add(new(NoticeKind.LeftOut, $"{Name} could not be read: {why}{earlier}"));
            content.Failures.Add(content.Notices[^1].Message);
        }

        return content;
    }
}

/// <summary>The <see cref="ReadOptions"/> that the workbench offers.</summary>
internal sealed record SavedReadOptions(
    ArrayKind? Array = null,
    ColumnRole[]? Columns = null,
    string? Sheet = null,
    string? LengthUnit = null,
    char? DecimalMark = null
)
{
    public ReadOptions ToOptions() =>
        new()
        {
            Array = Array,
            Columns = [.. Columns ?? []],
            Sheet = Sheet,
            LengthUnit = LengthUnit,
            DecimalMark = DecimalMark,
        };
}
