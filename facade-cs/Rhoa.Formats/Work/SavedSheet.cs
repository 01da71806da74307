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
public sealed record SavedSheet(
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
    /// <summary>The <see cref="Error"/> as data. Where there is one, those words are made from it.</summary>
    public Statement? Refusal { get; init; }

    /// <summary>Likewise the <see cref="Failures"/>.</summary>
    public Statement[]? Refusals { get; init; }

    /// <summary>The sheet with its error and its failures in the words of a front end.</summary>
    public SavedSheet Worded(Wording wording) =>
        this with
        {
            Error = Refusal is null ? Error : wording.Of(Refusal),
            Failures = Refusals?.Select(wording.Of).ToArray() ?? Failures,
        };

    internal FileContent AddTo(FileContent content)
    {
        content.Soundings.AddRange(WorkFile.Each(Soundings, "soundings", saved => saved.ToSounding()));
        content.SavedOptions.AddRange(WorkFile.Each(Soundings, "soundings", saved => saved.ToOptions()));
        content.Layouts.AddRange(
            WorkFile.Each(Tables ?? [], "tables", table => new TableLayout(
                Say("saved-source", ("sheet", Name), ("source", table.SourceStatement)),
                [
                    .. WorkFile.Each(table.Columns, "columns", column => new ColumnLayout(
                        column.Header,
                        column.Role,
                        column.MeaningStatement,
                        [.. WorkFile.Each(column.FirstValues, "firstValues", value => value)]
                    )),
                ],
                table.MethodStatement,
                table.Sheet
            ))
        );
        Statement InSheet(Statement statement) => statement.At(new() { Sheet = Name });
        content.Notices.AddRange(
            WorkFile.Each(Notices ?? [], "notices", notice => notice with { Statement = InSheet(notice.Statement) })
        );
        content.Failures.AddRange(
            Refusals is null
                ? WorkFile.Each(Failures ?? [], "failures", text => InSheet(Statement.Verbatim(text)))
                : WorkFile.Each(Refusals, "refusals", InSheet)
        );
        if (
            (
                Unread ? Say("saved-unread")
                : Error is null ? null
                : Refusal ?? Statement.Verbatim(Error)
            ) is
            { } why
        )
        {
            content.Failures.Add(
                Say(
                    Soundings.Length > 0 ? "sheet-not-read-again" : "sheet-not-read",
                    ("sheet", Name),
                    ("reason", why with { Place = why.Place with { File = null } })
                )
            );
            content.Notices.Add(new(NoticeKind.LeftOut, content.Failures[^1]));
        }

        return content;
    }
}

/// <summary>The <see cref="ReadOptions"/> that the workbench offers.</summary>
public sealed record SavedReadOptions(
    ArrayKind? Array = null,
    ColumnRole[]? Columns = null,
    string? Sheet = null,
    string? LengthUnit = null,
    char? DecimalMark = null
)
{
    /// <inheritdoc cref="ReadOptions.Encoding"/>
    public string? Encoding { get; init; }

    /// <summary>The same, for a reader.</summary>
    public ReadOptions ToOptions() =>
        new()
        {
            Array = Array,
            Columns = [.. Columns ?? []],
            Sheet = Sheet,
            LengthUnit = LengthUnit,
            DecimalMark = DecimalMark,
            Encoding = Encoding,
        };
}
