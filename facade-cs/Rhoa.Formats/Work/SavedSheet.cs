using System.Text.Json.Nodes;

namespace Rhoa.Formats.Work;

/// <summary>One source of a work: a file, or cells that were pasted or typed.</summary>
/// <param name="Name">The file's name, without its folder.</param>
/// <param name="Soundings">What it gave when it was last read without an error.</param>
/// <param name="Content">The file's bytes, kept so that its columns can be corrected later.</param>
/// <param name="Text">In place of those, cells with tabs between them.</param>
/// <param name="Options">The options that say how it is read.</param>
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
    JsonObject? Options = null,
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

    /// <summary>Stays the same for as long as it is in the work.</summary>
    public string? Id { get; init; }

    /// <summary>Soundings that the user removed, or edited and then hid by a correction. They return with their edits.</summary>
    public SavedSounding[]? Aside { get; init; }

    /// <summary>All the worksheets that were ever seen in it.</summary>
    public string[]? Worksheets { get; init; }

    /// <inheritdoc cref="FieldFile.RodDepth"/>
    public double? RodDepth { get; init; }

    /// <summary>Its profiles, in place of soundings: the name and the options of each. Their readings stay in the source.</summary>
    public JsonObject[]? Lines { get; init; }

    /// <summary>Whether it holds loop readings, which likewise stay in the source.</summary>
    public bool? HasLoops { get; init; }

    /// <summary>At how many stations.</summary>
    public int? LoopCount { get; init; }

    [System.Text.Json.Serialization.JsonIgnore]
    public FileKind Kind =>
        Lines is not null ? FileKind.Profiles
        : HasLoops == true ? FileKind.Loops
        : FileKind.Soundings;

    /// <summary>Its bytes, to be read.</summary>
    public Source ToSource() => new(Content ?? System.Text.Encoding.UTF8.GetBytes(Text ?? ""), Name);

    /// <summary>The sheet with its error and its failures in the words of a front end.</summary>
    public SavedSheet Worded(Wording wording) =>
        this with
        {
            Error = Refusal is null ? Error : wording.Of(Refusal),
            Failures = Refusals?.Select(wording.Of).ToArray() ?? Failures,
        };

    internal FileContent AddTo(FileContent content)
    {
        if (Kind != FileKind.Soundings)
        {
            return content;
        }

        content.RodDepth ??= RodDepth;
        content.Soundings.AddRange(WorkFile.Each(Soundings, "soundings", saved => saved.ToSounding()));
        WorkFile.Each(Soundings, "soundings", saved => saved.ToOptions());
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
