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
            var depths => throw new UsageException(
                $"--burial takes one depth for all electrodes, or four for A, B, M and N, not {depths.Length}."
            ),
        };

    /// <summary>What --k says, which needs the option that gives the <paramref name="depth"/>.</summary>
    public static ListedFactor Factor(Call call, string depth)
    {
        call.Refuse(!call.Has(depth), $"goes with {depth}.", "--k");
        return call.Choice<ListedFactor>("--k") ?? ListedFactor.Surface;
    }

    /// <summary>What --burial and --k do to a sounding.</summary>
    public static Func<Sounding, Sounding> Of(Call call)
    {
        (double[]? depths, ListedFactor listed) = (Depths(call), Factor(call, "--burial"));
        return sounding => depths is [var a, var b, var m, var n] ? sounding.WithBurial(a, b, m, n, listed) : sounding;
    }
}
