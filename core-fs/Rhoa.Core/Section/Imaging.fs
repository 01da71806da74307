namespace Rhoa.Core.Section

open System
open Rhoa.Core
open Rhoa.Core.Inversion
open Rhoa.Core.Section.CellFitting

type ImagingResult = {
    Grid: Grid
    States: ReadingState[]
    BadElectrodes: int[]
    Reciprocity: Reciprocity
    Resistivity: CellModel
    Chargeability: CellModel option
}

/// From the readings of a line to its section.
module Imaging =
    /// The error of the mesh, which no fit should chase.
    [<Literal>]
    let private MeshError = 0.01

    /// None if too few readings are left to fit.
    let invert (measured: LineData) (wanted: ImagingOptions) (host: Host) : ImagingResult option =
        let line, logs = measured.Line, measured.Apparent |> Array.map (abs >> max 1e-9 >> log)

        let states = Array.create logs.Length ReadingState.Used

        let used () =
            states |> Array.map ((=) ReadingState.Used)

        let suffices () =
            (Array.filter id (used ())).Length >= FewestReadings

        let where (holds: int -> bool) =
            Array.init logs.Length id |> Array.filter holds

        let reject (state: ReadingState) (readings: int[]) =
            for i in readings do
                if
                    states[i] = ReadingState.Used
                    && (measured.Apparent[i] = 0.0 || not (wanted.Overrules.Invoke(i, state)))
                then
                    states[i] <- state

        reject ReadingState.Negative (where (fun i -> measured.Apparent[i] <= 0.0))
        reject ReadingState.Repeated (Cleaning.repeats line (used ()))

        let resistances =
            Array.map2 (fun rho reading -> rho * Line.overPairs line reading ((/) 1.0)) measured.Apparent line.Readings

        let reciprocity = Cleaning.reciprocity line (used ()) logs resistances
        reject ReadingState.Unreciprocal reciprocity.Broken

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
            let misses (image: InversionState) (deviations: float) (least: float) : int -> bool =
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
                    (states |> Array.map (fun state -> state <> ReadingState.Repeated))
                    (states |> Array.mapi (fun i state -> state <> ReadingState.Used || isSuspect i))

            reject
                ReadingState.BadElectrode
                (where (fun i -> Line.placed line line.Readings[i] |> Array.exists (fun e -> Array.contains e bad)))

            let second =
                if used () <> course.IsUsed && suffices () then
                    fit.Fit(first, smoothly (used ()) 20, Action<float> ignore)
                else
                    first

            let wild = where (misses second 4.5 0.12)
            reject ReadingState.Wild wild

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

                let sensitivities = fit.Sensitivities()

                let judgement =
                    Verdict.ofLogarithms
                        (among cleaned.IsUsed logs)
                        (freeResiduals cleaned.IsUsed logs smooth)
                        (where (fun i -> states[i] <> ReadingState.Used && states[i] <> ReadingState.Repeated)).Length

                let shown, ranges =
                    if judgement.IsPassed then
                        finish grid fit cleaned wanted smooth (Host.between 0.65 0.95 host)
                    else
                        smooth, [||]

                let weights () =
                    (response :> IResponse<float[]>)
                        .Linearise(shown.Values, Array.zeroCreate logs.Length, shown.Values.Length)

                Some {
                    Grid = grid
                    States = states
                    BadElectrodes = bad
                    Reciprocity = reciprocity
                    Resistivity = {
                        Values = shown.Values
                        Ranges = ranges
                        Fitted = Array.map exp shown.Predicted
                        Errors = shown.Errors
                        Visibility =
                            if judgement.IsPassed then
                                Certainty.visibility grid sensitivities
                            else
                                Array.zeroCreate sensitivities.Length
                        Judgement = judgement
                        IsConverged = smooth.IsConverged
                    }
                    Chargeability =
                        if measured.Chargeabilities.Length = 0 || not judgement.IsPassed then
                            None
                        else
                            Chargeability.picture
                                measured
                                wanted
                                grid
                                cleaned.IsUsed
                                resistances
                                (weights ())
                                (Host.between 0.95 1.0 host)
                }

    /// What other readings on the same electrodes would be over a section, in Ω·m.
    let predict (line: Line) (readings: IndexedQuadrupole[]) (imaged: ImagingResult) (host: Host) : float[] =
        let predicted = Array.zeroCreate (Numerics.Lanes.pad readings.Length)
        let response: IResponse<float[]> = Response({ line with Readings = readings }, imaged.Grid, host)
        response.Predict(imaged.Resistivity.Values, predicted)
        predicted |> Array.take readings.Length |> Array.map exp
