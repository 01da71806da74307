namespace Rhoa.Core.Section

open System
open Rhoa.Core.Inversion

/// Whether a reading is fitted, and if not, why.
type ReadingState =
    | Used = 0
    | Excluded = 1
    | Negative = 2
    | Repeated = 3
    | Unreciprocal = 4
    | Wild = 5
    | BadElectrode = 6
    | Unstable = 7
    | BadDecay = 8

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
    /// V/I in Ω, from ρa with the flat-surface factor.
    let resistances (line: Line) (apparent: float[]) : float[] =
        Array.map2 (fun rho reading -> rho * Line.uniform line.Electrodes reading) apparent line.Readings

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

    /// A reading is unstable if a move of one buried electrode by a hundredth of its distance from the others changes its geometric
    /// factor by more than this share (after Wilkinson et al., 2008). Its potentials then all but cancel.
    [<Literal>]
    let private MostChange = 0.25

    let isUnstable (line: Line) (reading: IndexedQuadrupole) : bool =
        let own = Line.part line [| reading |]
        let exact = Line.uniform own.Electrodes own.Readings[0]

        let change (e: int) (at: Place) =
            let move = 0.01 * Line.nearestBut own e at

            let moved (place: Place) =
                Line.uniform (Array.updateAt e place own.Electrodes) own.Readings[0] - exact

            Double.Hypot(moved { at with Distance = at.Distance + move }, moved { at with Depth = at.Depth + move })

        Line.deepest own > 0.0 && Array.max (Array.mapi change own.Electrodes) > MostChange * abs exact

    /// What can be told of the readings before any fit. `keeps` says whether the user overrules a verdict.
    let screen (line: Line) (apparent: float[]) (keeps: int -> ReadingState -> bool) : ReadingState[] * Reciprocity =
        let states = Array.create apparent.Length ReadingState.Used

        let used () =
            states |> Array.map ((=) ReadingState.Used)

        let where (holds: int -> bool) =
            Array.init apparent.Length id |> Array.filter holds

        let reject (state: ReadingState) (readings: int[]) =
            for i in readings do
                if states[i] = ReadingState.Used && (apparent[i] = 0.0 || not (keeps i state)) then
                    states[i] <- state

        reject
            ReadingState.Unstable
            (where (fun i -> Line.burial line line.Readings[i] > 0.0 && isUnstable line line.Readings[i]))

        reject ReadingState.Negative (where (fun i -> apparent[i] <= 0.0))
        reject ReadingState.Repeated (repeats line (used ()))
        let pairs = reciprocity line (used ()) (apparent |> Array.map (abs >> log)) (resistances line apparent)
        reject ReadingState.Unreciprocal pairs.Broken
        states, pairs
