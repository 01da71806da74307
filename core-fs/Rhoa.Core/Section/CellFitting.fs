namespace Rhoa.Core.Section

open System
open Rhoa.Core.Inversion

/// What was measured along a line.
type LineData = {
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
    /// Each reading's chargeability in each window, or empty.
    Decays: float[][]
}

type ImagingOptions = {
    /// Whether the user keeps a reading, in spite of a verdict.
    Overrules: Func<int, ReadingState, bool>
    Contacts: Contact[]
    Logs: Logged[]
    IsBlocky: bool
    HasRanges: bool
    Solver: Solver
    Settings: ImageSettings
    /// Is told how many bytes the fit needs before it takes them, and may throw.
    Reserve: Action<float>
}

/// Something in each cell, as logarithms, and how it fits.
type CellModel = {
    /// Of each reading.
    States: ReadingState[]
    BadElectrodes: int[]
    Values: float[]
    /// Both are empty if the ranges were not wanted.
    Members: ImageMember[]
    Ranges: Interval[]
    /// Of each cell. Nothing is visible if the fit fails.
    Visibility: float[]
    /// Of each reading, in its own unit.
    Fitted: float[]
    /// Each reading's standard deviation: relative for a resistivity.
    Errors: float[]
    /// If it is not passed, there are no ranges.
    Judgement: Verdict.Judgement
    /// Of the fit that is shown, with its steps from the start.
    IsConverged: bool
    Steps: int
}

/// What the fits of resistivity and of chargeability share.
module CellFitting =
    /// Fewer readings make no section.
    [<Literal>]
    let FewestReadings = 10

    let private stateOf (fault: Fault) : ReadingState =
        if fault = Fault.Wild then ReadingState.Wild else ReadingState.BadElectrode

    /// Whether a reading was found to be impossible, and not merely to be of no use.
    let isBroken (state: ReadingState) : bool =
        state <> ReadingState.Used
        && state <> ReadingState.Excluded
        && state <> ReadingState.Repeated
        && state <> ReadingState.Unstable

    let internal suffice (states: ReadingState[]) : bool =
        (states |> Array.filter ((=) ReadingState.Used)).Length >= FewestReadings

    /// The share of the time that the smooth fit takes, if an ensemble follows.
    [<Literal>]
    let private SmoothShare = 0.25

    /// Fits smoothly, leaving out what nothing explains. If that passes, carries it on to a blocky fit and to an ensemble, as far as
    /// they are wanted. `rescale` turns a cell's value and its sensitivity into the sensitivity that it is seen by.
    /// `judge` takes the data that are used, their residuals and their errors, and the count of those that are broken.
    let internal fit
        (equations: NormalEquations)
        (host: Host)
        (wanted: ImagingOptions)
        (grid: Grid)
        (screened: ReadingState[])
        (rescale: float -> float -> float)
        (judge: float[] -> float[] -> float[] -> int -> Verdict.Judgement)
        : CellModel option =
        let share = if wanted.HasRanges then SmoothShare else 1.0 - SmoothShare

        let finish (culled: Culled) =
            let states, course, smooth = Array.copy screened, culled.Course, culled.State
            culled.Faults |> Array.iter (fun (i, fault) -> states[i] <- stateOf fault)
            let sensitivities = NormalEquations.sensitivities equations |> Array.map2 rescale smooth.Values

            let judgement =
                judge
                    (ImageFit.among course.IsUsed equations.Observed)
                    (ImageFit.freeResiduals equations course.IsUsed smooth)
                    (ImageFit.among course.IsUsed smooth.Errors)
                    (Array.filter isBroken states).Length

            let sharp =
                lazy
                    (ImageFit.run
                        equations
                        (Host.between share (share + 0.1) host)
                        (ImageFit.sharply equations.Settings course)
                        smooth)

            let shown = if judgement.IsPassed && wanted.IsBlocky then sharp.Value else smooth

            let members =
                if judgement.IsPassed && wanted.HasRanges then
                    ImageEnsemble.draw equations (Host.between (share + 0.1) 1.0 host) course smooth sharp.Value
                else
                    [||]

            {
                States = states
                BadElectrodes = culled.BadSensors
                Values = shown.Values
                Members = members
                Ranges =
                    if members.Length > 0 then
                        UnderLine.ranges equations.Settings grid members shown.Values
                    else
                        [||]
                Visibility =
                    if judgement.IsPassed then
                        Visibility.ofCells grid sensitivities
                    else
                        Array.zeroCreate grid.Cells.Length
                Fitted = shown.Predicted
                Errors = shown.Errors
                Judgement = judgement
                IsConverged = shown.IsConverged
                Steps = shown.Steps
            }

        Culling.fit equations (Host.between 0.0 share host) {
            IsUsed = screened |> Array.map ((=) ReadingState.Used)
            IsBroken = Array.map isBroken screened
            Sensors = grid.Line.Readings |> Array.map (Line.placed grid.Line)
            Keeps = fun i fault -> wanted.Overrules.Invoke(i, stateOf fault)
            Fewest = FewestReadings
        }
        |> Option.map finish
