/// Where the weighting coefficients of a growing array leave the range from 0 to 1 (Yao and Fu, 1988).
module Rhoa.Core.Dc.Sweep

open System
open Rhoa.Core

/// An array and ∂ln ρa/∂ln ρ of each layer. `Joined` tells whether there are arrays between it and the one before.
type Sample = { Array: Quadrupole; Coefficients: float[]; Joined: bool }

/// Spacings are in m. `Crossings` are those of the two ends at which an array really has the bounding value.
type Stretch = { Layer: int; From: float; To: float; Extreme: float; At: float; Crossings: float[] }

/// A coefficient this near to 0 or to 1 is not worth reporting as beyond it.
[<Literal>]
let private Slight = 1e-4

/// The shares of the way from one spacing to another that put 40 arrays in a decade.
let shares (near: float) (far: float) : float[] =
    let ratio = far / near
    let steps = max 1 (int (40.0 * log10 ratio))
    [| for step in 1 .. steps - 1 -> (ratio ** (float step / float steps) - 1.0) / (ratio - 1.0) |]

/// The spacing between two samples at which `excess` is zero, by false position.
let private crossing (earth: Earth) (excess: Sample -> float) (near: Sample) (far: Sample) : float =
    let share (a: Sample) (b: Sample) = excess a / (excess a - excess b)

    let narrow (a: Sample, b: Sample) (_: int) =
        let array = Geometry.between a.Array b.Array (share a b)

        let middle = {
            b with
                Array = array
                Coefficients = (Curve.sensitivities (Filter.compile Filter.fine [| array |]) earth)[0]
        }

        if (excess middle > 0.0) = (excess a > 0.0) then middle, b else a, middle

    let a, b = List.fold narrow (near, far) (if far.Joined then [ 1..3 ] else [])
    Double.Lerp(Geometry.spacing a.Array, Geometry.spacing b.Array, share a b)

let private stretches (beyond: float -> float) (earth: Earth) (curve: Sample[]) : Stretch[] = [|
    for layer in 0 .. Earth.layerCount earth - 1 do
        let excess (sample: Sample) = beyond sample.Coefficients[layer]

        // The boundary just before sample i, and whether it is a true crossing.
        let boundary (i: int) =
            if i = 0 || i = curve.Length then
                Geometry.spacing curve[max 0 (i - 1)].Array, false
            else
                crossing earth excess curve[i - 1] curve[i], curve[i].Joined

        for first in 0 .. curve.Length - 1 do
            if excess curve[first] > 0.0 && not (first > 0 && excess curve[first - 1] > 0.0) then
                let run = curve[first..] |> Array.takeWhile (fun sample -> excess sample > 0.0)
                let extreme = Array.maxBy excess run

                if excess extreme > Slight then
                    let ends = [| boundary first; boundary (first + run.Length) |]

                    {
                        Layer = layer
                        From = fst ends[0]
                        To = fst ends[1]
                        Extreme = extreme.Coefficients[layer]
                        At = Geometry.spacing extreme.Array
                        Crossings = ends |> Array.filter snd |> Array.map fst
                    }
|]

/// `curve` is in order of spacing.
let negative (earth: Earth) (curve: Sample[]) : Stretch[] = stretches (~-) earth curve

let aboveOne (earth: Earth) (curve: Sample[]) : Stretch[] =
    stretches (fun b -> b - 1.0) earth curve
