/// Poses a direct-current sounding as an inverse problem. The data are ln ρa.
module Rhoa.Core.Dc.Sounding

open Rhoa.Core
open Rhoa.Core.Numerics
open Rhoa.Core.Inversion

let private response (survey: Filter.CompiledSurvey) () : IResponse<Earth> =
    let scratch, columns = Scratch(), Scratch()

    {
        new IResponse<Earth> with
            member _.Predict(earth, predicted) =
                Curve.evaluate (survey, earth, scratch, predicted)
                Vectors.logInPlace predicted

            member _.Linearise(earth, predicted) =
                let jacobian = columns.Reserve(2 * Earth.layerCount earth * predicted.Length)
                Curve.differentiate (survey, earth, scratch, predicted, jacobian)
                Vectors.logInPlace predicted
                jacobian
    }

/// The segments that get a factor, as indices of readings. Segments that share a spacing are chained together, and in
/// each chain all but the last get one. `segments` numbers each reading's segment, in the order measured.
let shiftedSegments (segments: int[]) (spacings: float[]) : int[][] =
    let mutable last = Array.init (Array.max segments + 1) id

    let bySpacing = Array.init segments.Length id |> Array.sortBy (Array.get spacings)

    for i, j in Array.pairwise bySpacing do
        if Geometry.sameSpacing spacings[i] spacings[j] then
            let a, b = last[segments[i]], last[segments[j]]
            last <- last |> Array.map (fun chain -> if chain = min a b then max a b else chain)

    [|
        for segment in 0 .. last.Length - 1 do
            if last[segment] <> segment then
                Array.init segments.Length id |> Array.filter (fun i -> segments[i] = segment)
    |]



/// `errors` are relative, and `shifted` are the groups of readings that each get a factor.
let problem
    (arrays: Quadrupole[])
    (observed: float[])
    (errors: float[])
    (noise: Noise)
    (shifted: int[][])
    (distinct: int)
    : Problem =
    let terms = Array.map Geometry.terms arrays
    let spacings = Array.map Geometry.spacing arrays
    let burial = terms |> Array.collect (Array.map _.Lower) |> Array.max
    let shortest, longest = Array.min spacings, Array.max spacings + burial
    let lowest, highest = Array.min observed, Array.max observed
    let fine = Filter.compileTerms Filter.fine terms

    // The coarse filter's error grows with the fall of the curve, and would rival the noise beyond this.
    let fast = if highest / lowest > 3000.0 then fine else Filter.compileTerms Filter.coarse terms

    let layering = {
        Resistivity = { Low = max 1e-6 (lowest / 100.0); High = min 1e10 (highest * 100.0) }
        Length = { Low = max 1e-3 (shortest / 10.0); High = min 1e6 longest }
        TrialDepths = { Low = shortest / 2.5; High = longest / 2.0 }
        Start = exp (Array.averageBy log observed)
    }

    let block = {
        Precise = response fine
        Fast = response fast
        Observed = Array.map log observed
        Errors = errors
        Noise = noise
        OffsetGroups = shifted
        Distinct = distinct
    }

    { Layering = layering; Blocks = [| block |]; Priors = [||] }
