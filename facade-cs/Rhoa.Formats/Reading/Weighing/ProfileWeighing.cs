namespace Rhoa.Formats.Weighing;

/// <summary>Weighs the values of a profile, from any format, once its electrodes are placed.</summary>
internal static class ProfileWeighing
{
    private const int SampleSize = 5000;

    /// <summary>What to make of each reading whose ρa is K times a listed "resistance", or null if that stands.</summary>
    /// <param name="readings">With ρa = K·R.</param>
    /// <param name="isLoose">Whether only a bare R or rho calls them resistances. Poor contacts give such curves too, so firmer word is not overruled.</param>
    /// <param name="notices">Is told of any change.</param>
    public static Func<Reading, double>? Resistances(List<Reading> readings, bool isLoose, List<Notice> notices)
    {
        static double Listed(Reading reading) => reading.ApparentResistivity / reading.Array.GeometricFactor;
        Plausibility literal = Alternatives.If(
            Levels(readings, reading => reading.ApparentResistivity) != Plausibility.Impossible
        );
        Rival<Func<Reading, double>>[] rivals = isLoose
            ? [new(Listed, Levels(readings, Listed), Say("values-are-resistivities"))]
            : [];
        if (Alternatives.Weigh(literal, rivals, notices, () => new(Say("values-unclear"))) is { } taken)
        {
            return taken.Value;
        }

        notices.InsertRange(
            0,
            literal == Plausibility.Impossible ? [new(NoticeKind.SteepRise, Say("profile-climbs"))] : []
        );

        // Many meters show no sign, while K has one that follows the order of the electrodes.
        bool isUnsigned =
            readings.Count(reading => reading.ApparentResistivity < 0) >= 3
            && readings.All(reading => Listed(reading) >= 0);
        Rival<Func<Reading, double>> unsigned = new(
            reading => Math.Abs(reading.ApparentResistivity),
            Plausibility.Plausible,
            Say("resistances-unsigned")
        );
        return Alternatives
            .Weigh(Alternatives.If(!isUnsigned), [unsigned], notices, () => new(Say("values-unclear")))
            ?.Value;
    }

    /// <summary>Names a listed ρa that is one multiple of K·R throughout, as it is where the positions are on another scale.</summary>
    public static IEnumerable<Notice> Scale(List<Reading> readings, List<double> resistances) =>
        ReadingEvidence.Compare(
            readings
                .Zip(resistances, (reading, ohms) =>
                    (double?)(reading.ApparentResistivity / reading.Array.GeometricFactor / ohms)
                )
                .Take(SampleSize)
        )
            is { IsConstant: true, IsOne: false, Middle: var ratio }
            ? [new(NoticeKind.Inconsistent, Say("resistivities-scaled", ("ratio", ratio)))]
            : [];

    /// <summary>The middle value at each spacing makes a sounding curve of the whole line.</summary>
    private static Plausibility Levels(List<Reading> readings, Func<Reading, double> value) =>
        ReadingEvidence.Curve(
            readings
                .GroupBy(reading => Math.Round(8 * Math.Log(reading.Array.MeanDistance)))
                .OrderBy(level => level.Key)
                .Select(level => level.OrderBy(reading => Math.Abs(value(reading))).ElementAt(level.Count() / 2))
                .Select(middle => (middle.Array, Math.Abs(value(middle))))
        );
}
