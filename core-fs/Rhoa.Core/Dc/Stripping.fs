/// The second step of Koefoed's direct interpretation. At large λ, (T − ρ1)/(T + ρ1) → k e^{−2λh}, a straight line in
/// its logarithm, which gives the top layer. That layer is stripped off the transform, and the next one shows. Stripping
/// amplifies the noise, so the error band is carried along, and the work stops where the band takes over.
module Rhoa.Core.Dc.Stripping

open Rhoa.Core
open Rhoa.Core.Numerics
open Rhoa.Core.Dc.PartialCurves

/// A sample less certain than this share of its value says nothing.
[<Literal>]
let private NoiseLimit = 0.25

/// No sample is trusted beyond this share: neighbouring ones have the same error, which a fit cannot average out.
[<Literal>]
let private ErrorFloor = 0.003

[<Literal>]
let private FewestSamples = 5

[<Literal>]
let private MostLayers = 8

/// `Samples` run from the largest wavenumber down.
type private Line = { Earth: Earth; Samples: int }

let private residual (earth: Earth) (sample: Sample) : float =
    log (Transform.at earth sample.Wavenumber / sample.Value) * sample.Value / sample.Deviation

/// The two layers whose line passes nearest to the samples, and their mean squared residual.
let private fitLine (samples: Sample[]) : Earth * float =
    let evaluate (parameters: float[]) (residuals: float[]) (at: int) =
        let earth = Earth.ofParameters parameters
        samples |> Array.iteri (fun i sample -> residuals[at + i] <- residual earth sample)

    let residuals = {
        new LeastSquares.IResiduals with
            member _.Count = samples.Length
            member _.Evaluate(parameters, values) = evaluate parameters values 0

            member _.Linearise(parameters, values, jacobian) =
                evaluate parameters values 0

                for k in 0..2 do
                    let at = k * Lanes.pad samples.Length
                    evaluate (Array.updateAt k (parameters[k] + 1e-6) parameters) jacobian at
                    samples |> Array.iteri (fun i _ -> jacobian[at + i] <- (jacobian[at + i] - values[i]) / 1e-6)
    }

    let first, last = samples[0], Array.last samples
    let values = samples |> Array.map _.Value

    let ends (share: float) (value: float) (length: float) = [|
        log (value * sqrt share)
        log (value * share)
        log length
    |]

    let solver =
        LeastSquares.Solver(
            residuals,
            ends 0.01 (Array.min values) (0.1 / first.Wavenumber),
            ends 100.0 (Array.max values) (2.0 / last.Wavenumber)
        )

    Vectors.logSpaced (0.5 / first.Wavenumber) (0.5 / last.Wavenumber) 3
    |> Array.map (fun thickness ->
        let parameters = [| log first.Value; log last.Value; log thickness |]
        let squares = solver.Minimise(parameters, { Steps = 60; Tolerance = 1e-5 })
        Earth.ofParameters parameters, squares / float samples.Length)
    |> Array.minBy snd

/// The longest run of samples, from the largest wavenumber, that is straight within its band. It takes a clearer bend to
/// add a layer than to end a run.
let private straightRun (samples: Sample[]) : Line =
    seq { samples.Length .. -1 .. FewestSamples }
    |> Seq.map (fun count -> count, fitLine samples[.. count - 1])
    |> Seq.find (fun (count, (_, squares)) ->
        squares <= (if count = samples.Length then 1.5 else 1.0) || count = FewestSamples)
    |> fun (count, (earth, _)) -> { Earth = earth; Samples = count }

/// The transform below the top layer, T2 = ρ (T − ρt)/(ρ − Tt). The layer is about as uncertain as the samples that gave it.
let private strip (top: Earth) (sample: Sample) : Sample =
    let rho, t = top.Resistivities[0], tanh (sample.Wavenumber * top.Thicknesses[0])
    let gap = rho - sample.Value * t

    {
        sample with
            Value = rho * (sample.Value - rho * t) / gap
            Deviation = sqrt 2.0 * sample.Deviation * pown (rho / gap) 2 * (1.0 - t * t)
    }

/// The samples, from the smallest wavenumber up, as far as they stand above their noise; largest wavenumber first.
let private usable (samples: Sample[]) : Sample[] =
    let clear (sample: Sample) =
        sample.Deviation < NoiseLimit * sample.Value

    samples |> Array.sortBy _.Wavenumber |> Array.skipWhile (clear >> not) |> Array.takeWhile clear |> Array.rev

let private halfSpace (samples: Sample[]) : Earth =
    let weight (s: Sample) = pown (s.Value / s.Deviation) 2
    let mean = (samples |> Array.sumBy (fun s -> weight s * log s.Value)) / Array.sumBy weight samples
    { Resistivities = [| exp mean |]; Thicknesses = [||] }

/// Noise can end a straight run early and so cut a layer in two. Neighbours this alike are joined, at the lower one's resistivity.
let private joined (earth: Earth) : Earth =
    let join (above: float) (below: float) =
        if abs (log (above / below)) < NoiseLimit then below else above

    Earth.merged {
        earth with
            Resistivities =
                Array.scanBack
                    join
                    earth.Resistivities[.. earth.Thicknesses.Length - 1]
                    (Array.last earth.Resistivities)
    }

type Stripped = {
    Earth: Earth
    /// False if the noise took over while the transform still showed deeper layers.
    Complete: bool
}

/// The layers in a transform, or None if all of it is lost in its noise.
let layers (transform: Sample[]) : Stripped option =
    let resistivities, thicknesses = ResizeArray<float>(), ResizeArray<float>()

    let mutable samples =
        usable (transform |> Array.map (fun s -> { s with Deviation = max s.Deviation (ErrorFloor * s.Value) }))

    let mutable last = ValueNone

    while samples.Length >= FewestSamples && last.IsNone do
        let uniform = halfSpace samples

        if samples |> Array.averageBy (fun s -> pown (residual uniform s) 2) <= 1.0 then
            last <- ValueSome(uniform.Resistivities[0], true)
        else
            let line = straightRun samples
            let complete = line.Samples = samples.Length
            resistivities.Add line.Earth.Resistivities[0]
            thicknesses.Add line.Earth.Thicknesses[0]
            samples <- usable (Array.map (strip line.Earth) samples)

            if complete || samples.Length < FewestSamples || resistivities.Count = MostLayers - 1 then
                last <- ValueSome(line.Earth.Resistivities[1], complete)

    last
    |> ValueOption.map (fun (bottom, complete) -> {
        Earth =
            joined {
                Resistivities = [| yield! resistivities; bottom |]
                Thicknesses = thicknesses.ToArray()
            }
        Complete = complete
    })
    |> Option.ofValueOption
