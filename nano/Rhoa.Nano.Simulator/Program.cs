using System.Text;

namespace Rhoa.Nano.Simulator;

/// <summary>The field calculator on standard input and output.</summary>
internal sealed class Program : IReplySink
{
    public void Write(byte[] ascii, int count) => Console.Out.Write(Encoding.ASCII.GetString(ascii, 0, count));

    public void EndLine() => Console.Out.WriteLine();

    private static int Main(string[] arguments)
    {
        if (arguments.Length > 0)
        {
            Console.Error.WriteLine(
                "The simulator takes no arguments. It reads commands from standard input: start it and type HELP."
            );
            return 2;
        }

        if (!Console.IsInputRedirected)
        {
            Console.Error.WriteLine("Rhoa field calculator. Type HELP for the commands, and Ctrl+C to leave.");
        }

        // A reader of our own drops the byte-order mark of a saved file.
        using TextReader input = Console.IsInputRedirected ? new StreamReader(Console.OpenStandardInput()) : Console.In;
        Calculator calculator = new(new Program());
        for (int character = input.Read(); character >= 0; character = input.Read())
        {
            calculator.Accept((char)character);
        }

        calculator.Finish();
        return 0;
    }
}
