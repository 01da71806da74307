using System.Text;

namespace Rhoa.Nano.Simulator;

/// <summary>The field calculator on standard input and output.</summary>
internal sealed class Program : IReplySink
{
    public void Write(byte[] ascii, int count) => Console.Out.Write(Encoding.ASCII.GetString(ascii, 0, count));

    public void EndLine() => Console.Out.WriteLine();

    private static int Main(string[] arguments)
    {
        if (arguments is not ([] or ["--store", [_, ..]]))
        {
            Console.Error.WriteLine(
                "The simulator takes only --store FILE, which keeps what is typed. It reads commands from standard input: start it and type HELP."
            );
            return 2;
        }

        using Stream? store = arguments is [_, var path] ? Open(path) : new MemoryStream();
        if (store is null)
        {
            return 2;
        }

        if (!Console.IsInputRedirected)
        {
            Console.Error.WriteLine("Rhoa field calculator. Type HELP for the commands, and Ctrl+C to leave.");
        }

        // A reader of our own drops the byte-order mark of a saved file.
        using TextReader input = Console.IsInputRedirected ? new StreamReader(Console.OpenStandardInput()) : Console.In;
        Calculator calculator = new(new Program(), new StreamStorage(store));
        for (int character = input.Read(); character >= 0; character = input.Read())
        {
            calculator.Accept((char)character);
        }

        calculator.Finish();
        return 0;
    }

    /// <summary>With no buffer, and written through to the disk. A second simulator may not share it.</summary>
    private static FileStream? Open(string path)
    {
        try
        {
            return new(
                path,
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None,
                bufferSize: 0,
                FileOptions.WriteThrough
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine(
                $"The store cannot be opened: {error.Message} Name another file, or close the simulator that has it."
            );
            return null;
        }
    }
}
