using Rhoa.Formats;

namespace Rhoa.Jobs;

/// <summary>What settles how a sheet is read.</summary>
internal sealed record SheetSettings : ISettings
{
    public ArrayKind? Array { get; init; }
    public ColumnRole[] Columns { get; init; } = [];
    public string? Sheet { get; init; }
    public char? Decimal { get; init; }
    public string? Encoding { get; init; }
    public string? LengthUnit { get; init; }
    public DateOrder? Dates { get; init; }
    public double? ElectrodeSpacing { get; init; }
    public Source? Positions { get; init; }
    public int? FirstElectrode { get; init; }
    public DistanceKind? Distance { get; init; }

    public ReadOptions ToOptions(Job job) =>
        new()
        {
            Array = Array,
            Columns = [.. Columns],
            Sheet = Sheet,
            DecimalMark = Decimal,
            Encoding = Encoding,
            LengthUnit = LengthUnit,
            Dates = Dates,
            ElectrodeSpacing = ElectrodeSpacing,
            Positions = Positions is null ? [] : job.ReadTable(Positions, null, ElectrodeTable.Read),
            FirstElectrode = FirstElectrode,
            Distances = Distance,
        };
}
