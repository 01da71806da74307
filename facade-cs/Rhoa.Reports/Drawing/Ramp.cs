namespace Rhoa.Reports.Drawing;

/// <summary>Colours from the lowest value to the highest.</summary>
internal sealed class Ramp(params int[] stops)
{
    private const string Reversed = "-reversed";

    /// <summary>Viridis and plasma are Smith and van der Walt's, cividis Nuñez's, turbo Mikhailov's, and spectral and blue-red Brewer's.</summary>
    private static readonly (string Name, Ramp Ramp)[] All =
    [
        ("viridis", new(0x440154, 0x46327e, 0x365c8d, 0x277f8e, 0x1fa187, 0x4ac16d, 0xa0da39, 0xfde725)),
        ("turbo", new(0x30123b, 0x466be3, 0x28bbec, 0x31f299, 0xa2fc3c, 0xedd03a, 0xfb8022, 0xd23105, 0x7a0403)),
        (
            "rainbow",
            new(0x000080, 0x0000ff, 0x0080ff, 0x00ffff, 0x00c060, 0x80ff00, 0xffff00, 0xff8000, 0xff0000, 0x800040)
        ),
        (
            "spectral",
            new(0x5e4fa2, 0x3288bd, 0x66c2a5, 0xabdda4, 0xe6f598, 0xfee08b, 0xfdae61, 0xf46d43, 0xd53e4f, 0x9e0142)
        ),
        ("plasma", new(0x0d0887, 0x5302a3, 0x8b0aa5, 0xb83289, 0xdb5c68, 0xf48849, 0xfebd2a, 0xf0f921)),
        ("cividis", new(0x00224e, 0x35456c, 0x666970, 0x948e77, 0xc8b866, 0xfee838)),
        ("blue-red", new(0x313695, 0x4575b4, 0x74add1, 0xabd9e9, 0xffffbf, 0xfdae61, 0xf46d43, 0xd73027, 0xa50026)),
        ("grey", new(0x202020, 0xd0d0d0)),
    ];

    private readonly int[] stops = stops;

    public static string[] Names { get; } = [.. All.Select(one => one.Name)];

    public static Ramp Usual => All[0].Ramp;

    /// <summary>From blue through grey to red, for values of either sign.</summary>
    public static Ramp Diverging { get; } = new(0x2166ac, 0x92c5de, 0xe8e8e8, 0xf4a582, 0xb2182b);

    /// <summary>For how little is known, in colours that no palette of resistivity has in that order.</summary>
    public static Ramp Doubt { get; } = new(0xfde9d9, 0xf5b58a, 0xd9705a, 0x96305a, 0x45103f);

    public static Ramp? Named(string name)
    {
        string plain = name.Trim().ToLowerInvariant();
        if (plain.EndsWith(Reversed, StringComparison.Ordinal))
        {
            return Named(plain[..^Reversed.Length]) is { } forwards
                ? new([.. Enumerable.Reverse(forwards.stops)])
                : null;
        }

        return Array
            .Find(All, one => one.Name
                == plain switch
                {
                    "gray" => "grey",
                    "jet" => "rainbow",
                    _ => plain,
                })
            .Ramp;
    }

    /// <summary>The colour of a share from 0 to 1.</summary>
    public string At(double share)
    {
        double position = Math.Clamp(double.IsNaN(share) ? 0 : share, 0, 1) * (stops.Length - 1);
        int low = Math.Min((int)position, stops.Length - 2);
        byte Channel(int shift) =>
            (byte)
                Math.Round(double.Lerp((stops[low] >> shift) & 0xff, (stops[low + 1] >> shift) & 0xff, position - low));
        return "#" + Convert.ToHexStringLower([Channel(16), Channel(8), Channel(0)]);
    }
}
