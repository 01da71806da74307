/// Seigel (1959): an apparent chargeability is the cells' own, weighted by ∂ln ρa/∂ln ρ. Their logarithms are fitted.
module internal Rhoa.Core.Section.Chargeability

open System
open MathNet.Numerics.Statistics
open Rhoa.Core
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics
open Rhoa.Core.Numerics.CholeskyFactor

/// The weights are those of a fitted section, and no better than this. Chasing less breaks the picture into spikes.
[<Literal>]
let private WeightError = 0.05

/// The wild ones are left out already, so the rest may be missed by no more than this share of their size, with none excused.
[<Literal>]
let private MostMissed = 0.5

/// Water does not polarise: it has this share of the usual chargeability.
[<Literal>]
let private OfWater = 1e-3

let private blockOf (weights: Jacobian) (observed: float[]) (noise: FieldNoise) : ImageBlock =
    let linearise (_: Host) (logs: float[]) (strips: Strip[]) =
        let etas = Array.map exp logs

        for source, target in Array.zip weights.Strips strips do
            for cell in source.First * StripWidth .. min ((source.Last + 1) * StripWidth) etas.Length - 1 do
                for lane in 0 .. StripWidth - 1 do
                    target[cell, lane] <- etas[cell] * source[cell, lane]

    let response = {
        Predict =
            fun _ logs ->
                Strip.vector observed.Length (Jacobian.times weights (Strip.ofVectors [| Array.map exp logs |])) 0
        Linearise = linearise
    }

    {
        Observed = observed
        Noise = noise
        Footprints = weights.Footprints
        Precise = response
        Fast = lazy response
    }

/// The noise of neighbouring windows is much alike, so their mean is still wrong by this share of their scatter.
[<Literal>]
let private OfStray = 0.5

/// A chargeability is left out with its resistivity, and for a bad decay. Also gives each one's error, as far as it is known.
let private screen
    (measured: LineData)
    (wanted: ImagingOptions)
    (ofResistivity: ReadingState[])
    : ReadingState[] * float[] =
    let states =
        (ofResistivity, measured.Chargeabilities)
        ||> Array.map2 (fun state eta ->
            if state = ReadingState.Used && Double.IsFinite eta then state else ReadingState.Excluded)

    let errors = measured.ChargeabilityErrors |> Array.map (fun error -> if Double.IsFinite error then error else 0.0)

    let judged =
        Array.init states.Length id
        |> Array.filter (fun i -> states[i] = ReadingState.Used && measured.Decays[i].Length > 0)

    for i, decay in Array.zip judged (Decays.judge (Array.map (Array.get measured.Decays) judged)) do
        errors[i] <- max errors[i] (OfStray * decay.Stray)

        if decay.IsBad && not (wanted.Overrules.Invoke(i, ReadingState.BadDecay)) then
            states[i] <- ReadingState.BadDecay

    states, errors

/// None if too few of the used readings have a sound chargeability, or most are not positive.
let picture
    (measured: LineData)
    (wanted: ImagingOptions)
    (grid: Grid)
    (ofResistivity: ReadingState[])
    (weights: Jacobian)
    (host: Host)
    : CellModel option =
    let states, errors = screen measured wanted ofResistivity
    let isUsed = states |> Array.map ((=) ReadingState.Used)

    let typical =
        if CellFitting.suffice states then
            ImageFit.medianOf isUsed measured.Chargeabilities
        else
            0.0

    if typical > 0.0 then
        // In units of the typical one, which the settings suit as they do logarithms.
        let observed, mesh =
            measured.Chargeabilities |> Array.map (fun eta -> if Double.IsFinite eta then eta / typical else 0.0),
            Prior.meshOf grid

        let stated =
            Array.map2 (fun eta error -> Double.Hypot(WeightError * max 1.0 (abs eta), error / typical)) observed errors

        let noise = Cleaning.noise stated (Cleaning.resistances measured.Line measured.Apparent)

        let equations =
            NormalEquations.create { wanted.Settings with SmoothTails = 0.0 } {
                Mesh = mesh
                Blocks = [ blockOf weights observed noise ]
                Priors = [
                    ImagePrior.Level 0.0
                    Prior.contacts grid mesh wanted.Contacts
                    yield! Prior.water grid (log OfWater)
                ]
            }

        let shifted (logs: float[]) = logs |> Array.map ((+) (log typical))

        // Weak signals have chargeabilities that are all noise, and would decide a plain root mean square.
        let judge (used: float[]) (residuals: float[]) (deviations: float[]) (broken: int) =
            let weighted, misses = Array.map2 (/) used deviations, Array.map2 (/) residuals deviations
            let judgement = Dc.Chargeability.judge weighted misses
            let explains = ArrayStatistics.RootMeanSquare misses <= MostMissed * ArrayStatistics.RootMeanSquare weighted
            { judgement with IsPassed = judgement.IsPassed && explains && broken < used.Length }

        // A cell is seen if a typical chargeability there would show, however small its own is.
        CellFitting.fit equations host wanted grid states (fun value sensitivity -> sensitivity / exp value) judge
        |> Option.map (fun model -> {
            model with
                Values = shifted model.Values
                Members = model.Members |> Array.map (fun one -> { one with Values = shifted one.Values })
                Ranges =
                    model.Ranges
                    |> Array.map (fun range -> { Low = range.Low + log typical; High = range.High + log typical })
                Fitted = model.Fitted |> Array.map ((*) typical)
                Errors = model.Errors |> Array.map ((*) typical)
        })
    else
        None
