namespace Rhoa.Nano;

/// <summary>
/// The field calculator: characters in, lines out. Each typed line gets one reply, which ends in OK or is a single ERR
/// line. No input throws, and nothing is allocated after construction. Not thread-safe.
/// </summary>
public sealed class Calculator
{
    private const char Delete = '\x7f';

    private readonly Reply reply;
    private readonly CommandLine line;
    private readonly ModelCommands models;
    private readonly ReadingCommands readings;
    private readonly FitCommand fit;
    private readonly SoundingCommands soundings;
    private readonly AdviceCommands advice;
    private char previous;

    /// <summary>Makes a calculator for one sounding, which keeps nothing.</summary>
    public Calculator(IReplySink sink)
        : this(sink, null) { }

    /// <summary>Makes a calculator that keeps all that is typed in <paramref name="storage"/>, and starts from what is there.</summary>
    public Calculator(IReplySink sink, IStorage? storage)
    {
        FieldBook book = new(storage);
        reply = new Reply(sink);
        line = new CommandLine(reply);
        models = new ModelCommands(book, line, reply);
        readings = new ReadingCommands(book, line, reply);
        fit = new FitCommand(book, models, line, reply);
        soundings = new SoundingCommands(book, line, reply);
        advice = new AdviceCommands(book, fit, line, reply);
    }

    /// <summary>Takes one typed character. CR, LF or CR LF runs the line; backspace or delete rubs a character out.</summary>
    public void Accept(char character)
    {
        if (character == '\r' || (character == '\n' && previous != '\r'))
        {
            RunLine();
        }
        else if (character == '\b' || character == Delete)
        {
            line.Backspace();
        }
        else if (character != '\n')
        {
            line.Append(character);
        }

        previous = character;
    }

    /// <summary>Runs a last line that the input left without an ending.</summary>
    public void Finish()
    {
        if (!line.IsEmpty)
        {
            RunLine();
        }
    }

    private void RunLine()
    {
        if (line.IsWhole() && Dispatch())
        {
            reply.Text("OK").EndLine();
        }

        line.Clear();
    }

    private bool Dispatch() =>
        line.WordsLeft == 0 ? reply.Refuse("the line is empty; type HELP")
        : line.Take("ADD") ? readings.Add()
        : line.Take("UNDO") ? readings.Undo()
        : line.Take("CLEAR") ? readings.Clear()
        : line.Take("DUMP") ? readings.Dump()
        : line.Take("LIMITS") ? readings.Limits()
        : line.Take("FIT") ? fit.Run()
        : line.Take("MODEL") ? models.Model()
        : line.Take("SCHL") ? models.Schlumberger()
        : line.Take("WENNER") ? models.Wenner()
        : line.Take("WEIGHTS") ? models.Weights()
        : line.Take("ADDR") ? readings.AddResistance()
        : line.Take("ADDW") ? readings.AddWenner()
        : line.Take("READINGS") ? readings.Readings()
        : line.Take("DELETE") ? readings.Delete()
        : line.Take("NEW") ? soundings.New()
        : line.Take("NAME") ? soundings.Name()
        : line.Take("OPEN") ? soundings.Open()
        : line.Take("LIST") ? soundings.List()
        : line.Take("ERASE") ? soundings.Erase()
        : line.Take("NEXT") ? advice.Next()
        : line.Take("STOP") ? advice.Stop()
        : line.Take("BUSY") ? fit.Busy()
        : line.Take("HELP") ? Help()
        : line.RefuseWord("is not a command; type HELP");

    private bool Help()
    {
        reply.Text("ADD ab2 mn2 mV mA    store a reading; lengths in m").EndLine();
        reply.Text("UNDO                 take back the last ADD, DELETE or CLEAR").EndLine();
        reply.Text("CLEAR                forget this sounding's readings").EndLine();
        reply.Text("DUMP                 the readings as CSV").EndLine();
        reply.Text("FIT layers           fit 1 to 4 layers").EndLine();
        reply.Text("MODEL 100,20,300 2,8 set ohm-m and thicknesses; alone, show").EndLine();
        reply.Text("SCHL ab2 [mn2]       the model's Schlumberger reading").EndLine();
        reply.Text("WENNER a             the model's Wenner reading").EndLine();
        reply.Text("WEIGHTS SCHL|WENNER  each layer's share in that reading").EndLine();
        reply.Text("LIMITS 10 20 1       warn at rise %, overlap %, mV; alone, show").EndLine();
        reply.Text("ADDR ab2 mn2 ohms    store a resistance").EndLine();
        reply.Text("ADDW a ohms|mV mA    store a Wenner reading").EndLine();
        reply.Text("READINGS, DELETE n   number the readings; forget one").EndLine();
        reply.Text("NEW, NAME, OPEN name start, rename or reopen a sounding").EndLine();
        reply.Text("LIST, DUMP ALL       all the soundings; as CSV").EndLine();
        reply.Text("ERASE ALL            forget them all").EndLine();
        reply.Text("NEXT                 the spacing to read next").EndLine();
        reply.Text("STOP [depth]         may we stop? FIT first").EndLine();
        reply.Text("BUSY ON|OFF          signs of life in a fit").EndLine();
        return true;
    }
}
