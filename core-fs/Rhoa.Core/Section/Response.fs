/// ln ρa of a line's readings from ln ρ of its cells.
module Rhoa.Core.Section.Response

open System
open System.Buffers
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics
open Rhoa.Core.Numerics.CholeskyFactor

let private conductivityOf (logs: float[]) (patch: Patch) : float =
    exp -(patch.Cells |> Array.averageBy (Array.get logs))

let private solve (window: Window) (host: Host) (logs: float[]) (fields: float32[]) : float[] =
    let conductivities = Array.zeroCreate window.Mesh.System.Elements.Length

    for patch in window.Mesh.Patches do
        let conductivity = conductivityOf logs patch

        for element in patch.Elements do
            conductivities[element] <- conductivity

    Potentials.resistances window.Mesh.System host conductivities fields

let predict (windows: Window[]) (host: Host) (logs: float[]) : float[] =
    let predicted = Array.zeroCreate (windows |> Array.sumBy _.Readings.Length)

    let fill (w: int) =
        let window = windows[w]

        solve window (Host.within windows.Length host) logs [||]
        |> Array.iteri (fun i ohms -> predicted[window.Readings[i]] <- log (abs (ohms * window.Mesh.Factors.Value[i])))

    host.ForEach.Invoke(windows.Length, Action<int> fill)
    predicted

/// Patches are differentiated so many at a time, in so many parts.
[<Literal>]
let private Round = 256

[<Literal>]
let private Parts = 8

/// Adds each patch's derivatives to those of its cells.
let private gather
    (grid: Grid)
    (bundle: Bundle)
    (patches: Patch[])
    (shares: float[])
    (columns: float[])
    (inverses: float[])
    (strip: Strip)
    : unit =
    let values = strip.Values

    for p in 0 .. patches.Length - 1 do
        for cell in patches[p].Cells do
            let target =
                if cell < strip.First * StripWidth then bundle.Before[grid.Cells[cell].Top]
                elif cell >= (strip.Last + 1) * StripWidth then bundle.After[grid.Cells[cell].Top]
                else cell

            let from, at, share = p * inverses.Length + bundle.Start, strip.At target, shares[p]

            for k in 0 .. bundle.Footprint.Data.Length - 1 do
                values[at + k] <- values[at + k] + share * columns[from + k] * inverses[bundle.Start + k]

let private differentiate (grid: Grid) (window: Window) (host: Host) (logs: float[]) (strips: Strip[]) : unit =
    let fields = ArrayPool.Shared.Rent(Checked.int (Potentials.fieldCount window.Mesh.System))
    let inverses = solve window host logs fields |> Array.map ((/) 1.0)
    let columns = ArrayPool.Shared.Rent(Round * inverses.Length)
    strips |> Array.iter (fun strip -> strip.All.Clear())

    for patches in Array.chunkBySize Round window.Mesh.Patches do
        let sets, size = patches |> Array.map _.Elements, Round / Parts
        let shares = patches |> Array.map (fun patch -> conductivityOf logs patch / float patch.Cells.Length)

        let write (part: int) =
            Sensitivities.write
                window.Mesh.System
                fields
                sets[part * size .. (part + 1) * size - 1]
                columns
                (part * size * inverses.Length)

        host.ForEach.Invoke((sets.Length + size - 1) / size, Action<int> write)

        host.ForEach.Invoke(
            strips.Length,
            Action<int>(fun b -> gather grid window.Bundles[b] patches shares columns inverses strips[b])
        )

    ArrayPool.Shared.Return columns
    ArrayPool.Shared.Return fields

/// The memory that the largest window's potentials take, while its derivatives are found.
let bytes (windows: Window[]) : float =
    windows
    |> Array.map (fun window -> float (Potentials.fieldCount window.Mesh.System) * float sizeof<float32>)
    |> Array.max

let private over (grid: Grid) (windows: Window[]) : ImageResponse =
    let starts = windows |> Array.scan (fun start window -> start + window.Bundles.Length) 0

    let linearise (host: Host) (logs: float[]) (strips: Strip[]) =
        let inner = Host.within windows.Length host

        host.ForEach.Invoke(
            windows.Length,
            Action<int>(fun w -> differentiate grid windows[w] inner logs strips[starts[w] .. starts[w + 1] - 1])
        )

    { Predict = predict windows; Linearise = linearise }

let block (grid: Grid) (windows: Window[]) (observed: float[]) (noise: FieldNoise) : ImageBlock = {
    Observed = observed
    Noise = noise
    Footprints = windows |> Array.collect _.Bundles |> Array.map _.Footprint
    Precise = over grid windows
    Fast = lazy (over grid (windows |> Array.map (Window.coarsened grid)))
}
