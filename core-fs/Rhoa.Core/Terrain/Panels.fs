/// Cuts the ground into panels for the boundary elements, and works out the part of their weights that does not depend
/// on the wavenumber.
module Rhoa.Core.Terrain.Panels

open System
open System.Collections.Generic
open System.Numerics
open MathNet.Numerics.Integration

type Fineness = {
    /// Gauss nodes on a panel.
    Nodes: int
    /// How many times the panels shrink fourfold into each vertex.
    Grading: int
    /// The length of the level ends, in spans of the survey. The error falls as its square.
    Ends: float
    /// The step in ln k.
    Step: float
}

/// A point of the ground, and the first and last straight segment that it lies on: two at a vertex, otherwise one.
[<Struct>]
type Site = { Point: Complex; First: int; Last: int }

/// From Centre − Half to Centre + Half.
[<Struct>]
type Panel = { Centre: Complex; Half: Complex; Segment: int }

/// An electrode this near a vertex, in m, is on it.
[<Literal>]
let private OnVertex = 1e-9

let site (ground: Ground) (vertices: Vertex[]) (distance: float) : Site =
    let before (limit: float) =
        vertices |> Array.sumBy (fun vertex -> if vertex.Distance < limit then 1 else 0)

    {
        Point = Ground.pointAt ground distance
        First = before (distance - OnVertex)
        Last = before (distance + OnVertex)
    }

/// The length over which the vertices and the electrodes spread, in m.
let span (vertices: Vertex[]) (electrodes: float[]) : float =
    let all = Array.append (Array.map (fun (vertex: Vertex) -> vertex.Distance) vertices) electrodes
    Array.max all - Array.min all

/// Panels shrink geometrically into each vertex, where the field is singular, and are halved near whatever lies off their segment.
let cut (fineness: Fineness) (ground: Ground) (vertices: Vertex[]) (electrodes: float[]) : Panel[] =
    let corners, probes =
        vertices |> Array.map (fun vertex -> site ground vertices vertex.Distance),
        Array.map (site ground vertices) electrodes

    let sites, reach = Array.append corners probes, fineness.Ends * span vertices electrodes

    let ends =
        Array.concat [
            [| corners[0].Point - reach |]
            Array.map _.Point corners
            [| (Array.last corners).Point + reach |]
        ]

    let cutsFrom (corner: Complex) (length: float) =
        let nearest =
            sites
            |> Array.map (fun other -> (other.Point - corner).Magnitude)
            |> Array.filter (fun d -> d > 2.0 * OnVertex)
            |> Array.min

        Seq.initInfinite (fun j -> nearest * pown 4.0 (j - fineness.Grading) / length)
        |> Seq.takeWhile (fun share -> share <= 0.4)

    let isTooLong (panel: Panel) =
        let closeness (other: Site) =
            let z = (other.Point - panel.Centre) / panel.Half
            0.5 * ((z - 1.0).Magnitude + (z + 1.0).Magnitude)

        let limit = if probes |> Array.exists (fun probe -> closeness probe < 1.5) then 3.9 else 1.6

        panel.Half.Magnitude > 1e-7
        && sites
           |> Array.exists (fun other ->
               (panel.Segment < other.First || panel.Segment > other.Last) && closeness other < limit)

    let pending, panels = Stack<Panel>(), ResizeArray<Panel>()

    for segment in 0 .. vertices.Length do
        let left, along = ends[segment], ends[segment + 1] - ends[segment]
        let fromLeft = if segment > 0 then cutsFrom left along.Magnitude else Seq.empty

        let fromRight =
            if segment < vertices.Length then
                cutsFrom (left + along) along.Magnitude |> Seq.map (fun share -> 1.0 - share)
            else
                Seq.empty

        for a, b in Seq.concat [ seq [ 0.0; 1.0 ]; fromLeft; fromRight ] |> Seq.sort |> Seq.pairwise do
            pending.Push { Centre = left + 0.5 * (a + b) * along; Half = 0.5 * (b - a) * along; Segment = segment }

    while pending.Count > 0 do
        let panel = pending.Pop()

        if isTooLong panel then
            for side in [ -0.5; 0.5 ] do
                pending.Push { panel with Centre = panel.Centre + side * panel.Half; Half = 0.5 * panel.Half }
        else
            panels.Add panel

    panels.ToArray()

/// How every node of the panels looks from one site. At wavenumber k and with x = k·r, a node weighs x K1(x) · Double in
/// the double layer, and its length times K0(x) + (1 + x²/4) · Correction in the single layer.
/// There is one for every node, so they are kept in single precision, which is still far beyond the tolerance.
type Influence = {
    LogDistance: float32[]
    Double: float32[]
    PlainDouble: float32[]
    Correction: float32[]
}

/// The nodes on the panels: their sites, and the length that each stands for.
type Mesh = { Panels: Panel[]; Rule: GaussLegendreRule; Sites: Site[]; Lengths: float[] }

let mesh (order: int) (panels: Panel[]) : Mesh =
    let rule = GaussLegendreRule(-1.0, 1.0, order)

    let each (value: Panel -> int -> 'T) =
        panels |> Array.collect (fun panel -> Array.init order (value panel))

    {
        Panels = panels
        Rule = rule
        Sites =
            each (fun panel j -> {
                Point = panel.Centre + rule.GetAbscissa j * panel.Half
                First = panel.Segment
                Last = panel.Segment
            })
        Lengths = each (fun panel j -> panel.Half.Magnitude * rule.GetWeight j)
    }

/// Legendre's functions of degree 0 to `degree`, of either kind, from the first two.
let private legendre (z: Complex) (first: Complex) (second: Complex) (degree: int) : Complex[] =
    let values = Array.create (degree + 1) first
    values[1] <- second

    for n in 1 .. degree - 1 do
        values[n + 1] <- (float (2 * n + 1) * z * values[n] - float n * values[n - 1]) / float (n + 1)

    values

/// Near a panel Gauss's rule fails, so the singular parts are integrated exactly against the polynomial through the nodes.
let private nearWeights (rule: GaussLegendreRule) (site: Complex) : (float * float)[] =
    let z = if (site * site - 1.0).Magnitude < 1e-13 then site * (1.0 + 1e-13) else site
    let zeroth = 0.5 * (Complex.Log(z + 1.0) - Complex.Log(z - 1.0))
    let q = legendre z zeroth (z * zeroth - 1.0) rule.Order

    Array.init rule.Order (fun j ->
        let p = legendre (Complex(rule.GetAbscissa j, 0.0)) Complex.One (Complex(rule.GetAbscissa j, 0.0)) rule.Order

        let double =
            -rule.GetWeight j
            * List.sum [ for n in 0 .. rule.Order - 1 -> float (2 * n + 1) * p[n].Real * q[n].Imaginary ]

        let series = List.sum [ for n in 1 .. rule.Order - 1 -> p[n].Real * (q[n + 1] - q[n - 1]).Real ]
        double, -q[1].Real - 0.5 * log ((z + 1.0).Magnitude * (z - 1.0).Magnitude) - series)

/// Only an electrode needs the plain double layer.
let influence (mesh: Mesh) (isElectrode: bool) (site: Site) : Influence =
    let order, nodes, weights = mesh.Rule.Order, mesh.Rule.Abscissas, mesh.Rule.Weights

    let row () =
        Array.zeroCreate<float32> mesh.Sites.Length

    let result = {
        LogDistance = row ()
        Double = row ()
        PlainDouble = (if isElectrode then row () else [||])
        Correction = row ()
    }

    let nearness = 2.0 * cosh (11.5 / float order)

    for index in 0 .. mesh.Panels.Length - 1 do
        let panel = mesh.Panels[index]
        let isOnSegment = panel.Segment >= site.First && panel.Segment <= site.Last
        let relative, size = (site.Point - panel.Centre) / panel.Half, panel.Half.Magnitude
        let z = if isOnSegment then Complex(relative.Real, 0.0) else relative

        let near =
            if (z - 1.0).Magnitude + (z + 1.0).Magnitude < nearness then
                nearWeights mesh.Rule z
            else
                [||]

        for j in 0 .. order - 1 do
            let at, squared = index * order + j, max 1e-24 (pown (z.Real - nodes[j]) 2 + z.Imaginary * z.Imaginary)
            let plain = weights[j] * z.Imaginary / squared
            result.LogDistance[at] <- float32 (0.5 * log (squared * size * size))
            result.Double[at] <- float32 (if near.Length = 0 || isOnSegment then plain else fst near[j])
            result.Correction[at] <- float32 (if near.Length = 0 then 0.0 else 0.5 * log squared + snd near[j])

            if isElectrode then
                result.PlainDouble[at] <- float32 plain

    result
