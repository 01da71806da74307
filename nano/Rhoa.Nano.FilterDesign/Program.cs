using System.Globalization;

namespace Rhoa.Nano.FilterDesign;

/// <summary>Writes the source of the calculator's filter table.</summary>
internal static class Program
{
    private const string Table = "nano/Rhoa.Nano/Curves/FilterTable.cs";
    private const string Command = "dotnet run --project nano/Rhoa.Nano.FilterDesign";

    private static int Main()
    {
        if (!Directory.Exists(Path.GetDirectoryName(Table)))
        {
            Console.Error.WriteLine($"The folder of {Table} is not here. Run this from the root of the repository.");
            return 2;
        }

        File.WriteAllText(Table, Source());
        Console.WriteLine($"Wrote {Table}");
        return 0;
    }

    private static string Source() =>
        $$"""
            // Do not edit. Written by: {{Command}}
            namespace Rhoa.Nano;

            /// <summary>The ideal Schlumberger filter, ρa(s) = Σ w_j T(a_j/s), fitted to the curves of the desktop core.</summary>
            internal static class FilterTable
            {
                public const int PerDecade = {{Designer.PerDecade}};

                public static readonly float[] Abscissae =
                {
            {{Rows(Designer.Abscissae())}}
                };

                public static readonly float[] Weights =
                {
            {{Rows(Designer.Weights())}}
                };
            }

            """;

    private static string Rows(float[] values) =>
        string.Join(
            '\n',
            values
                .Chunk(6)
                .Select(row =>
                    "        "
                    + string.Join(' ', row.Select(value => value.ToString("R", CultureInfo.InvariantCulture) + "f,"))
                )
        );
}
