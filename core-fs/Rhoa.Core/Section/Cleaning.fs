namespace Rhoa.Core.Section

open System
open Rhoa.Core.Inversion

/// Whether a reading is fitted, and if not, why.
type ReadingState =
    | Used = 0
    | Negative = 2
    | Repeated = 3
    | Unreciprocal = 4
    | Wild = 5
    | BadElectrode = 6

/// What pairs of reciprocal readings say of the errors.
type Reciprocity = {
    Pairs: int
    /// Of ln ρa, for each reading. Zero if the pairs are too few.
    Deviations: float[]
    /// The readings that are far from their reciprocals.
    Broken: int[]
}

/// Finds the readings of a line that cannot be right.
module Cleaning =
    /// Errors of ln ρa that are partly a share of the reading, and partly a fixed resistance (Koestel et al., 2008).
    let noise (stated: float[]) (resistances: float[]) : FieldNoise =
        let sizes = resistances |> Array.map (fun ohms -> max 1e-12 (abs ohms))
        let weak = (Array.sort sizes)[sizes.Length / 10]

        {
            Stated = stated
            Parts = [|
                { Pattern = Pattern.Independent(Array.create sizes.Length 1.0); Median = 0.03 }
                { Pattern = Pattern.Independent(sizes |> Array.map ((/) weak)); Median = 0.01 }
            |]
        }

    let private pairOf (a: int) (b: int) : int64 =
        int64 (min a b) * 65536L + int64 (max a b)

    let private keyOf (reading: IndexedQuadrupole) : int64 =
        (pairOf reading.A reading.B <<< 32) + pairOf reading.M reading.N

    let private reciprocalOf (reading: IndexedQuadrupole) : IndexedQuadrupole = {
        A = reading.M
        B = reading.N
        M = reading.A
        N = reading.B
    }

    /// The last of the used readings of each array. A crew measures again because it doubts the first.
    let private latest (line: Line) (isUsed: bool[]) : Collections.Generic.IReadOnlyDictionary<int64, int> =
        readOnlyDict [
            for i in 0 .. isUsed.Length - 1 do
                if isUsed[i] then
                    keyOf line.Readings[i], i
        ]

    let repeats (line: Line) (isUsed: bool[]) : int[] =
        let last = latest line isUsed

        [|
            for i in 0 .. isUsed.Length - 1 do
                if isUsed[i] && last[keyOf line.Readings[i]] <> i then
                    i
        |]

    /// Repeats of sound readings differ by less than this, as a median of ln ρa.
    [<Literal>]
    let private Repeatable = 0.1

    /// The repeats, if they are a quarter of the readings and disagree with the last ones. Two lines or two dates look like that.
    let otherSurvey (line: Line) (apparent: float[]) : int[] =
        let isUsed = apparent |> Array.map (fun rho -> rho > 0.0)
        let last, earlier = latest line isUsed, repeats line isUsed

        let differences =
            earlier |> Array.map (fun i -> abs (log (apparent[i] / apparent[last[keyOf line.Readings[i]]])))

        if 4 * earlier.Length >= apparent.Length && Rhoa.Core.Numerics.TimeSeries.median differences > Repeatable then
            earlier
        else
            [||]

    /// A pair is broken where its readings differ by a quarter and by four standard deviations, or by a factor of two.
    let reciprocity (line: Line) (isUsed: bool[]) (logs: float[]) (resistances: float[]) : Reciprocity =
        let last = latest line isUsed

        let differences =
            line.Readings
            |> Array.mapi (fun i reading ->
                match last.TryGetValue(keyOf (reciprocalOf reading)) with
                | true, other when isUsed[i] -> logs[i] - logs[other]
                | _ -> nan)

        let isPaired = Array.map Double.IsFinite differences
        let pairs, none = (Array.filter id isPaired).Length / 2, Array.zeroCreate logs.Length

        let deviations =
            if pairs < 10 then
                none
            else
                NoiseLevels.fit
                    (noise none resistances)
                    isPaired
                    (differences |> Array.map (fun d -> d / sqrt 2.0))
                    (Array.create isPaired.Length 1.0)

        {
            Pairs = pairs
            Deviations = deviations
            Broken = [|
                for i in 0 .. logs.Length - 1 do
                    if abs differences[i] > Math.Clamp(4.0 * sqrt 2.0 * deviations[i], 0.25, 0.7) then
                        i
            |]
        }

    /// Electrodes of which two readings in five are suspect, and three times as many as of the rest. The worst is taken first,
    /// and its readings no longer count against their other electrodes.
    let badElectrodes (line: Line) (counts: bool[]) (isSuspect: bool[]) : int[] =
        let counted, own = Array.copy counts, line.Readings |> Array.map (Line.placed line)

        let next () =
            let all, suspect =
                Array.zeroCreate<float> line.Electrodes.Length, Array.zeroCreate<float> line.Electrodes.Length

            let mutable total = 0.0
            let mutable suspects = 0.0

            for i in 0 .. counted.Length - 1 do
                if counted[i] then
                    let mark = if isSuspect[i] then 1.0 else 0.0
                    total <- total + 1.0
                    suspects <- suspects + mark

                    for e in own[i] do
                        all[e] <- all[e] + 1.0
                        suspect[e] <- suspect[e] + mark

            let worst = Array.init all.Length id |> Array.maxBy (fun e -> suspect[e] / (all[e] + 4.0))
            let rate, others = suspect[worst] / all[worst], (suspects - suspect[worst]) / (total - all[worst])

            if suspect[worst] >= 5.0 && rate >= 0.4 && rate > 3.0 * others && all[worst] < 0.5 * total then
                own
                |> Array.iteri (fun i electrodes ->
                    if Array.contains worst electrodes then
                        counted[i] <- false)

                Some(worst, ())
            else
                None

        Array.unfold next ()
