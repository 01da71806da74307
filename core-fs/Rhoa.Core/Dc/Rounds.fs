/// A station's readings as a table of arrays by rounds. Arrays that are read one after another share a round.
module Rhoa.Core.Dc.Rounds

open System
open Rhoa.Core.Numerics

type Table = {
    /// The reading with which each round begins.
    Starts: int[]
    /// Its time.
    Days: float[]
    /// ln ρa of each array in each round, or NaN.
    Logarithms: float[][]
    /// The relative errors that came with the readings, or NaN.
    Errors: float[][]
}

let private days (ticks: int64) : float =
    float ticks / float TimeSpan.TicksPerDay

/// The readings are in order of time, in .NET's ticks, and `arrayOf` numbers their arrays from 0. A round ends when an
/// array comes again, or after half the usual time between an array's readings.
let tabulate (ticks: int64[]) (arrayOf: int[]) (observed: float[]) (errors: float[]) : Table =
    let last = Array.create (Array.max arrayOf + 1) -1L

    // When each reading's array was last read, or −1.
    let previous =
        Array.init ticks.Length (fun i ->
            let before = last[arrayOf[i]]
            last[arrayOf[i]] <- ticks[i]
            before)

    let intervals =
        (ticks, previous)
        ||> Array.map2 (fun now before -> if before >= 0L && now > before then days (now - before) else nan)

    let longest, starts = TimeSeries.median intervals / 2.0, ResizeArray [ 0 ]

    let roundOf =
        Array.init ticks.Length (fun i ->
            let start = ticks[starts[starts.Count - 1]]

            if days (ticks[i] - start) >= longest || (previous[i] >= start && previous[i] < ticks[i]) then
                starts.Add i

            starts.Count - 1)

    let sums (value: int -> float) =
        let table = Array.init last.Length (fun _ -> Array.zeroCreate<float> starts.Count)
        roundOf |> Array.iteri (fun i round -> table[arrayOf[i]][round] <- table[arrayOf[i]][round] + value i)
        table

    // Repeats at one time are averaged; where there is none, 0/0 leaves the gap.
    let counts = sums (fun _ -> 1.0)

    {
        Starts = starts.ToArray()
        Days = [| for i in starts -> days ticks[i] |]
        Logarithms = Array.map2 (Array.map2 (/)) (sums (fun i -> log observed[i])) counts
        Errors = Array.map2 (Array.map2 (/)) (sums (Array.get errors)) counts
    }

/// One series less another, at the first's times. Two values pair if they are nearer than half the usual time between the second's.
let difference (days: float[]) (values: float[]) (otherDays: float[]) (others: float[]) : float[] =
    let reach = 0.5 * TimeSeries.median (Array.pairwise otherDays |> Array.map (fun (a, b) -> b - a))

    let less (day: float) (value: float) =
        let found = Array.BinarySearch(otherDays, day)
        let next = min (otherDays.Length - 1) (if found < 0 then ~~~found else found)
        let nearest = if next > 0 && day - otherDays[next - 1] < otherDays[next] - day then next - 1 else next
        if abs (otherDays[nearest] - day) <= reach then value - others[nearest] else nan

    Array.map2 less days values
