namespace Rhoa.Nano;

/// <summary>FIT: the layers, and every reason that the calculator knows to doubt them.</summary>
internal sealed class FitCommand : IPulse
{
    private const float PoorRmsPercent = 5f;

    /// <summary>Ground near M and N seldom shifts a segment by more. A model with too few layers does.</summary>
    private const float LargeShift = 1.3f;

    private readonly LayerFit fit;
    private readonly FieldBook book;
    private readonly ReadingLog log;
    private readonly EarthModel model;
    private readonly ModelCommands modelCommands;
    private readonly CommandLine line;
    private readonly Reply reply;
    private int fittedRevision = -1;
    private int fittedEdition = -1;

    public FitCommand(FieldBook book, ModelCommands modelCommands, CommandLine line, Reply reply)
    {
        this.book = book;
        log = book.Log;
        model = book.Model;
        fit = new LayerFit(log);
        this.modelCommands = modelCommands;
        this.line = line;
        this.reply = reply;
    }

    public LayerFit Layers => fit;

    /// <summary>Whether the model is the last fit, and the readings have not changed since.</summary>
    public bool IsCurrent => fittedRevision == book.Revision;

    public bool IsPoor => fit.RmsPercent > PoorRmsPercent;

    public void Beat() => reply.Text("BUSY").EndLine();

    /// <summary>BUSY ON or OFF.</summary>
    public bool Busy()
    {
        bool isOn = line.WordsLeft == 1 && line.Take("ON");
        if (!isOn && !(line.WordsLeft == 1 && line.Take("OFF")))
        {
            return reply.Refuse("type BUSY ON or BUSY OFF");
        }

        fit.Pulse = isOn ? this : null;
        return true;
    }

    /// <summary>Returns false once it has written ERR.</summary>
    public bool Run()
    {
        if (
            !line.Expect(1, 1, "FIT layers")
            || !line.TakeCount(LayerFit.MostLayers, Faults.Describe(Fault.FitLayers), out int layers)
        )
        {
            return false;
        }

        // Asking again for the same readings gets the full search.
        bool isWarm = fittedEdition == book.Edition && !IsCurrent;
        fittedRevision = -1;
        if (!reply.Allows(isWarm ? fit.Update(layers, model) : fit.Run(layers, model)))
        {
            return false;
        }

        // A fit can be made again, so it does not fail for want of storage.
        _ = book.SetModel(model);
        fittedRevision = book.Revision;
        fittedEdition = book.Edition;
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
        if (IsPoor)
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
