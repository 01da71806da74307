/// Where the lines of a mesh go: close together at the electrodes, and ever further apart away from them.
module Rhoa.Core.Section.Grading

open System

/// From 0 to at least `last`, in steps that start at `first` and grow.
let growing (first: float) (growth: float) (last: float) : float[] =
    let count = int (ceil (log (1.0 + last * (growth - 1.0) / first) / log growth))
    Array.init (count + 1) (fun i -> first * (pown growth i - 1.0) / (growth - 1.0))

/// How steps grow across a long gap between electrodes.
[<Literal>]
let private GapGrowth = 1.3

/// From an electrode to the middle of a gap: one or two steps of about `step`, or more that grow.
let private towards (step: float) (half: float) : float[] =
    let steps =
        if half < (1.0 + GapGrowth) * step then
            Array.init (max 1 (int (Math.Round(half / step))) + 1) float
        else
            growing step GapGrowth half

    steps |> Array.map (fun offset -> offset * half / Array.last steps)

/// Through each of some ascending places, with a step of its own at each.
let through (places: float[]) (step: int -> float) : float[] = [|
    for p in 0 .. places.Length - 2 do
        let half = 0.5 * (places[p + 1] - places[p])
        let back = towards (step (p + 1)) half
        yield! towards (step p) half |> Array.map ((+) places[p])
        yield! back[1 .. back.Length - 2] |> Array.rev |> Array.map ((-) places[p + 1])
    Array.last places
|]

/// No step along a line is less than this share of the usual one, however close two electrodes are.
[<Literal>]
let private LeastStep = 0.05

/// Two lines to a gap through some places, and beyond them ever fewer, out to `reach`.
let along (places: float[]) (usual: float) (growth: float) (reach: float) : float[] =
    let gapAfter (p: int) =
        if p < 0 || p >= places.Length - 1 then infinity else places[p + 1] - places[p]

    let step (p: int) =
        0.5 * Math.Clamp(min (gapAfter (p - 1)) (gapAfter p), LeastStep * usual, usual)

    let outward (first: float) =
        growing first growth reach |> Array.map ((+) first)

    Array.concat [
        outward (step 0) |> Array.rev |> Array.map ((-) places[0])
        through places step
        outward (step (places.Length - 1)) |> Array.map ((+) (Array.last places))
    ]

/// A line that is nearer to a new one than this share of its own steps would leave a sliver.
[<Literal>]
let private Sliver = 0.3

/// Adds lines, and drops those of the rest that would leave a sliver beside one, unless they are `kept`.
let including (wanted: float[]) (kept: float[]) (lines: float[]) : float[] =
    let last = lines.Length - 1

    let inside =
        wanted
        |> Array.filter (fun x ->
            x > lines[0] && x < lines[last] && not (kept |> Array.exists (fun k -> abs (k - x) < Line.Same)))

    let stays (i: int) =
        i = 0
        || i = last
        || Array.contains lines[i] kept
        || inside
           |> Array.forall (fun x ->
               abs (x - lines[i]) > Sliver * min (lines[i] - lines[i - 1]) (lines[i + 1] - lines[i]))

    Array.init lines.Length id
    |> Array.filter stays
    |> Array.map (Array.get lines)
    |> Array.append inside
    |> Line.thinned (0.01 * Line.Same)

/// Each interval in as many equal parts as `parts` says of its start.
let divided (parts: float -> int) (lines: float[]) : float[] = [|
    for i in 0 .. lines.Length - 2 do
        let count = parts lines[i]

        for k in 0 .. count - 1 do
            lines[i] + (lines[i + 1] - lines[i]) * float k / float count
    Array.last lines
|]

/// A line counts as no longer than so many of its longest arrays.
[<Literal>]
let private MostArrays = 3.0

/// How far a mesh reaches, in sizes of its line. Its edge is held at zero, which only pole-pole readings feel from afar.
let reach (line: Line) : float =
    let longest = line.Readings |> Array.map (Line.span line) |> Array.max

    Math.Clamp(Line.last line - Line.first line, longest, MostArrays * longest)
    * (if Line.hasPolePole line then 2000.0 else 25.0)
