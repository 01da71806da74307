namespace Rhoa.Nano;

/// <summary>FIT: the layers, and every reason that the calculator knows to doubt them.</summary>
internal sealed class FitCommand
{
    private const float PoorRmsPercent = 5f;

    /// <summary>Ground near M and N seldom shifts a segment by more. A model with too few layers does.</summary>
    private const float LargeShift = 1.3f;

    private readonly LayerFit fit;
    private readonly ReadingLog log;
    private readonly EarthModel model;
    private readonly ModelCommands modelCommands;
    private readonly CommandLine line;
    private readonly Reply reply;

    public FitCommand(ReadingLog log, EarthModel model, ModelCommands modelCommands, CommandLine line, Reply reply)
    {
        fit = new LayerFit(log);
        this.log = log;
        this.model = model;
        this.modelCommands = modelCommands;
        this.line = line;
        this.reply = reply;
    }

    /// <summary>Returns false once it has written ERR.</summary>
    public bool Run()
    {
        if (!line.Expect(1, 1, "FIT layers") || !line.TakeNumber(out float layers))
        {
            return false;
        }

        // The range comes first: on the device, casting a large float gives garbage.
        bool isCount = FloatMath.Within(layers, 1f, LayerFit.MostLayers) && layers == (int)layers;
        if (!reply.Allows(isCount ? fit.Run((int)layers, model) : Fault.FitLayers))
        {
            return false;
        }

        modelCommands.ShowLayers();
        reply.Text("RMS ").Fixed(fit.RmsPercent, 2).EndLine();
        ShowShifts();
        Warn();
        return true;
    }

    private void ShowShifts()
    {
        bool anyLarge = false;
        for (int i = 0; i < log.Count; i++)
        {
            if (fit.StartsShiftedSegment(i))
            {
                reply
                    .Text("SHIFT ")
                    .Number(log.HalfMn(i), Reply.TypedDigits)
                    .Character(' ')
                    .Number(fit.SegmentFactor(i), 4)
                    .EndLine();
                anyLarge |= !FloatMath.Within(fit.SegmentFactor(i), 1f / LargeShift, LargeShift);
            }
        }

        if (anyLarge)
        {
            reply.Text("WARN large shift: check the overlaps, or try more layers").EndLine();
        }
    }

    private void Warn()
    {
        if (fit.RmsPercent > PoorRmsPercent)
        {
            reply.Text("WARN poor fit: check the readings, or try more layers").EndLine();
        }

        if (fit.LacksOverlap)
        {
            reply.Text("WARN MN changed with no overlap: repeat an AB/2 with both MN").EndLine();
        }

        bool anyLoose = false;
        for (int i = 0; i < model.LayerCount; i++)
        {
            anyLoose = ListLoose(fit.IsResistivityLoose(i), " RHO", i, anyLoose);
            anyLoose = ListLoose(i < model.LayerCount - 1 && fit.IsThicknessLoose(i), " H", i, anyLoose);
        }

        if (anyLoose)
        {
            reply.Text("; other values fit as well").EndLine();
        }

        modelCommands.WarnOfContrast();
    }

    private bool ListLoose(bool isLoose, string name, int layer, bool isStarted)
    {
        if (isLoose)
        {
            reply.Text(isStarted ? "" : "WARN not fixed by the readings:").Text(name).Character('1' + layer);
        }

        return isStarted || isLoose;
    }
}
