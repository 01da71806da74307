using Rhoa.Jobs;

namespace Rhoa.Cli.Options;

/// <summary>Buried electrodes on the command line.</summary>
internal static class BurialOptions
{
    public static void AddTo(RhoaCommand command) =>
        command.Takes("--burial", "LIST", "The electrodes' depth in m: one for all, or four for A, B, M and N.");

    public static void AddFactorTo(RhoaCommand command) =>
        command.Takes(
            "--k",
            "surface|buried",
            "Which geometric factor the sheet's resistivities were made with. Default surface."
        );

    /// <summary>Of A, B, M and N.</summary>
    public static double[]? Depths(Call call) =>
        call.Numbers("--burial") switch
        {
            [] => null,
            [var all] => [all, all, all, all],
            { Length: 4 } depths => depths,
            var depths => throw new UsageException(Say("burial-count", ("count", depths.Length))),
        };

    /// <summary>What --k says, which needs the option that gives the <paramref name="depth"/>.</summary>
    public static ListedFactor Factor(Call call, string depth)
    {
        call.Refuse(!call.Has(depth), Say("goes-with", ("option", depth)), "--k");
        return call.Choice<ListedFactor>("--k") ?? ListedFactor.Surface;
    }

    /// <summary>What --burial and --k do to a sounding.</summary>
    public static Corrections Of(Call call) =>
        new()
        {
            Burial = Depths(call) is [var a, var b, var m, var n] ? (a, b, m, n) : null,
            Listed = Factor(call, "--burial"),
        };
}
