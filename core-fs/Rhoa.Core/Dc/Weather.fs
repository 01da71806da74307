/// Rain, water levels and temperatures, as the ground feels them: late, and smoothed.
module Rhoa.Core.Dc.Weather

open System

/// Times are in days, and ascend.
type Record = { Days: float[]; Values: float[]; IsRain: bool }

/// Both are in days. The ground forgets as exp(−t/Memory).
type Response = { Delay: float; Memory: float }

/// Equal steps of time, from a day on.
type Steps = { Start: float; Width: float; Count: int }

let indexOf (steps: Steps) (day: float) : int =
    int (floor ((day - steps.Start) / steps.Width + 1e-6))

/// The responses that are tried.
let responses (steps: Steps) : Response[] = [|
    for memory in [ 0; 1; 2; 3; 5; 7; 10; 14; 20; 30; 45; 65; 90; 130 ] do
        for delay in [ 0; 1; 2; 3; 4; 5; 7; 10; 14; 20; 30; 45; 60; 90 ] do
            if 5 * (memory + delay) < steps.Count then
                { Delay = float delay * steps.Width; Memory = float memory * steps.Width }
|]

/// Whether a record spans nine tenths of the steps.
let covers (steps: Steps) (record: Record) : bool =
    float (min steps.Count (indexOf steps (Array.last record.Days) + 1) - max 0 (indexOf steps record.Days[0]))
    >= 0.9 * float steps.Count

/// The rain of each step, or the mean of anything else. Where nothing was noted it did not rain, and a level stayed as it was.
let stepped (steps: Steps) (record: Record) : float[] =
    let sums, counts = Array.zeroCreate<float> steps.Count, Array.zeroCreate<float> steps.Count

    for day, value in Array.zip record.Days record.Values do
        let i = indexOf steps day

        if i >= 0 && i < steps.Count then
            sums[i] <- sums[i] + value
            counts[i] <- counts[i] + 1.0

    if record.IsRain then
        sums
    else
        let means = Array.map2 (/) sums counts
        let first = means |> Array.tryFind Double.IsFinite |> Option.defaultValue 0.0
        means |> Array.scan (fun before mean -> if Double.IsFinite mean then mean else before) first |> Array.tail

/// What the ground feels at each step. Rain adds up, so that its coefficient is that of a fall; the rest is averaged.
let felt (steps: Steps) (isRain: bool) (values: float[]) (response: Response) : float[] =
    let keep, delay =
        (if response.Memory = 0.0 then 0.0 else exp (-steps.Width / response.Memory)),
        int (Math.Round(response.Delay / steps.Width))

    let share, before = (if isRain then 1.0 else 1.0 - keep), (if isRain then Array.average values else values[0])

    Array.init values.Length (fun i -> if i < delay then before else values[i - delay])
    |> Array.scan (fun state value -> keep * state + share * value) (share * before / (1.0 - keep))
    |> Array.tail

/// How the weather before the record, which nobody knows, fades from the ground.
let lingering (steps: Steps) (response: Response) : float[] =
    Array.init steps.Count (fun i ->
        exp (
            -Math.Clamp((float i * steps.Width - response.Delay) / max response.Memory (0.3 * steps.Width), 0.0, 100.0)
        ))
