/// From a monitoring station's rounds of readings to each layer's change and its annual cycle.
/// Series have a value for each round, and NaN is a gap.
module Rhoa.Core.Dc.Station

open System
open System.Threading
open Rhoa.Core
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics

/// Below this resolution, a layer's change is more the damping's than the readings'.
[<Literal>]
let Resolved = 0.9

/// A station's layers come from another day's sounding, and may miss its arrays by this much in ln ρa.
[<Literal>]
let private RoughModel = 0.3

/// Sound changes may be missed by so many times their errors.
[<Literal>]
let private RoughErrors = 3.0

/// A round is grossly missed if one array is off by so many times its error, and by more than a drifting instrument would be.
[<Literal>]
let private GrossErrors = 10.0

/// That drift, in ln ρa.
[<Literal>]
let private LeastGross = 0.05

/// Which rounds count as no change, and whether the user chose them.
type Baseline = { Includes: bool[]; IsChosen: bool }

/// One array's readings. `Mean` is NaN if the baseline holds none of them, and `Noise` if they are too few to tell it.
type Series = {
    /// The rounds that were dropped, since a logger's 9999 or a broken cable would shift the baseline of all the rest.
    Outliers: int[]
    /// Of ln ρa over the baseline.
    Mean: float
    Changes: float[]
    Errors: float[]
    /// The median error.
    Noise: float
}

/// Changes are 100 Δln ρ.
type Layer = {
    Resolution: float
    /// The other layers of the model that the arrays confuse with this one.
    Confused: int[]
    Change: float[]
    Residual: float[]
    StandardError: float[]
    /// Half the swing of the annual cycle, or NaN if the series does not cover the seasons.
    Amplitude: float
    /// The share by which doubt about the layers leaves the size of its own changes open.
    Doubt: float
}

type Analysis = {
    Layers: Layer[]
    /// The median χ² per spare reading. The standard errors grow with its root.
    Misfit: float
    /// The rounds that no change of the layers fits.
    Unexplained: int[]
    /// If the newest round is one of those, the array that it misses most.
    NewestMissed: int option
    /// For each array, the ρa that the changed layers give in each round.
    Fitted: float[][]
    /// Whether the layers give the arrays' usual readings. A factor that all share does not count, since no weight depends on it.
    OfBaselines: Verdict.Judgement
    /// Whether the varied layers give their changes.
    OfChanges: Verdict.Judgement
}

let private mean (values: float[]) : float =
    let known = Array.filter Double.IsFinite values
    Array.sum known / float known.Length

let private baselineMean (baseline: Baseline) (values: float[]) : float =
    mean (Array.map2 (fun inside value -> if inside then value else nan) baseline.Includes values)

/// `error` is every reading's relative error, or NaN to take the stated ones or, without those, the series' scatter.
let series (rounds: Rounds.Table) (baseline: Baseline) (error: float) (array: int) : Series =
    let logarithms = Array.copy rounds.Logarithms[array]
    let outliers = LogOutliers.wildRounds logarithms
    outliers |> Array.iter (fun t -> logarithms[t] <- nan)

    // An instrument writes 0 for an error below its last digit.
    let stated =
        rounds.Errors[array]
        |> Array.map (fun e ->
            if error > 0.0 then error
            elif e > 0.0 then e
            else nan)

    let usual =
        if Array.exists Double.IsFinite stated then
            TimeSeries.median stated
        else
            TimeSeries.noise rounds.Days logarithms

    let errors = stated |> Array.map (fun e -> max 1e-6 (if e > 0.0 then e else usual))
    let level = baselineMean baseline logarithms

    {
        Outliers = outliers
        Mean = level
        Changes = logarithms |> Array.map (fun value -> value - level)
        Errors = errors
        Noise = TimeSeries.median errors
    }

/// The annual cycle's amplitude, and the change without the cycle.
let private withoutSeasons (days: float[]) (baseline: Baseline) (change: float[]) : float * float[] =
    match TimeSeries.annualCycle days change with
    | None -> nan, change
    | Some cycle ->
        // A baseline of part of a year holds that season's part of the cycle.
        let season =
            baselineMean baseline (Array.map2 (fun c value -> if Double.IsNaN value then nan else c) cycle change)

        let shift = if baseline.IsChosen && Double.IsFinite season then season else 0.0
        (Array.max cycle - Array.min cycle) / 2.0, Array.map2 (fun value c -> value - c + shift) change cycle

let private judgeBaselines (readings: Series[]) (modelled: float[]) : Verdict.Judgement =
    let observed = Array.map _.Mean readings
    let residuals = Array.map2 (fun seen rho -> seen - log rho) observed modelled
    let shared = Array.average residuals

    Verdict.judge
        observed
        (residuals |> Array.map (fun residual -> residual - shared))
        (Array.create observed.Length RoughModel)
        0

let private judgeChanges (readings: Series[]) (residuals: float[][]) : Verdict.Judgement =
    let fitted, rejected =
        Array.partition (fun (_, residual, _) -> Double.IsFinite residual) [|
            for series, own in Array.zip readings residuals do
                let swing = Verdict.roughAboutZero (Array.filter Double.IsFinite series.Changes)

                for t in 0 .. own.Length - 1 do
                    if Double.IsFinite series.Changes[t] then
                        series.Changes[t], own[t], max swing (RoughErrors * series.Errors[t])
        |]

    if fitted.Length = 0 then
        { Misfit = infinity; Tolerance = 1.0; IsPassed = false }
    else
        let observed, misses, rough = Array.unzip3 fitted
        Verdict.judge observed misses rough rejected.Length

/// The array that the changed layers miss most in a round, if they miss it grossly. `excess` is the usual χ² per spare reading.
let private grosslyMissed (readings: Series[]) (residuals: float[][]) (excess: float) (time: int) : int option =
    let read = Array.init readings.Length id |> Array.filter (fun i -> Double.IsFinite(residuals[i][time]))
    let largest = read |> Array.fold (fun most i -> max most (abs readings[i].Changes[time])) 0.0

    let isGross (i: int) =
        let noise = GrossErrors * sqrt excess * readings[i].Errors[time]
        abs (residuals[i][time]) > max noise (max LeastGross (Verdict.Rough * largest))

    read |> Array.filter isGross |> Array.sortByDescending (fun i -> abs (residuals[i][time])) |> Array.tryHead

/// Splits the arrays' changes among the `varied` layers. `others` are samples of what those layers may truly be, or empty.
let analyse
    (arrays: Quadrupole[])
    (earth: Earth)
    (others: Earth[])
    (varied: int[])
    (days: float[])
    (baseline: Baseline)
    (readings: Series[])
    (cancellation: CancellationToken)
    : Analysis =
    let survey = Filter.compile Filter.fine arrays
    let design = Monitoring.design (Monitoring.variedSensitivities survey earth varied) (Array.map _.Noise readings)

    let found =
        Monitoring.invert survey earth varied (Array.map _.Changes readings) (Array.map _.Errors readings) cancellation

    let leaks = Monitoring.leaks survey earth varied (Array.map _.Noise readings) others

    let modelled = Curve.compute survey earth |> Array.take arrays.Length
    let misfit = TimeSeries.median found.Misfits
    let excess = if misfit > 1.0 then misfit else 1.0

    let missed = Array.init days.Length (grosslyMissed readings found.Residuals excess)

    let layer (k: int) =
        let isConfused (j: int) =
            let c = design.Covariance
            j <> k && design.Resolution[j] < 0.99 && abs (c[k][j]) / sqrt (c[k][k] * c[j][j]) > 0.7

        let change =
            (found.Values[k], found.Resolutions[k], missed)
            |||> Array.map3 (fun m r miss -> if r >= Resolved && Option.isNone miss then 100.0 * m else nan)

        let moments =
            Array2D.init varied.Length varied.Length (fun a b ->
                (leaks[k] |> Array.sumBy (fun leak -> leak[a] * leak[b])) / float (max 1 others.Length))

        let error (time: int) (own: float) =
            let mutable variance = excess * own * own

            for a in 0 .. varied.Length - 1 do
                for b in 0 .. varied.Length - 1 do
                    variance <- variance + found.Values[a][time] * moments[a, b] * found.Values[b][time]

            if Double.IsNaN change[time] then nan else 100.0 * sqrt variance

        let errors = Array.mapi error found.StandardErrors[k]

        let amplitude, residual = withoutSeasons days baseline change

        {
            Resolution = design.Resolution[k]
            Confused = [| 0 .. varied.Length - 1 |] |> Array.filter isConfused |> Array.map (Array.get varied)
            Change = change
            Residual = residual
            StandardError = errors
            Amplitude = amplitude
            Doubt = sqrt moments[k, k]
        }

    {
        Layers = Array.init varied.Length layer
        Misfit = misfit
        Unexplained =
            Array.init days.Length id |> Array.filter (fun t -> Double.IsNaN(found.Values[0][t]) || missed[t].IsSome)
        NewestMissed = Array.last missed
        Fitted =
            Array.map3
                (fun series rho -> Array.map2 (fun change residual -> rho * exp (change - residual)) series.Changes)
                readings
                modelled
                found.Residuals
        OfBaselines = judgeBaselines readings modelled
        OfChanges = judgeChanges readings found.Residuals
    }
