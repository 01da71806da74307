namespace Rhoa.Core.Section

open System
open Rhoa.Core
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics

/// What was measured along a line.
type Measured = {
    Line: Line
    /// With the flat-surface factor of the distances along the ground, in Ω·m.
    Apparent: float[]
    /// Relative standard deviations, or zeros.
    Errors: float[]
    /// Whether those are all of the error. Otherwise more is learnt.
    AreErrorsExact: bool
    /// Apparent chargeabilities and their standard deviations, with NaN for none. Empty if there are none at all.
    Chargeabilities: float[]
    ChargeabilityErrors: float[]
}

type Wanted = {
    IsExcluded: bool[]
    /// Whether the user keeps a reading, in spite of a verdict.
    Overrules: Func<int, Verdict, bool>
    Contacts: Contact[]
    Logs: Logged[]
    IsBlocky: bool
    HasRanges: bool
}

/// Something in each cell, as logarithms, and how it fits.
type Picture = {
    Values: float[]
    /// Empty if they were not wanted.
    Ranges: Interval[]
    /// Of each reading, in its own unit.
    Fitted: float[]
    /// Each reading's standard deviation: relative for a resistivity.
    Errors: float[]
    Visibility: float[]
    IsConverged: bool
}

type Imaged = {
    Grid: Grid
    Verdicts: Verdict[]
    BadElectrodes: int[]
    Reciprocity: Reciprocity
    Resistivity: Picture
    Chargeability: Picture option
}

/// From the readings of a line to its section.
module Imaging =
    /// Fewer readings make no section.
    [<Literal>]
    let FewestReadings = 10

    /// The error of the mesh, which no fit should chase.
    [<Literal>]
    let private MeshError = 0.01

    /// Even the smooth fit has slightly heavy tails, which keeps it from ringing beside a strong contrast.
    let private smoothly (isUsed: bool[]) (steps: int) : Course = {
        IsUsed = isUsed
        IsRobust = true
        Sharpness = 0.25
        Turns = 1
        Steps = steps
    }

    let private blockOf (response: IResponse<float[]>) (observed: float[]) (noise: FieldNoise) : Block<float[]> = {
        Precise = fun () -> response
        Fast = fun () -> response
        Observed = observed
        Errors = noise.Stated
        Noise = if noise.Parts.Length = 0 then Noise.Exact else Noise.AtLeast
        OffsetGroups = [||]
        Distinct = observed.Length
        Field = noise
        Cost = infinity
    }

    let private medianOf (isUsed: bool[]) (values: float[]) : float =
        let used = [|
            for i in 0 .. values.Length - 1 do
                if isUsed[i] then
                    values[i]
        |]

        Array.Sort used
        used[used.Length / 2]

    /// Carries a smooth fit on to a blocky one, if that or the ranges are wanted. Returns the one to show, and the ranges.
    let private finish
        (fit: Tomography)
        (course: Course)
        (wanted: Wanted)
        (smooth: Image)
        (host: Host)
        : Image * Interval[] =
        let deviations () =
            if wanted.HasRanges then fit.Deviations() else [||]

        if wanted.IsBlocky || wanted.HasRanges then
            let before = deviations ()
            let blocky = fit.Fit(smooth, { course with Sharpness = 0.7; Turns = 2; Steps = 3 }, host.Progress)

            (if wanted.IsBlocky then blocky else smooth),
            (if wanted.HasRanges then
                 Certainty.ranges (smooth.Values, before) (blocky.Values, deviations ())
             else
                 [||])
        else
            smooth, [||]

    /// Seigel (1959): an apparent chargeability is the cells' own, weighted by ∂ln ρa/∂ln ρ. Their logarithms are fitted.
    let private chargeability
        (measured: Measured)
        (wanted: Wanted)
        (grid: Grid)
        (isUsed: bool[])
        (weights: float[])
        (host: Host)
        : Picture option =
        let observed = measured.Chargeabilities |> Array.map (fun eta -> if Double.IsFinite eta then eta else 0.0)
        let counts = measured.Chargeabilities |> Array.mapi (fun i eta -> isUsed[i] && Double.IsFinite eta)

        if (Array.filter id counts).Length < FewestReadings || medianOf counts observed <= 0.0 then
            None
        else
            let typical, stride = medianOf counts observed, Lanes.pad observed.Length


            let response = {
                new IResponse<float[]> with
                    member _.Predict(logs, predicted) =
                        Array.Clear predicted

                        for c in 0 .. logs.Length - 1 do
                            let eta = exp logs[c]

                            for i in 0 .. stride - 1 do
                                predicted[i] <- predicted[i] + eta * weights[c * stride + i]

                    member this.Linearise(logs, predicted, _) =
                        this.Predict(logs, predicted)
                        let etas = Array.map exp logs
                        weights |> Array.mapi (fun k weight -> etas[k / stride] * weight)
            }

            // The weights are those of a fitted section, and no better than 5 %. Chasing less breaks the picture into spikes.
            let stated =
                (observed, measured.ChargeabilityErrors)
                ||> Array.map2 (fun eta error ->
                    Double.Hypot(0.05 * max typical (abs eta), (if Double.IsFinite error then error else 0.0)))

            let resistances =
                Array.map2
                    (fun rho reading -> rho * Line.overPairs measured.Line reading ((/) 1.0))
                    measured.Apparent
                    measured.Line.Readings

            let fit =
                Tomography(
                    blockOf response observed (Cleaning.noise stated resistances),
                    Prior.over grid (log typical) wanted.Contacts [||],
                    host
                )

            let course = { smoothly counts 15 with Sharpness = 0.0 }
            let smooth = fit.Fit(fit.Start(), course, Action<float> ignore)
            let shown, ranges = finish fit course wanted smooth host
            // Contrasts at depth are understated here as they are in resistivity.
            Some {
                Values = shown.Values
                Ranges = Certainty.screened grid shown.Values ranges
                Fitted = shown.Predicted
                Errors = shown.Errors
                Visibility = [||]
                IsConverged = smooth.IsConverged
            }

    /// None if too few readings are left to fit.
    let invert (measured: Measured) (wanted: Wanted) (host: Host) : Imaged option =
        let line, logs = measured.Line, measured.Apparent |> Array.map (fun rho -> log (max 1e-9 (abs rho)))

        let verdicts =
            wanted.IsExcluded |> Array.map (fun isExcluded -> if isExcluded then Verdict.Excluded else Verdict.Used)

        let used () =
            verdicts |> Array.map ((=) Verdict.Used)

        let suffices () =
            (Array.filter id (used ())).Length >= FewestReadings

        let where (holds: int -> bool) =
            Array.init logs.Length id |> Array.filter holds

        let condemn (verdict: Verdict) (readings: int[]) =
            for i in readings do
                if
                    verdicts[i] = Verdict.Used
                    && (measured.Apparent[i] = 0.0 || not (wanted.Overrules.Invoke(i, verdict)))
                then
                    verdicts[i] <- verdict

        condemn Verdict.Negative (where (fun i -> measured.Apparent[i] <= 0.0))
        condemn Verdict.Repeated (Cleaning.repeats line (used ()))

        let resistances =
            Array.map2 (fun rho reading -> rho * Line.overPairs line reading ((/) 1.0)) measured.Apparent line.Readings

        let reciprocity = Cleaning.reciprocity line (used ()) logs resistances
        condemn Verdict.Unreciprocal reciprocity.Broken

        if not (suffices ()) then
            None
        else
            let noise =
                if measured.AreErrorsExact then
                    FieldNoise.exact measured.Errors
                else
                    Cleaning.noise
                        (Array.map2
                            (fun own paired -> Double.Hypot(MeshError, max own paired))
                            measured.Errors
                            reciprocity.Deviations)
                        resistances

            let grid = Cells.under line
            let response = Response(line, grid, host)

            let fit =
                Tomography(
                    blockOf response logs noise,
                    Prior.over grid (medianOf (used ()) logs) wanted.Contacts wanted.Logs,
                    host
                )

            let course = smoothly (used ()) 20
            let first = fit.Fit(fit.Start(), course, (Host.between 0.0 0.55 host).Progress)

            // A reading near zero would otherwise excuse itself by its own weakness.
            let misses (image: Image) (deviations: float) (least: float) : int -> bool =
                let widest = 4.0 * medianOf course.IsUsed image.Errors
                fun i -> abs (logs[i] - image.Predicted[i]) > max least (deviations * min widest image.Errors[i])

            // On a short line, one bad electrode spoils enough readings to swell the learnt errors. The median resists that.
            let usual =
                medianOf
                    course.IsUsed
                    (Array.map3 (fun seen fitted error -> abs (seen - fitted) / error) logs first.Predicted first.Errors)

            let isSuspect = misses first (min 2.5 (4.5 * usual)) 0.06

            let bad =
                Cleaning.badElectrodes
                    line
                    (verdicts |> Array.map (fun verdict -> verdict <> Verdict.Excluded && verdict <> Verdict.Repeated))
                    (verdicts |> Array.mapi (fun i verdict -> verdict <> Verdict.Used || isSuspect i))

            condemn
                Verdict.BadElectrode
                (where (fun i -> Line.placed line line.Readings[i] |> Array.exists (fun e -> Array.contains e bad)))

            let second =
                if bad.Length > 0 && suffices () then
                    fit.Fit(first, smoothly (used ()) 20, Action<float> ignore)
                else
                    first

            let wild = where (misses second 4.5 0.12)
            condemn Verdict.Wild wild

            // What is left counts in full, so that a reading which the user keeps is really fitted.
            let cleaned = { course with IsUsed = used (); IsRobust = false; Steps = 8 }
            let isChanged = cleaned.IsUsed <> course.IsUsed || Array.exists (Array.get cleaned.IsUsed) wild

            if not (suffices ()) then
                None
            else
                let smooth =
                    if isChanged then
                        fit.Fit(second, cleaned, (Host.between 0.55 0.65 host).Progress)
                    else
                        first

                let visibility = Certainty.visibility grid (fit.Sensitivities())
                let shown, ranges = finish fit cleaned wanted smooth (Host.between 0.65 0.95 host)

                let weights () =
                    (response :> IResponse<float[]>)
                        .Linearise(shown.Values, Array.zeroCreate logs.Length, shown.Values.Length)

                Some {
                    Grid = grid
                    Verdicts = verdicts
                    BadElectrodes = bad
                    Reciprocity = reciprocity
                    Resistivity = {
                        Values = shown.Values
                        Ranges = Certainty.screened grid shown.Values ranges
                        Fitted = Array.map exp shown.Predicted
                        Errors = shown.Errors
                        Visibility = visibility
                        IsConverged = smooth.IsConverged
                    }
                    Chargeability =
                        if measured.Chargeabilities.Length = 0 then
                            None
                        else
                            chargeability measured wanted grid cleaned.IsUsed (weights ()) (Host.between 0.95 1.0 host)
                }
