namespace Rhoa.Core.Section

open System

/// Wavenumbers along strike, and the weights with which their solutions sum to the potential.
type WavenumberRule = { Wavenumbers: float[]; Weights: float[] }

module WavenumberRule =
    /// The trapezoid rule in t, where ln k = t − e^(t0 − t) sweeps up the long waves in few steps (Ooura and Mori, 1991). The
    /// count is a multiple of eight, with a step of at most `widest`.
    let ofLine (line: Line) (widest: float) : WavenumberRule =
        let closest =
            let mutable least = infinity

            for reading in line.Readings do
                for source in [| reading.A; reading.B |] do
                    for receiver in [| reading.M; reading.N |] do
                        if max source receiver < line.Electrodes.Length then
                            least <- min least (Line.apart line.Electrodes[source] line.Electrodes[receiver])

            least

        let longest = line.Readings |> Array.map (Line.span line) |> Array.max
        // Nothing cancels the long waves of a pole-pole reading.
        let knee = log ((if Line.hasPolePole line then 0.005 else 0.25) / longest * min 1.0 (pown widest 3))
        let first, last = knee - 0.8 / widest, log (3.5 / closest / widest)
        let count = 8 * int (ceil (((last - first) / widest + 1.0) / 8.0))
        let step = (last - first) / float (count - 1)
        let stretch (i: int) = exp (knee - first - step * float i)
        let wavenumbers = Array.init count (fun i -> exp (first + step * float i - stretch i))

        {
            Wavenumbers = wavenumbers
            Weights = wavenumbers |> Array.mapi (fun i k -> step * k * (1.0 + stretch i) / Math.PI)
        }
