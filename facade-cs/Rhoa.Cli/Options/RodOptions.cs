using Rhoa.Formats;

namespace Rhoa.Cli.Options;

/// <summary>An earthing electrode on the command line.</summary>
internal static class RodOptions
{
    public static void AddTo(RhoaCommand command)
    {
        command.Takes("--length", "LIST", "The lengths to which the rods are driven: in m, or with a unit, as in 8ft.");
        command.Takes("--diameter", "D", "Of a rod, as in 0.016, 16mm or 5/8in. Default 16 mm.");
        command.Takes("--rods", "N", "How many rods are bonded together. Default 1.");
        command.Takes("--rod-spacing", "D", "The distance between neighbouring rods.");
        command.Takes("--layout", "row|ring", "How they stand. Default row.");
        command.Takes("--units", "LIST", "The units of the results, such as ft,ohm-cm. JSON stays in m and Ω·m.");
    }

    public static RodGroup Of(Call call)
    {
        int count = call.Whole("--rods") ?? 1;
        call.Refuse(count == 1, Say("one-rod-only"), "--rod-spacing", "--layout");
        return new(
            call.Number("--diameter") ?? new RodGroup().Diameter,
            count,
            count > 1 ? call.Required("--rod-spacing") : 0,
            call.Choice<RodLayout>("--layout") ?? RodLayout.Row
        );
    }

    public static DisplayUnits Units(Call call) => DisplayUnits.Parse(call.List("--units"));
}
