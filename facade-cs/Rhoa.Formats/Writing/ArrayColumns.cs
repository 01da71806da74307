namespace Rhoa.Formats;

/// <summary>The columns that describe electrode arrays, headed so that Rhoa reads them back.</summary>
internal static class ArrayColumns
{
    /// <summary>AB/2 and MN/2 if every array is symmetric about 0, otherwise the positions; and the y and the depths of electrodes beside the line or buried.</summary>
    public static IEnumerable<(ResultColumn Column, Func<T, object?> Cell)> For<T>(
        IEnumerable<T> items,
        Func<T, ElectrodeArray> array
    )
    {
        (ResultColumn, Func<T, object?>) Column(string header, Func<ElectrodeArray, object?> cell) =>
            (new(header), item => cell(array(item)));
        if (items.Select(array).All(layout => layout.IsSymmetric && layout.A?.X == -layout.B?.X))
        {
            yield return Column("AB/2 (m)", layout => layout.HalfAb);
            yield return Column("MN/2 (m)", layout => layout.HalfMn);
        }
        else
        {
            yield return Column("xA (m)", layout => layout.A?.X);
            yield return Column("xB (m)", layout => layout.B?.X);
            yield return Column("xM (m)", layout => layout.M?.X);
            yield return Column("xN (m)", layout => layout.N?.X);
        }

        if (items.Select(array).Any(layout => layout.IsOffLine))
        {
            yield return Column("yA (m)", layout => layout.A?.Y);
            yield return Column("yB (m)", layout => layout.B?.Y);
            yield return Column("yM (m)", layout => layout.M?.Y);
            yield return Column("yN (m)", layout => layout.N?.Y);
        }

        // Electrodes in one hole differ only in their depths, which must then be read with their positions.
        if (
            items
                .Select(array)
                .Any(layout =>
                    layout.IsBuried
                    && ArraySet.Electrodes([layout]) is var all
                    && all.DistinctBy(at => (at.X, at.Y)).Count() < all.Count
                )
        )
        {
            yield return Column("Depth A (m)", layout => layout.A?.Depth);
            yield return Column("Depth B (m)", layout => layout.B?.Depth);
            yield return Column("Depth M (m)", layout => layout.M?.Depth);
            yield return Column("Depth N (m)", layout => layout.N?.Depth);
        }
        else
        {
            yield return Column(Term("Burial (m)"), Burial);
        }
    }

    /// <summary>One depth for all electrodes, or four with blanks between them.</summary>
    private static object? Burial(ElectrodeArray array)
    {
        if (!array.IsBuried)
        {
            return null;
        }

        double?[] depths = [array.A?.Depth, array.B?.Depth, array.M?.Depth, array.N?.Depth];
        return depths.OfType<double>().Distinct().ToArray() is [var same]
            ? same
            : string.Join(' ', depths.Select(depth => Words.Plain(depth ?? 0)));
    }
}
