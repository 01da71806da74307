namespace Rhoa.Core.Inversion

open Rhoa.Core
open Rhoa.Core.Numerics

/// The prior of a step in ln ρ: normal, and either small or large.
type Steps = { SmallShare: float; Small: float; Large: float }

module Steps =

    /// In ground of which nothing is known.
    let natural: Steps = { SmallShare = 0.35; Small = 0.55; Large = 1.5 }

    /// Within a named layer.
    let gradual: Steps = { natural with SmallShare = 1.0 }

    /// Between named layers, which stand for whole units.
    let named: Steps = { natural with SmallShare = 0.0; Large = 3.0 }

    let density (steps: Steps) (step: float) : float =
        let inline normal (share: float) (deviation: float) =
            if share > 0.0 then
                share * 0.3989422804014327 / deviation * exp (-0.5 * step * step / (deviation * deviation))
            else
                0.0

        // Held values may be farther apart than any step that the prior would draw.
        1e-20 + normal steps.SmallShare steps.Small + normal (1.0 - steps.SmallShare) steps.Large

    let draw (steps: Steps) (random: Generator) : float =
        random.Normal() * (if random.Uniform() < steps.SmallShare then steps.Small else steps.Large)

/// Which models a sampler draws from. Constraints count the named layers.
[<RequireQualifiedAccess>]
type Family =
    /// Any number of layers, none of them named (Malinverno, 2002).
    | Any
    /// So many named layers, and no others.
    | Named of layers: int
    /// So many named layers, each of which may vary within by any number of small steps.
    | Graded of layers: int

/// A model as a sampler changes it in place.
[<Sealed>]
type internal Stack() =
    // Most moves leave most layers alone, so their exponentials are kept.
    let raised, resistivities = Array.zeroCreate<float> 25, Array.create 25 1.0

    static member Most: int = 24
    member val Count: int = 1 with get, set
    member val LogResistivities: float[] = Array.zeroCreate 25
    /// Of each layer's base, in m.
    member val Depths: float[] = Array.zeroCreate 25
    /// Whether that base ends a named layer.
    member val IsNamed: bool[] = Array.zeroCreate 25

    member this.Top(layer: int) : float =
        if layer = 0 then 0.0 else this.Depths[layer - 1]

    member this.CopyFrom(other: Stack) : unit =
        this.Count <- other.Count

        for i in 0 .. other.Count - 1 do
            this.LogResistivities[i] <- other.LogResistivities[i]
            this.Depths[i] <- other.Depths[i]
            this.IsNamed[i] <- other.IsNamed[i]

    member this.Fill(earth: Earth) : Earth =
        for i in 0 .. this.Count - 1 do
            if raised[i] <> this.LogResistivities[i] then
                raised[i] <- this.LogResistivities[i]
                resistivities[i] <- exp raised[i]

            earth.Resistivities[i] <- resistivities[i]

        for i in 0 .. this.Count - 2 do
            earth.Thicknesses[i] <- this.Depths[i] - this.Top i

        earth

/// The prior of a family. Interfaces are uniform in ln z. What is drawn for a layer is its step in ln ρ from the one
/// above, since independent resistivities would make thin extreme sheets cheap, and gradual change dear.
[<Sealed>]
type internal LayerPrior(problem: Problem, family: Family, start: Earth) =
    let unnamedSteps = if family.IsAny then Steps.natural else Steps.gradual

    let steps (isNamed: bool) =
        if isNamed then Steps.named else unnamedSteps

    let named =
        match family with
        | Family.Any -> 1
        | Family.Named layers
        | Family.Graded layers -> layers

    let constraints = if family.IsAny then [||] else Problem.constraints problem
    let bounds = Constraints.bounds problem.Layering constraints named

    /// Only what the user constrains is bounded here, to rounding.
    let ranges (quantity: Quantity) =
        Array.init named (fun layer ->
            let given =
                constraints |> Array.filter (fun c -> c.Quantity = quantity && c.Layer = layer) |> Array.map _.Range

            given |> Array.fold Constraints.intersect { Low = 0.0; High = infinity })

    let thicknesses, bases = ranges Quantity.Thickness, ranges Quantity.Depth

    let logBounds =
        bounds.Resistivities
        |> Array.map (fun range -> { Low = log range.Low - 1e-12; High = log range.High + 1e-12 })

    let depths =
        let widen (room: Interval) (depth: float) = {
            Low = min room.Low (0.5 * depth)
            High = max room.High (2.0 * depth)
        }

        Array.fold widen problem.Layering.Length (if constraints.Length = 0 then [||] else Earth.depths start)

    let isWithin (range: Interval) (value: float) =
        value >= range.Low * (1.0 - 1e-10) && value <= range.High * (1.0 + 1e-10)

    /// Each layer beyond the named ones lowers the logarithm of the prior by this.
    member _.PerLayer: float = 0.18
    member _.Named: int = named
    member _.Depths: Interval = depths
    member _.Grows: bool = not family.IsNamed
    member _.IsConstrained: bool = constraints.Length > 0

    /// The thickness that a named layer is held at, or NaN.
    member _.HeldThickness(layer: int) : float =
        if thicknesses[layer].Low = thicknesses[layer].High then thicknesses[layer].Low else nan

    member _.IsResistivityHeld(layer: int) : bool =
        bounds.Resistivities[layer].Low = bounds.Resistivities[layer].High

    member _.StepDensity(step: float, isNamed: bool) : float = Steps.density (steps isNamed) step

    member _.DrawStep(random: Generator, isNamed: bool) : float = Steps.draw (steps isNamed) random

    /// The logarithm of the density of the steps, or minus infinity for a model outside the prior.
    member this.LogDensity(stack: Stack) : float =
        let rho, last = stack.LogResistivities, stack.Count - 1
        let mutable layer = 0
        let mutable top = 0.0
        let mutable density = 1.0
        let mutable isInside = true

        for i in 0..last do
            isInside <- isInside && rho[i] >= logBounds[layer].Low && rho[i] <= logBounds[layer].High

            if i < last && isInside then
                let depth = stack.Depths[i]
                isInside <- depth > stack.Top i && isWithin depths depth
                density <- density * this.StepDensity(rho[i + 1] - rho[i], stack.IsNamed[i])

                if stack.IsNamed[i] then
                    isInside <- isInside && isWithin bases[layer] depth && isWithin thicknesses[layer] (depth - top)
                    top <- depth
                    layer <- layer + 1

        if isInside then log density else -infinity

    /// The start, brought inside the prior.
    member _.Start() : Stack =
        let stack, listed = Stack(Count = Earth.layerCount start), Earth.depths start

        for i in 0 .. stack.Count - 1 do
            stack.LogResistivities[i] <- Constraints.clamp logBounds[min i (named - 1)] (log start.Resistivities[i])

        for i in 0 .. listed.Length - 1 do
            let room = {
                Low = max depths.Low (1.0000001 * stack.Top i)
                High = depths.High * pown 0.99 (listed.Length - i)
            }

            stack.Depths[i] <- if constraints.Length = 0 then Constraints.clamp room listed[i] else listed[i]
            stack.IsNamed[i] <- not family.IsAny

        stack
