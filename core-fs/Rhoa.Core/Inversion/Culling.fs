namespace Rhoa.Core.Inversion

/// Why a fit leaves a datum out.
type Fault =
    | Wild = 0
    | BadSensor = 1

/// What is known of the data's soundness before they are fitted.
type Screening = {
    IsUsed: bool[]
    /// Whether each was already found to be impossible, which counts against its sensors.
    IsBroken: bool[]
    /// The sensors, such as electrodes, that each datum was measured with, numbered from 0.
    Sensors: int[][]
    /// Whether the user keeps a datum in spite of a fault.
    Keeps: int -> Fault -> bool
    /// Fewer data make no image.
    Fewest: int
}

/// A smooth fit to the data that are sound.
type Culled = { Course: Course; State: ImageState; Faults: (int * Fault)[]; BadSensors: int[] }

/// Finds the data that no image explains.
module Culling =
    /// A sensor is bad if at least so many of its data are suspect,
    [<Literal>]
    let private FewestSuspects = 5.0

    /// and this share of them,
    [<Literal>]
    let private BadShare = 0.4

    /// which is so many times that of the rest.
    [<Literal>]
    let private TimesTheRest = 3.0

    /// The worst is taken first, and its data no longer count against their other sensors. One that half of the data use is never bad.
    let badSensors (sensors: int[][]) (counts: bool[]) (isSuspect: bool[]) : int[] =
        let counted, sensorCount = Array.copy counts, 1 + (sensors |> Array.map Array.max |> Array.max)

        let next () =
            let all, suspect = Array.zeroCreate<float> sensorCount, Array.zeroCreate<float> sensorCount
            let mutable total = 0.0
            let mutable suspects = 0.0

            for i in 0 .. counted.Length - 1 do
                if counted[i] then
                    let mark = if isSuspect[i] then 1.0 else 0.0
                    total <- total + 1.0
                    suspects <- suspects + mark

                    for s in sensors[i] do
                        all[s] <- all[s] + 1.0
                        suspect[s] <- suspect[s] + mark

            let worst = Array.init sensorCount id |> Array.maxBy (fun s -> suspect[s] / (all[s] + FewestSuspects - 1.0))
            let rate, others = suspect[worst] / all[worst], (suspects - suspect[worst]) / (total - all[worst])

            if
                suspect[worst] >= FewestSuspects
                && rate >= BadShare
                && rate > TimesTheRest * others
                && 2.0 * all[worst] < total
            then
                sensors |> Array.iteri (fun i own -> counted[i] <- counted[i] && not (Array.contains worst own))
                Some(worst, ())
            else
                None

        Array.unfold next ()

    let private misses (equations: NormalEquations) (isUsed: bool[]) (state: ImageState) (miss: Miss) : bool[] =
        let widest = equations.Settings.WidestError * ImageFit.medianOf isUsed state.Errors

        (ImageFit.residuals equations state, state.Errors)
        ||> Array.map2 (fun residual error -> abs residual > max miss.Least (miss.Deviations * min widest error))

    /// Among few data, one bad sensor spoils enough of them to swell the learnt errors. The median residual resists that.
    let private suspects (equations: NormalEquations) (screening: Screening) (state: ImageState) : bool[] =
        let settings = equations.Settings

        let sizes =
            Array.map2 (fun residual error -> abs residual / error) (ImageFit.residuals equations state) state.Errors

        let deviations =
            min settings.Suspect.Deviations (settings.Wild.Deviations * ImageFit.medianOf screening.IsUsed sizes)

        misses equations screening.IsUsed state { settings.Suspect with Deviations = deviations }
        |> Array.map2 (||) screening.IsBroken

    /// Fits robustly, leaves out bad sensors and then wild data, and fits the rest. None if too few are left.
    let fit (equations: NormalEquations) (host: Host) (screening: Screening) : Culled option =
        let settings, isUsed = equations.Settings, Array.copy screening.IsUsed

        let course () =
            ImageFit.smoothly settings (Array.copy isUsed)

        let suffices () =
            (Array.filter id isUsed).Length >= screening.Fewest

        let leaveOut (fault: Fault) (has: int -> bool) = [|
            for i in 0 .. isUsed.Length - 1 do
                if isUsed[i] && has i && not (screening.Keeps i fault) then
                    isUsed[i] <- false
                    i, fault
        |]

        let first = ImageFit.run equations (Host.between 0.0 0.7 host) (course ()) (ImageFit.start equations host)

        let bad =
            badSensors
                screening.Sensors
                (Array.map2 (||) screening.IsUsed screening.IsBroken)
                (suspects equations screening first)

        let ofSensors =
            leaveOut Fault.BadSensor (fun i -> screening.Sensors[i] |> Array.exists (fun s -> Array.contains s bad))

        let second =
            if ofSensors.Length > 0 && suffices () then
                ImageFit.run equations (Host.between 0.7 0.85 host) (course ()) first
            else
                first

        let isWild = misses equations screening.IsUsed second settings.Wild |> Array.map2 (&&) isUsed
        let faults = Array.append ofSensors (leaveOut Fault.Wild (Array.get isWild))

        if suffices () then
            // What is left counts in full, so that a datum which the user keeps is really fitted.
            let final = { course () with IsRobust = false }
            let isChanged = faults.Length > 0 || Array.contains true isWild

            let state =
                if isChanged then
                    ImageFit.run equations (Host.between 0.85 1.0 host) final second
                else
                    first

            Some { Course = final; State = state; Faults = faults; BadSensors = bad }
        else
            None
