namespace Rhoa.Core.Inversion

open Rhoa.Core.Numerics

/// Two cells that touch, and how strongly that ties them. Each group of edges has a strength of its own, which the data set.
[<Struct>]
type Edge = { From: int; To: int; Weight: float; Group: int }

/// All that an inversion knows of a mesh. Each cell has one unknown. Cells that are near should have near numbers.
type CellMesh = {
    Count: int
    Edges: Edge[]
    /// The next cell away from the surface, or the cell itself if there is none.
    Below: int[]
}

/// An unknown that lies in a range, give or take a standard deviation.
type Known = { Unknown: int; Range: Interval; Deviation: float }

/// What is expected of the cells before the data are seen, besides that neighbours differ little.
[<RequireQualifiedAccess>]
type ImagePrior =
    /// Their mean is roughly this.
    | Level of value: float
    /// The edges with these indices cross a contact, and hardly tie their cells.
    | Contacts of edges: int[]
    /// These cells have one value.
    | Alike of cells: int[]
    | Known of Known[]

/// A forward model. Both functions may be called from several threads at once.
type ImageResponse = {
    Predict: Host -> float[] -> float[]
    /// Writes the derivatives into a strip for each footprint.
    Linearise: Host -> float[] -> Strip[] -> unit
}

/// Data of one kind, with their noise and their forward model.
type ImageBlock = {
    Observed: float[]
    Noise: FieldNoise
    Footprints: Footprint[]
    Precise: ImageResponse
    /// A cheaper one with the same footprints, for ensembles. Only its differences between images need be right.
    Fast: Lazy<ImageResponse>
}

/// An inversion for thousands of unknowns. The data of its blocks are counted one block after another.
type ImageProblem = { Mesh: CellMesh; Blocks: ImageBlock list; Priors: ImagePrior list }

module ImageProblem =
    let private starts (lengths: int list) : (int * int) list =
        List.scan (+) 0 lengths |> List.pairwise |> List.map (fun (first, next) -> first, next - 1)

    /// Works on each block, with the first and the last index of its data, and joins the results.
    let collect (work: ImageBlock -> int -> int -> 'T[]) (problem: ImageProblem) : 'T[] =
        (problem.Blocks, starts (problem.Blocks |> List.map _.Observed.Length))
        ||> List.map2 (fun block (first, last) -> work block first last)
        |> Array.concat

    let observed (problem: ImageProblem) : float[] =
        problem |> collect (fun block _ _ -> block.Observed)

    let statedErrors (problem: ImageProblem) : float[] =
        problem |> collect (fun block _ _ -> block.Noise.Stated)

    let footprints (problem: ImageProblem) : Footprint[] =
        problem
        |> collect (fun block first _ ->
            block.Footprints |> Array.map (fun one -> { one with Data = Array.map ((+) first) one.Data }))

    let predict (problem: ImageProblem) (host: Host) (values: float[]) : float[] =
        host.Cancellation.ThrowIfCancellationRequested()
        problem |> collect (fun block _ _ -> block.Precise.Predict host values)

    let linearise (problem: ImageProblem) (host: Host) (values: float[]) (jacobian: Jacobian) : unit =
        (problem.Blocks, starts (problem.Blocks |> List.map _.Footprints.Length))
        ||> List.iter2 (fun block (first, last) -> block.Precise.Linearise host values jacobian.Strips[first..last])

    /// With the fast forward models, each moved to give what was `predicted` for some values.
    let hastened (host: Host) (values: float[]) (predicted: float[]) (problem: ImageProblem) : ImageProblem =
        let hasten (block: ImageBlock) (first: int) (last: int) =
            let fast = block.Fast.Value
            let offsets = Array.map2 (-) predicted[first..last] (fast.Predict host values)

            [|
                {
                    block with
                        Precise = {
                            fast with
                                Predict = fun own image -> fast.Predict own image |> Array.map2 (+) offsets
                        }
                }
            |]

        { problem with Blocks = collect hasten problem |> List.ofArray }
