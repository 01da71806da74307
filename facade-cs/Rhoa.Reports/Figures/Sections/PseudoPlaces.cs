namespace Rhoa.Reports;

/// <summary>Where the readings of a line are drawn in a pseudo-section.</summary>
internal static class PseudoPlaces
{
    /// <summary>The arrays without any pole that stays where it is, which takes no part in where a reading is drawn, or how deep.</summary>
    public static ElectrodeArray[] Moving(ElectrodeArray[] arrays)
    {
        bool Stays(Func<ElectrodeArray, Electrode?> pole) =>
            arrays.Length > 3 && arrays.All(array => pole(array) == pole(arrays[0]));
        (bool dropsB, bool dropsN) = (
            Stays(array => array.B) && !Stays(array => array.A),
            Stays(array => array.N) && !Stays(array => array.M)
        );
        return Array.ConvertAll(arrays, array =>
            array is { A: not null, M: not null }
            && (dropsB || dropsN)
            && array.Kind != ArrayKind.PolePole
            && Math.Abs((2 * array.A.Value.X) - array.M.Value.X - (array.N?.X ?? 0)) > 1e-3
                ? new(array.A, dropsB ? null : array.B, array.M, dropsN ? null : array.N)
                : array
        );
    }
}
