namespace Rhoa;

/// <summary>The position of a point electrode. A remote electrode is a null <see cref="Electrode"/>.</summary>
/// <param name="X">Along the line, in m.</param>
/// <param name="Y">Across the line, in m.</param>
/// <param name="Depth">Below the surface, in m.</param>
public readonly record struct Electrode(double X, double Y = 0, double Depth = 0);

/// <summary>The named arrays, recognised from the positions of their electrodes.</summary>
public enum ArrayKind
{
    /// <summary>None of the others.</summary>
    General,

    /// <summary>A M N B, symmetric about the centre. The ideal array has M and N at one point.</summary>
    Schlumberger,

    /// <summary>A M N B, evenly spaced.</summary>
    Wenner,

    /// <summary>A current pair and a potential pair in line, side by side.</summary>
    DipoleDipole,

    /// <summary>One electrode is remote.</summary>
    PoleDipole,

    /// <summary>One current and one potential electrode are remote.</summary>
    PolePole,
}
