namespace Rhoa.Formats;

/// <summary>The columns that describe electrode arrays, headed so that Rhoa reads them back.</summary>
internal static class ArrayColumns
{
    /// <summary>AB/2 and MN/2 if every array is symmetric about 0, otherwise the positions; and the depths of buried electrodes.</summary>
    public static IEnumerable<(ResultColumn Column, Func<T, object?> Cell)> For<T>(
        IEnumerable<T> items,
        Func<T, ElectrodeArray> array
    )
    {
        ArgumentNullException.ThrowIfNull(array);
        (ResultColumn, Func<T, object?>) Column(string header, Func<ElectrodeArray, object?> cell) =>
            (new(header), item => cell(array(item)));
        if (items.Select(array).All(own => own.IsSymmetric && own.A?.X == -own.B?.X))
        {
            yield return Column("AB/2 (m)", own => own.HalfAb);
            yield return Column("MN/2 (m)", own => own.HalfMn);
        }
        else
        {
            yield return Column("xA (m)", own => own.A?.X);
            yield return Column("xB (m)", own => own.B?.X);
            yield return Column("xM (m)", own => own.M?.X);
            yield return Column("xN (m)", own => own.N?.X);
        }

        yield return Column("Burial (m)", own => !own.IsBuried ? null
            : new[] { own.A, own.B, own.M, own.N }.OfType<Electrode>().Select(electrode => electrode.Depth).ToArray()
                is var depths
            && depths.Distinct().Count() == 1
                ? depths[0]
            : string.Join(
                ' ',
                new[] { own.A, own.B, own.M, own.N }.Select(electrode => Words.Plain(electrode?.Depth ?? 0))
            ));
    }
}
