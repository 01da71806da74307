/// Terrain factors of a uniform earth under any ground line, by 2.5-D boundary elements.
///
/// With c = φ/π, a source A and a wavenumber k along strike, the secondary potential w on the ground obeys
///     c w(p) + (1/π) ∫ w ∂K0(kr)/∂n dq = (1/π) ∫ K0(kr) g dq,    g = −(1/c_A) ∂K0(k|q − A|)/∂n,
/// and the potential at M is 1/(c_A |AM|) + (2/π) ∫ w(M) dk.
module Rhoa.Core.Terrain.Boundary

open System
open System.Threading
open MathNet.Numerics
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics
open Rhoa.Core.Terrain.Panels

/// Each is some fifteen times as accurate as the one before.
let private levels: Fineness list = [
    { Nodes = 3; Grading = 0; Ends = 10.0; Step = 0.8 }
    { Nodes = 4; Grading = 1; Ends = 30.0; Step = 0.65 }
    { Nodes = 6; Grading = 2; Ends = 300.0; Step = 0.5 }
    { Nodes = 8; Grading = 4; Ends = 1000.0; Step = 0.4 }
]

/// More nodes and electrodes than this would take minutes and gigabytes.
[<Literal>]
let private MostRows = 4000

[<Literal>]
let private TableStart = -12.0

[<Literal>]
let private TableStep = 0.03125

/// K0, x K1 and x², at steps in ln x up to x = 40. MathNet's functions take 55 ns, and a solution needs 1e7 of them.
let private bessel: Lazy<float[]> =
    lazy
        [|
            for i in 0..503 do
                let x = exp (TableStart + float i * TableStep)
                yield! [ SpecialFunctions.BesselK0 x; x * SpecialFunctions.BesselK1 x; x * x ]
        |]

/// K0(x) and x K1(x) from ln x, by Hermite's cubic. They stop falling at x = 40, which keeps denormals out of the solver.
let inline private lookUp (table: float[]) (logX: float) : struct (float * float) =
    let position = Math.Min((logX - TableStart) / TableStep, 502.0)

    if position < 0.0 then
        struct (table[0] + TableStart - logX, 1.0)
    else
        let i, t = 3 * int position, position - float (int position)

        let blend, before, after =
            t * t * (3.0 - 2.0 * t), TableStep * t * (1.0 - t) * (1.0 - t), TableStep * t * t * (t - 1.0)

        let k0 = table[i] + blend * (table[i + 3] - table[i]) - before * table[i + 1] - after * table[i + 4]

        struct (k0,
                table[i + 1] + blend * (table[i + 4] - table[i + 1])
                - before * table[i + 2] * table[i]
                - after * table[i + 5] * table[i + 3])

/// Solves for every electrode as a source, one wavenumber at a time. One instance serves one thread.
[<Sealed>]
type private Solver(mesh: Mesh, influences: Influence[], shares: float[]) =
    let nodes, electrodes = mesh.Sites.Length, shares.Length
    let pivots, sources = Dense.pad nodes, Dense.pad electrodes
    let stride = pivots + sources

    /// [equations, right sides; the same at the electrodes]. Elimination leaves c·w at the electrodes in the corner.
    let system = Array.zeroCreate<float>(stride * stride)
    let single = Array.zeroCreate<float>(stride * pivots)
    let flux = Array.zeroCreate<float>(pivots * sources)

    let assemble (logK: float) =
        let table = bessel.Value
        Array.Clear system

        for index in 0 .. influences.Length - 1 do
            let influence, row = influences[index], (if index < nodes then index else pivots + index - nodes)

            for j in 0 .. nodes - 1 do
                let logX = logK + float influence.LogDistance[j]
                let struct (k0, xK1) = lookUp table logX

                let singular =
                    if float influence.Correction[j] = 0.0 then
                        0.0
                    else
                        (1.0 + 0.25 * min 1600.0 (exp (2.0 * logX))) * float influence.Correction[j]

                system[row * stride + j] <- xK1 * float influence.Double[j] / Math.PI
                single[row * pivots + j] <- mesh.Lengths[j] * (k0 + singular) / Math.PI

                if index >= nodes then
                    flux[j * sources + index - nodes] <-
                        -xK1 * float influence.PlainDouble[j] / (shares[index - nodes] * mesh.Lengths[j])

        for row in 0 .. pivots - 1 do
            system[row * stride + row] <- system[row * stride + row] + 1.0

    /// w at each electrode, for each source.
    member _.Secondary(wavenumber: float) : float[][] =
        assemble (log wavenumber)

        for first in 0 .. Dense.Block .. pivots - 1 do
            let view (values: float[]) (start: int) (length: int) : Dense.View = {
                Values = values
                Start = start
                Stride = length
            }

            Dense.addBlockProduct (
                view single first pivots,
                view flux (first * sources) sources,
                view system pivots stride,
                stride,
                sources
            )

        Dense.eliminate system stride stride pivots

        Array.init electrodes (fun m ->
            Array.init electrodes (fun a -> system[(pivots + m) * stride + pivots + a] / shares[m]))

/// Each reading's factor, and the same with source and receiver exchanged. None if the mesh would be too large.
let private solve
    (ground: Ground)
    (vertices: Vertex[])
    (readings: Pair[][])
    (host: Host)
    (fineness: Fineness)
    : (float[] * float[]) option =
    let pairs = Array.concat readings

    let electrodes =
        pairs |> Array.collect (fun pair -> [| pair.Source; pair.Receiver |]) |> Array.distinct |> Array.sort

    let fits (panels: int) =
        fineness.Nodes * panels + electrodes.Length <= MostRows

    let panels = if fits vertices.Length then cut fineness ground vertices electrodes else [||]

    if panels.Length = 0 || not (fits panels.Length) then
        None
    else
        let mesh, sites = mesh fineness.Nodes panels, Array.map (site ground vertices) electrodes

        let shares =
            sites
            |> Array.map (fun site -> if site.First < site.Last then vertices[site.First].Angle / Math.PI else 1.0)

        let influences =
            Array.append (Array.Parallel.map (influence mesh false) mesh.Sites) (Array.map (influence mesh true) sites)

        let length, shortest =
            span vertices electrodes, pairs |> Array.map (fun pair -> abs (pair.Receiver - pair.Source)) |> Array.min

        let steps = [| -3.0 .. fineness.Step .. log (20.0 * length / shortest) + 0.5 * fineness.Step |]
        let wavenumber (u: float) = exp (u - exp -u) / length
        let secondary = Array.zeroCreate<float[][]> steps.Length


        // A solver holds two matrices of about rows² numbers. Together they get 400 MB, or a third of a smaller memory.
        let room = min 400e6 (float (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes) / 3.0)

        let workers =
            Math.Clamp(int (room / (16.0 * float influences.Length ** 2.0)), 1, min 4 Environment.ProcessorCount)

        let solved = ref 0

        let work (worker: int) =
            let solver = Solver(mesh, influences, shares)

            for i in worker..workers .. steps.Length - 1 do
                host.Cancellation.ThrowIfCancellationRequested()
                secondary[i] <- solver.Secondary(wavenumber steps[i])
                host.Progress.Invoke(float (Interlocked.Increment &solved.contents) / float steps.Length)

        host.ForEach.Invoke(workers, work)

        let weights = steps |> Array.map (fun u -> 2.0 / Math.PI * fineness.Step * wavenumber u * (1.0 + exp -u))

        let potential (source: float) (receiver: float) =
            let a, m = Array.BinarySearch(electrodes, source), Array.BinarySearch(electrodes, receiver)

            Array.fold2
                (fun sum weight (w: float[][]) -> sum + weight * w[m][a])
                (1.0 / (shares[a] * (sites[m].Point - sites[a].Point).Magnitude))
                weights
                secondary

        Some(
            Array.map (Ground.factor potential) readings,
            Array.map (Ground.factor (fun a m -> potential m a)) readings
        )

type Solution = {
    Factors: float[]
    /// An estimate of the worst relative error. It exceeds the tolerance if a finer mesh would be too large.
    Error: float
}

/// Refines the mesh until its error estimate meets a relative tolerance. None if even the coarsest mesh is too large.
let factors (ground: Ground) (readings: Pair[][]) (tolerance: float) (host: Host) : Solution option =
    let vertices = Ground.vertices ground

    let apart (a: float[]) (b: float[]) =
        Array.map2 (fun x y -> abs (x / y - 1.0)) a b |> Array.max

    // Reciprocity is blind to the wavenumbers and the ends, so a fifth of the change from the level before counts too.
    let refine (best: Solution option, go: bool) (level: int, fineness: Fineness) =
        // Most lines are done after the second or third level, and each takes several times as long as the last.
        let shares = [| 0.0; 0.1; 0.4; 0.8; 1.0 |]
        let part = Host.between shares[level] shares[level + 1] host

        match (if go then solve ground vertices readings part fineness else None) with
        | Some(direct, exchanged) ->
            let change =
                best |> Option.map (fun coarser -> 0.2 * apart coarser.Factors direct) |> Option.defaultValue 0.01

            let error = max change (apart direct exchanged)
            Some { Factors = direct; Error = error }, error > tolerance
        | None -> best, false

    if vertices.Length = 0 then
        Some { Factors = Array.create readings.Length 1.0; Error = 0.0 }
    else
        fst (List.fold refine (None, true) (List.indexed levels))
