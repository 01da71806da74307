using System.Text.RegularExpressions;

namespace Rhoa.Nano.Tests;

public class ManualTests
{
    [Fact]
    public void The_manuals_code_is_this_and_gives_the_desktops_numbers()
    {
        EarthModel model = new();
        SoundingCurve curve = new();
        Fault fault = model.Set(new[] { 100f, 20f, 300f }, new[] { 2f, 8f }, 3);
        if (fault == Fault.None && curve.Schlumberger(model, 30f, 2.5f, out float resistivity) == Fault.None)
        {
            float topsoilShare = curve.Weight(0);
            WeightedReading desktop = Survey.Schlumberger([30], 2.5).Weights(new([100, 20, 300], [2, 8]))[0];
            Assert.Equal(desktop.ApparentResistivity, resistivity, 0.05);
            Assert.Equal(desktop.Weights[0], topsoilShare, 1e-3);
        }
        else
        {
            Assert.Fail($"The example was refused: {fault}.");
        }

        static string Bare(params string[] path) =>
            Regex.Replace(File.ReadAllText(Path.Combine([Samples.Repository, .. path])), @"\s", "");
        string shown = Bare("docs", "calculator.md").Split("```csharp")[1].Split("}```")[0];
        Assert.Contains(shown, Bare("tests", "Rhoa.Nano.Tests", "ManualTests.cs"), StringComparison.Ordinal);
    }
}
