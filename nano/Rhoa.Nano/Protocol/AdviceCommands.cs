namespace Rhoa.Nano;

/// <summary>NEXT and STOP. A command returns false once it has written ERR.</summary>
internal sealed class AdviceCommands
{
    /// <summary>The last layer shows plainly from an AB/2 of about so many times its depth.</summary>
    private const float Showing = 3f;

    /// <summary>A curve that varies by a tenth over a doubling of AB/2 is within about this factor of where it is heading.</summary>
    private const float Nearness = 1.2f;

    private readonly FieldBook book;
    private readonly FitCommand fit;
    private readonly CommandLine line;
    private readonly Reply reply;

    public AdviceCommands(FieldBook book, FitCommand fit, CommandLine line, Reply reply)
    {
        this.book = book;
        this.fit = fit;
        this.line = line;
        this.reply = reply;
    }

    public bool Next()
    {
        ReadingLog log = book.Log;
        if (!line.Expect(0, 0, "NEXT alone"))
        {
            return false;
        }

        int last = Spread.Longest(log);
        if (log.Count == 0)
        {
            Show("SCHL ", 1.5f).Text(" 0.5").EndLine();
        }
        else if (Spread.IsWenner(log))
        {
            Show("WENNER ", Spread.After(2f * log.HalfMn(last))).EndLine();
        }
        else
        {
            float wider = Spread.WiderMn(log, last, book.Checks.LeastMillivolts);
            Show("SCHL ", wider > 0f ? log.HalfAb(last) : Spread.After(log.HalfAb(last)));
            Show(" ", wider > 0f ? wider : log.HalfMn(last)).EndLine();
            if (wider > 0f)
            {
                reply.Text("NOTE move only M and N, so that the segments overlap").EndLine();
            }
        }

        return true;
    }

    public bool Stop()
    {
        float wanted = 0f;
        if (
            !line.Expect(0, 1, "STOP, or STOP depth")
            || (
                line.WordsLeft == 1
                && !(
                    line.TakeNumber(out wanted)
                    && (Electrodes.IsLength(wanted) || reply.Refuse("the depth must be from 0.01 to 10000 m"))
                )
            )
            || !(fit.IsCurrent || reply.Refuse("the readings as they stand have no fit; FIT first"))
        )
        {
            return false;
        }

        EarthModel model = book.Model;
        int last = model.LayerCount - 1;
        float top = 0f;
        for (int i = 0; i < last; i++)
        {
            top += model.Thickness(i);
        }

        float reach = Spread.MedianDepth * book.Log.HalfAb(Spread.Longest(book.Log));
        reply.Text("REACH ").Number(reach, 2).EndLine();
        reply.Text("BASE ").Number(top, 3).EndLine();

        Ending ending = LastBranch.Of(book.Log, fit.Layers);
        if (fit.IsPoor)
        {
            reply.Text("NO the fit is poor; check the readings, or fit more layers");
        }
        else if (reach < wanted)
        {
            reply.Text("NO that depth needs an AB/2 of ").Number(wanted / Spread.MedianDepth, 2);
        }
        else if (ending == Ending.Unsettled)
        {
            reply.Text("NO the curve has neither levelled nor reached 45 degrees; go on");
        }
        else if (ending == Ending.Rising && Spread.SpacingsFrom(book.Log, Showing * top) < 3)
        {
            reply.Text("NO the last layer needs three spacings with AB/2 from ").Number(Showing * top, 2);
        }
        else if (ending == Ending.Rising)
        {
            reply.Text("YES the last layer is established, but may be far more resistive");
        }
        else if (!IsAtLastLayer())
        {
            reply.Text("NO the curve is level, but not at the last layer's resistivity; go on, or fit fewer layers");
        }
        else
        {
            reply.Text("YES the last layer is established");
        }

        reply.EndLine();
        return true;
    }

    /// <summary>The top of a broad hump is level too, but the layer that is fitted under it is then another.</summary>
    private bool IsAtLastLayer()
    {
        float read = book.Log.ApparentResistivity(Spread.Longest(book.Log));
        return FloatMath.Within(book.Model.Resistivity(book.Model.LayerCount - 1) / read, 1f / Nearness, Nearness);
    }

    private Reply Show(string before, float length) => reply.Text(before).Number(length, Reply.TypedDigits);
}
