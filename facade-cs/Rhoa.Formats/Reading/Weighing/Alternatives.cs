namespace Rhoa.Formats.Weighing;

/// <summary>Another way to understand a file than the literal one.</summary>
/// <param name="Value">What it makes of the file.</param>
/// <param name="Standing">How it stands up against physics and against the rest of the file.</param>
/// <param name="Taken">What the user is told if it is taken.</param>
internal sealed record Rival<T>(T Value, Plausibility Standing, Statement Taken);

/// <summary>The rule by which every reader settles a doubt.</summary>
internal static class Alternatives
{
    /// <summary>
    /// The rival to take, or null if the literal reading stays. That stays if nothing speaks against it, or no rival survives.
    /// A sole survivor is taken, with a notice. Where several survive, the file is refused.
    /// </summary>
    /// <param name="literal">How the literal reading stands.</param>
    /// <param name="rivals">Are looked at only if that is in doubt.</param>
    /// <param name="notices">Is told of a rival that is taken.</param>
    /// <param name="refusal">Names the doubt, and the option that settles it.</param>
    public static Rival<T>? Weigh<T>(
        Plausibility literal,
        IEnumerable<Rival<T>> rivals,
        List<Notice> notices,
        Func<FieldFileException> refusal
    )
    {
        Rival<T>[] survivors =
            literal == Plausibility.Plausible
                ? []
                : [.. rivals.Where(rival => rival.Standing != Plausibility.Impossible)];
        if (survivors is not [var first, .. var others])
        {
            return null;
        }

        notices.Insert(
            0,
            others.Length == 0 && literal == Plausibility.Impossible
                ? new(NoticeKind.Assumption, first.Taken)
                : throw refusal()
        );
        return first;
    }

    public static Plausibility If(bool holds) => holds ? Plausibility.Plausible : Plausibility.Impossible;
}
