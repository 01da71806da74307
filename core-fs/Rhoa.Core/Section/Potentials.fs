namespace Rhoa.Core.Section

open System
open System.Buffers
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics
open Rhoa.Core.Numerics.CholeskyFactor

/// A line on a mesh, ready to be solved for any ground.
type Discretised = {
    Line: Line
    Rows: int
    Nodes: int
    Elements: Element[]
    Taps: Tap[][]
    Rule: WavenumberRule
}

/// The potential of each electrode, by finite elements at each wavenumber: −∇·(σ∇u) + k²σu = δ (Dey and Morrison, 1979).
module Potentials =
    let discretise (line: Line) (mesh: Mesh) (rule: WavenumberRule) : Discretised = {
        Line = line
        Rows = Mesh.rows mesh
        Nodes = Mesh.nodeCount mesh
        Elements = Element.all mesh
        Taps = Line.positions line |> Array.map (Mesh.taps mesh)
        Rule = rule
    }

    /// A diagonal so many times too large holds a node at zero.
    [<Literal>]
    let private Overwhelming = 1e12

    /// The factor of one wavenumber's equations, in memory that is borrowed from the pool.
    let private factorise (system: Discretised) (conductivities: float[]) (wavenumber: float) : CholeskyFactor =
        let rows, last, size = system.Rows, system.Nodes / system.Rows - 1, room system.Nodes (system.Rows + 1)
        let matrix = within (ArrayPool.Shared.Rent size) system.Nodes (rows + 1)
        let values, next, beside = matrix.Values, matrix.Across + 1, rows * (matrix.Across + 1)
        Array.Clear(values, 0, size)
        let inline add (at: int) (value: float) = values[at] <- values[at] + value

        for column in 0 .. last - 1 do
            for row in 0 .. rows - 2 do
                let e, at = system.Elements[column * (rows - 1) + row], (column * rows + row) * next
                let scale = conductivities[column * (rows - 1) + row] / 16.0
                let mean = scale * e.Area * wavenumber * wavenumber
                let x, z = scale * e.X + Element.Moment * mean, scale * e.Z + Element.Moment * mean
                let twist, skew = Element.Moment * (x + scale * e.Z), 8.0 * scale * e.Slope
                add at (mean + x + z + twist + skew)
                add (at + 1) (mean + x - z - twist)
                add (at + rows) (mean - x + z - twist)
                add (at + rows + 1) (mean - x - z + twist - skew)
                add (at + next) (mean + x + z + twist - skew)
                add (at + next + rows - 1) (mean - x - z + twist + skew)
                add (at + next + rows) (mean - x + z - twist)
                add (at + beside) (mean + x + z + twist - skew)
                add (at + beside + 1) (mean + x - z - twist)
                add (at + beside + next) (mean + x + z + twist + skew)

        // The sides and the bottom are held at zero.
        for column in 0..last do
            for row in (if column = 0 || column = last then 0 else rows - 1) .. rows - 1 do
                let at = (column * rows + row) * next
                values[at] <- Overwhelming * values[at]

        factor matrix
        matrix

    /// Solves for one strip of electrodes at one wavenumber, and adds to their potentials at the electrodes from the strip's first
    /// on. The rest follow by reciprocity, so unless the field is wanted `everywhere`, the nodes before them are left out.
    let private solveStrip
        (system: Discretised)
        (matrix: CholeskyFactor)
        (weight: float)
        (first: int)
        (everywhere: bool)
        (values: float[], start: int)
        (mutual: float[])
        : unit =
        let count = system.Taps.Length
        let own = min StripWidth (count - first)
        let from = system.Taps[first].[0].Node / system.Rows * system.Rows
        let wanted = if everywhere then 0 else from / Rows * Rows
        Array.Clear(values, start + wanted * StripWidth, (matrix.Size - wanted) * StripWidth)

        for e in 0 .. own - 1 do
            for tap in system.Taps[first + e] do
                values[start + tap.Node * StripWidth + e] <- tap.Share

        solve matrix values start from wanted

        for receiver in first .. count - 1 do
            for tap in system.Taps[receiver] do
                for e in 0 .. own - 1 do
                    let at = (first + e) * (count + 1) + receiver
                    mutual[at] <- mutual[at] + weight * tap.Share * values[start + tap.Node * StripWidth + e]

    /// How many values `resistances` keeps in `fields`.
    let fieldCount (system: Discretised) : int64 =
        int64 system.Nodes * int64 system.Taps.Length * int64 system.Rule.Wavenumbers.Length

    let private keep
        (system: Discretised)
        (wave: int)
        (first: int)
        (values: float[])
        (start: int)
        (fields: float32[])
        : unit =
        let electrodes, waves = system.Taps.Length, system.Rule.Wavenumbers.Length

        for node in 0 .. system.Nodes - 1 do
            let source = ReadOnlySpan(values, start + node * StripWidth, min StripWidth (electrodes - first))
            let target = Span(fields, (node * waves + wave) * electrodes + first, source.Length)

            for e in 0 .. source.Length - 1 do
                target[e] <- float32 source[e]

    /// Each node's values, from wavenumber by wavenumber to electrode by electrode. Writing them so at once would miss the cache.
    let private interleave (system: Discretised) (fields: float32[]) : unit =
        let electrodes, waves = system.Taps.Length, system.Rule.Wavenumbers.Length
        let own = Array.zeroCreate (electrodes * waves)

        for node in 0 .. system.Nodes - 1 do
            let target = Span(fields, node * own.Length, own.Length)
            target.CopyTo(Span own)

            for wave in 0 .. waves - 1 do
                for e in 0 .. electrodes - 1 do
                    target[e * waves + wave] <- own[wave * electrodes + e]

    /// So many wavenumbers are factored at once. More would not stay in the cache until they are used.
    [<Literal>]
    let private AtOnce = 2

    /// Each reading's V/I, from each element's conductivity. Unless `fields` is empty, it is filled with the potentials, by node,
    /// electrode and wavenumber.
    let resistances (system: Discretised) (host: Host) (conductivities: float[]) (fields: float32[]) : float[] =
        let stride, rule = system.Taps.Length + 1, system.Rule

        // A remote electrode's potentials stay zero.
        let mutual = Array.zeroCreate (stride * stride)

        for waves in Array.init rule.Wavenumbers.Length id |> Array.chunkBySize AtOnce do
            let factors = waves |> Host.mapi host (fun _ k -> factorise system conductivities rule.Wavenumbers[k])

            let solveFor (strip: int) =
                let values = ArrayPool.Shared.Rent(rowsFor system.Nodes * StripWidth + Lanes.Slack)
                let start = Lanes.lineStart values

                for k, matrix in Array.zip waves factors do
                    solveStrip
                        system
                        matrix
                        rule.Weights[k]
                        (strip * StripWidth)
                        (fields.Length > 0)
                        (values, start)
                        mutual

                    if fields.Length > 0 then
                        keep system k (strip * StripWidth) values start fields

                ArrayPool.Shared.Return values

            host.ForEach.Invoke(Strip.tilesFor system.Taps.Length, Action<int> solveFor)
            factors |> Array.iter (fun matrix -> ArrayPool.Shared.Return matrix.Values)

        if fields.Length > 0 then
            interleave system fields

        let between (one: int) (other: int) =
            mutual[min one other * stride + max one other]

        system.Line.Readings
        |> Array.map (fun r -> between r.A r.M - between r.A r.N - between r.B r.M + between r.B r.N)

    /// What turns each reading's V/I on a mesh into ρa with the flat-surface factor. It includes the exact V/I in uniform level
    /// ground over the levelled mesh's own, which cancels most of the mesh's error at the electrodes.
    let factors (line: Line) (mesh: Mesh) (rule: WavenumberRule) (host: Host) : float[] =
        let places = Line.positions line |> Array.map (Mesh.submerged mesh)

        resistances (discretise line (Mesh.levelled mesh) rule) host (Array.create (Mesh.elementCount mesh) 1.0) [||]
        |> Array.map2
            (fun reading meshed -> Line.uniform places reading / Line.uniform line.Electrodes reading / meshed)
            line.Readings
