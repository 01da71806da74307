/// Poses a loop sounding as an inverse problem. The data are the real and imaginary parts of the secondary field.
module Rhoa.Core.Loop.Sounding

open System
open Rhoa.Core
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics

type Datum = { Receiver: LoopFilter.Receiver; Frequency: float; IsQuadrature: bool }

/// The data's forward model, which may be made many times from one compilation.
let private response (accuracy: LoopFilter.Accuracy) (data: Datum[]) : unit -> IResponse<Earth> =
    let receivers = data |> Array.map _.Receiver |> Array.distinct
    let compiled, stride = LoopFilter.compile accuracy receivers, Lanes.pad data.Length
    let length = compiled.Wavenumbers.Length
    let rows = data |> Array.map (fun datum -> compiled.Rows[Array.findIndex ((=) datum.Receiver) receivers])
    let byFrequency = Array.init data.Length id |> Array.groupBy (fun i -> data[i].Frequency)

    fun () ->
        let scratch, columns, ones = Scratch(), Scratch(), Array.create 256 1.0

        let run (earth: Earth) (predicted: float[]) (jacobian: float[]) =
            let layers, derivatives = Earth.layerCount earth, jacobian.Length > 0
            let buffer = scratch.Reserve(Reflection.bufferLength layers compiled.Wavenumbers)

            for frequency, indices in byFrequency do
                Reflection.kernel (scratch.Width, compiled.Wavenumbers, earth, ones, frequency, derivatives, buffer)

                for i in indices do
                    let part = if data[i].IsQuadrature then length else 0
                    predicted[i] <- Vectors.dot (rows[i], 0, buffer, part, length)

                    for k in 0 .. (if derivatives then 2 * layers - 2 else -1) do
                        let row =
                            if k < layers then Reflection.resistivityRow k else Reflection.thicknessRow (k - layers)

                        jacobian[k * stride + i] <- Vectors.dot (rows[i], 0, buffer, 2 * length * row + part, length)

        {
            new IResponse<Earth> with
                member _.Predict(earth, predicted) = run earth predicted [||]

                member _.Linearise(earth, predicted, _) =
                    let jacobian = columns.Reserve(2 * Earth.layerCount earth * stride)
                    run earth predicted jacobian
                    jacobian
        }

/// What an earth gives for each datum.
let predict (data: Datum[]) (earth: Earth) : float[] =
    let predicted = Array.zeroCreate (Lanes.pad data.Length)
    (response LoopFilter.fine data ()).Predict(earth, predicted)
    predicted

/// The errors as the field makes them: a share of each reading, a share of the station's typical reading, slips, and a
/// part that drifts with the frequency, as a wrong calibration or ground that is not layered gives.
let private fieldNoise (data: Datum[]) (observed: float[]) : FieldNoise =
    let moduli =
        let squares =
            Array.zip data observed |> Array.groupBy (fun (datum, _) -> datum.Receiver, datum.Frequency) |> dict

        data
        |> Array.map (fun datum ->
            sqrt (squares[datum.Receiver, datum.Frequency] |> Array.sumBy (fun (_, y) -> y * y)) + 1e-30)

    // A large loop's field spans decades, and is read to a share of itself. Small coils read against their primary field.
    let isSmallCoil = data[0].Receiver.Quantity = LoopFilter.Quantity.SmallCoil
    let typical = sqrt (Array.averageBy (fun y -> y * y) observed) + 1e-30
    let sizes = moduli |> Array.map (fun modulus -> if isSmallCoil then Double.Hypot(modulus, typical) else modulus)

    let apart (i: int) (j: int) =
        let a, b = data[i], data[j]

        if a.IsQuadrature = b.IsQuadrature && a.Receiver = b.Receiver then
            log (a.Frequency / b.Frequency) / 2.0
        else
            infinity

    let parts = [|
        { Pattern = Pattern.Independent moduli; Median = 0.02 }
        if isSmallCoil then
            { Pattern = Pattern.Independent(Array.create data.Length typical); Median = 0.03 }
        { Pattern = Pattern.Slips sizes; Median = 0.3 }
        { Pattern = FieldNoise.smooth sizes apart; Median = 0.03 }
    |]

    { Stated = Array.zeroCreate data.Length; Parts = parts }

let problem (data: Datum[]) (observed: float[]) (errors: float[]) (noise: Noise) : Problem =
    let size = data |> Array.map (fun datum -> max datum.Receiver.Radius datum.Receiver.Offset) |> Array.max
    let isSmallCoil = data[0].Receiver.Quantity = LoopFilter.Quantity.SmallCoil

    let fast =
        if isSmallCoil then
            LoopFilter.coarse
        else
            { LoopFilter.fine with Step = 0.2; Taper = 3.0; Longest = 1e-4 }

    let block = {
        Precise = response LoopFilter.fine data
        Fast = response fast data
        Observed = observed
        Errors = errors
        Noise = noise
        OffsetGroups = [||]
        Distinct = (Array.distinct data).Length
        Field = if noise = Noise.Exact then FieldNoise.exact errors else fieldNoise data observed
        Cost = float (data |> Array.distinctBy _.Frequency).Length * (if isSmallCoil then 1.2 else 2.2)
    }

    // Even one layer has local minima here, so the search starts from the best half-space of a scan.
    let misfit = Misfit([| block |], _.Fast())

    let start =
        Vectors.logSpaced 0.1 1e5 31
        |> Array.minBy (fun rho -> misfit.DevianceOf { Resistivities = [| rho |]; Thicknesses = [||] })

    // In the near zone a loop sees down to about a skin depth, δ = 503 √(ρ/f), which can be many radii.
    let skinDepth = 503.0 * sqrt (start / (data |> Array.map _.Frequency |> Array.min))

    let deepest =
        if isSmallCoil then
            1.5 * size
        else
            Constraints.clamp { Low = 1.5 * size; High = 10.0 * size } (0.5 * skinDepth)

    let layering = {
        Resistivity = { Low = 0.1; High = 1e5 }
        Length = { Low = max 1e-3 (size / 500.0); High = min 1e6 (max (4.0 * size) (2.0 * deepest)) }
        TrialDepths = { Low = size / 30.0; High = deepest }
        Start = start
    }

    { Layering = layering; Blocks = [| block |]; Priors = [||] }
