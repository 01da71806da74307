namespace Rhoa.Core.Numerics

open System
open Rhoa.Core.Numerics.CholeskyFactor

/// The lower half of a symmetric matrix, or its Cholesky factor. Each strip holds `StripWidth` rows as its lanes, from the first
/// tile that is not zero to the diagonal. The factor fills no other tile, so a matrix that is banded costs in proportion to its size.
type Skyline = { Strips: Strip[] }

module Skyline =
    /// `firsts` are the first tile of each strip.
    let blank (firsts: int[]) : Skyline = { Strips = firsts |> Array.mapi (fun s first -> Strip(first, s)) }

    let bytes (firsts: int[]) : float =
        firsts
        |> Array.mapi (fun s first -> float (s - first + 1))
        |> Array.sum
        |> (*) (float (sizeof<float> * StripWidth * StripWidth))

    let add (matrix: Skyline) (i: int) (k: int) (value: float) : unit =
        let strip, lane = matrix.Strips[max i k / StripWidth], max i k % StripWidth
        strip[min i k, lane] <- strip[min i k, lane] + value

    let diagonal (matrix: Skyline) (i: int) : float =
        matrix.Strips[i / StripWidth].[i, i % StripWidth]

    let clear (matrix: Skyline) : unit =
        for strip in matrix.Strips do
            strip.All.Clear()

    /// Both must have the same shape.
    let copy (source: Skyline) (target: Skyline) : unit =
        for s in 0 .. source.Strips.Length - 1 do
            source.Strips[s].All.CopyTo target.Strips[s].All

    /// Replaces a tile on the diagonal by the inverse of its own factor, so that substitution too is a product.
    let private invertDiagonal (strip: Strip) : unit =
        let first, factor = strip.Last * StripWidth, Array2D.zeroCreate<float> StripWidth StripWidth

        for k in 0 .. StripWidth - 1 do
            for i in k .. StripWidth - 1 do
                let mutable rest = strip[first + k, i]

                for j in 0 .. k - 1 do
                    rest <- rest - factor[i, j] * factor[k, j]

                factor[i, k] <- if i = k then 1.0 / sqrt rest else rest * factor[k, k]

        strip.Span(strip.Last, 1).Clear()

        for k in 0 .. StripWidth - 1 do
            for i in k .. StripWidth - 1 do
                let mutable rest = if i = k then 1.0 else 0.0

                for j in k .. i - 1 do
                    rest <- rest - factor[i, j] * strip[first + k, j]

                strip[first + k, i] <- rest * factor[i, i]

    /// Works out the tile of L⁻¹ x that a strip of the factor ends in, from the tiles before it.
    let private substitute (rows: Strip) (x: Strip) (spare: Strip) : unit =
        let tile, from = rows.Last, max rows.First x.First
        x.Span(tile, 1).CopyTo spare.All
        Tiles.addInner (-1, rows, from, x, from, tile - from, spare, 0)
        x.Span(tile, 1).Clear()
        Tiles.addInner (1, rows, tile, spare, 0, 1, x, tile)

    /// So many columns of tiles are shared out at once, while a strip is in the cache.
    [<Literal>]
    let private Block = 8

    /// Cholesky's factorisation in place.
    let factor (forEach: Action<int, Action<int>>) (matrix: Skyline) : unit =
        let strips = matrix.Strips

        let advance (strip: Strip) (from: int) (upTo: int) =
            let spare = Strip(0, 0)

            for tile in max from strip.First .. upTo do
                substitute strips[tile] strip spare

        for from in 0..Block .. strips.Length - 1 do
            let upTo = min (from + Block) strips.Length - 1

            for strip in strips[from..upTo] do
                advance strip from (strip.Last - 1)
                Tiles.addInner (-1, strip, strip.First, strip, strip.First, strip.Last - strip.First, strip, strip.Last)
                invertDiagonal strip

            let below = strips[upTo + 1 ..] |> Array.filter (fun strip -> strip.First <= upTo)
            forEach.Invoke(below.Length, Action<int>(fun i -> advance below[i] from upTo))

    /// Turns a strip into L⁻ᵀ times it. Of standard normal values, that makes draws whose precision is L Lᵀ.
    let backward (factor: Skyline) (x: Strip) : unit =
        let spare = Strip(0, 0)

        for rows in Array.rev factor.Strips do
            x.Span(rows.Last, 1).CopyTo spare.All
            x.Span(rows.Last, 1).Clear()
            Tiles.addProduct (1, rows, rows.Last, spare, 0, x, rows.Last)

            for tile in rows.First .. rows.Last - 1 do
                Tiles.addProduct (-1, rows, tile, x, rows.Last, x, tile)

    /// Turns a strip into (L Lᵀ)⁻¹ times it.
    let solve (factor: Skyline) (x: Strip) : unit =
        let spare = Strip(0, 0)

        for rows in factor.Strips do
            substitute rows x spare

        backward factor x
