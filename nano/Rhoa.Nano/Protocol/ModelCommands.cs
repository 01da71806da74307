namespace Rhoa.Nano;

/// <summary>MODEL, SCHL, WENNER and WEIGHTS. A command returns false once it has written ERR.</summary>
internal sealed class ModelCommands
{
    private readonly float[] resistivities = new float[EarthModel.MostLayers];
    private readonly float[] thicknesses = new float[EarthModel.MostLayers - 1];
    private readonly SoundingCurve curve = new();
    private readonly EarthModel typed = new();
    private readonly FieldBook book;
    private readonly EarthModel model;
    private readonly CommandLine line;
    private readonly Reply reply;

    public ModelCommands(FieldBook book, CommandLine line, Reply reply)
    {
        this.book = book;
        model = book.Model;
        this.line = line;
        this.reply = reply;
    }

    public bool Model()
    {
        if (line.WordsLeft > 0)
        {
            return SetLayers();
        }

        if (model.LayerCount == 0)
        {
            return reply.Allows(Fault.NoModel);
        }

        ShowLayers();
        return true;
    }

    public bool Schlumberger() => ReadSchlumberger(out float resistivity) && Show(resistivity);

    public bool Wenner() => ReadWenner(out float resistivity) && Show(resistivity);

    public bool Weights()
    {
        bool isRead =
            line.Take("SCHL") ? ReadSchlumberger(out _)
            : line.Take("WENNER") ? ReadWenner(out _)
            : reply.Refuse("name the array: WEIGHTS SCHL ab2 [mn2], or WEIGHTS WENNER a");
        if (!isRead)
        {
            return false;
        }

        for (int i = 0; i < model.LayerCount; i++)
        {
            reply.Text(i > 0 ? "," : "").Fixed(curve.Weight(i), 4);
        }

        reply.EndLine();
        WarnOfContrast();
        return true;
    }

    public void ShowLayers()
    {
        ShowList("RHO", model.Resistivities, model.LayerCount);
        ShowList("H", model.Thicknesses, model.LayerCount - 1);
    }

    public void WarnOfContrast()
    {
        if (model.Contrast > EarthModel.TrustedContrast)
        {
            reply
                .Text("WARN contrast over ")
                .Fixed(EarthModel.TrustedContrast, 0)
                .Text(": curves may be off by more than 1 %; check with rhoa on a computer")
                .EndLine();
        }
    }

    private bool SetLayers()
    {
        int interfaces = 0;
        if (
            !line.Expect(1, 2, "MODEL 100,20,300 2,8 with no spaces in a list")
            || !line.TakeList(resistivities, out int layers)
            || (line.WordsLeft > 0 && !line.TakeList(thicknesses, out interfaces))
        )
        {
            return false;
        }

        if (layers <= EarthModel.MostLayers && interfaces != layers - 1)
        {
            return reply.Refuse("give one thickness for each layer but the last, as in MODEL 100,20,300 2,8");
        }

        if (!reply.Allows(typed.Set(resistivities, thicknesses, layers)) || !reply.Allows(book.SetModel(typed)))
        {
            return false;
        }

        WarnOfContrast();
        return true;
    }

    private bool ReadSchlumberger(out float resistivity)
    {
        float halfMn = resistivity = 0f;
        return line.Expect(1, 2, "SCHL ab2 [mn2]")
            && line.TakeNumber(out float halfAb)
            && (line.WordsLeft == 0 || line.TakeNumber(out halfMn))
            && reply.Allows(curve.Schlumberger(model, halfAb, halfMn, out resistivity));
    }

    private bool ReadWenner(out float resistivity)
    {
        resistivity = 0f;
        return line.Expect(1, 1, "WENNER a")
            && line.TakeNumber(out float spacing)
            && reply.Allows(curve.Wenner(model, spacing, out resistivity));
    }

    private bool Show(float resistivity)
    {
        reply.Number(resistivity, Reply.ResultDigits).EndLine();
        WarnOfContrast();
        return true;
    }

    private void ShowList(string name, float[] values, int count)
    {
        reply.Text(name);
        for (int i = 0; i < count; i++)
        {
            reply.Character(i > 0 ? ',' : ' ').Number(values[i], Reply.ResultDigits);
        }

        reply.EndLine();
    }
}
