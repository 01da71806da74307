using System.Globalization;
using System.Text;

namespace Rhoa.Nano.Tests;

/// <summary>Types at a calculator and collects its replies.</summary>
internal sealed class Terminal : IReplySink
{
    private readonly StringBuilder text = new();
    private readonly Calculator calculator;

    public Terminal(IStorage? storage = null) => calculator = new(this, storage);

    /// <summary>All that a user can see of the calculator's memory.</summary>
    public string[] State => [.. Send("DUMP"), .. Send("MODEL"), .. Send("LIMITS")];

    /// <summary>The numbers at the end of a line such as "RHO 100,20".</summary>
    public static double[] Numbers(string line) =>
        [.. line.Split(' ')[^1].Split(',').Select(word => double.Parse(word, CultureInfo.InvariantCulture))];

    public void Write(byte[] ascii, int count) => text.Append(Encoding.Latin1.GetString(ascii, 0, count));

    public void EndLine() => text.Append('\n');

    public string[] Send(string line) => Type(line + "\n");

    public string[] Type(string keys)
    {
        text.Clear();
        foreach (char key in keys)
        {
            calculator.Accept(key);
        }

        return text.ToString().Split('\n')[..^1];
    }

    /// <summary>Enters the voltage that gives an apparent resistivity at one ampere.</summary>
    public string[] Add(double halfAb, double halfMn, double resistivity) =>
        Send(
            FormattableString.Invariant(
                $"ADD {halfAb} {halfMn} {1000 * resistivity / ElectrodeArray.Schlumberger(halfAb, halfMn).GeometricFactor} 1000"
            )
        );

    public Terminal Measure(LayeredEarth earth, Survey survey)
    {
        foreach ((ElectrodeArray array, double value) in survey.Arrays.Zip(survey.ApparentResistivities(earth)))
        {
            Assert.Equal("OK", Add(array.HalfAb!.Value, array.HalfMn!.Value, value)[^1]);
        }

        return this;
    }
}
