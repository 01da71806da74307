namespace Rhoa.Core.Inversion

open System
open Rhoa.Core
open Rhoa.Core.Numerics

/// A 90 % range. An open end is set by the prior alone.
type Range = { Spread: Posterior.Spread; IsLowOpen: bool; IsHighOpen: bool }

/// The ranges of named layers, and the layers that stand for them.
module Ranges =

    let private valuesOf (problem: Problem) (earths: Earth[]) (quantity: Quantity) (layer: int) : float[] =
        // A held value comes back from its logarithm a rounding error away.
        let given = Problem.constraints problem |> Array.filter (fun c -> c.Quantity = quantity && c.Layer = layer)

        let snap (value: float) =
            given |> Array.fold (fun snapped c -> Constraints.clamp c.Range snapped) value

        earths |> Array.map (Quantity.value quantity layer >> snap) |> Array.sort

    let private derived: Quantity[] = [| Quantity.Thickness; Quantity.Conductance; Quantity.TransverseResistance |]

    /// The resistivity of each layer and the depth of each base.
    let shownQuantities (layers: int) : (Quantity * int)[] =
        Array.append
            (Array.init layers (fun i -> Quantity.Resistivity, i))
            (Array.init (layers - 1) (fun i -> Quantity.Depth, i))

    /// The fewest layers that fit to the problem's noise: each of the `candidates` is refined, and the criterion decides.
    let fewestThatFit (problem: Problem) (candidates: Earth[]) : Earth =
        let misfit = Problem.fastMisfit problem

        let refine (earth: Earth) =
            Descent(problem, misfit, Earth.layerCount earth).From(earth, { Steps = 40; Tolerance = 1e-3 })

        (candidates |> Array.map refine |> Array.minBy (LayerCount.criterion problem)).Earth

    /// The best fit within the middle half of the samples' values, so that no value is carried along a valley of equivalence
    /// for a trifle of misfit. Where the samples have several modes and that box holds no good model, a wider one is taken.
    let likelyLayers (problem: Problem) (earths: Earth[]) : Earth =
        let misfit, layers = Problem.fastMisfit problem, Earth.layerCount earths[0]

        let sorted = [|
            for quantity, layer in Array.append (shownQuantities layers) (Array.allPairs derived [| 0 .. layers - 2 |]) ->
                quantity, layer, valuesOf problem earths quantity layer
        |]

        let within (share: float) =
            let box = [|
                for quantity, layer, values in sorted do
                    let tail = if Array.contains quantity derived then 0.06 else share

                    {
                        Quantity = quantity
                        Layer = layer
                        Range = { Low = Posterior.quantile values tail; High = Posterior.quantile values (1.0 - tail) }
                    }
            |]

            let outside (earth: Earth) =
                box |> Array.sumBy (fun side -> if Constraints.isMet earth side then 0.0 else 4.0)

            let start =
                earths
                |> Array.chunkBySize 8
                |> Array.map Array.head
                |> Array.minBy (fun earth -> misfit.DevianceOf earth + outside earth)

            let room = { problem.Layering with Length = { problem.Layering.Length with Low = 1e-3 } }

            let boxed =
                Problem.withConstraints (Array.append (Problem.constraints problem) box) {
                    problem with
                        Layering = room
                }

            Descent(boxed, misfit, layers).From(start, { Steps = 60; Tolerance = 1e-5 })

        let fits = Array.map within [| 0.25; 0.15; 0.06 |]
        let best = fits |> Array.map _.Deviance |> Array.min
        (fits |> Array.find (fun fit -> fit.Deviance <= best + 4.0)).Earth

    /// One layer's ranges, by `Quantity`. The half-space has only its resistivity.
    let ofLayer (problem: Problem) (likely: Fit) (earths: Earth[]) (reached: float) (layer: int) : Range[] =
        let ends, layers = Resolution.EndTest(problem, likely, earths), Earth.layerCount likely.Earth

        let spread (quantity: Quantity) =
            Posterior.spreadOf (valuesOf problem earths quantity layer)

        let range (quantity: Quantity) =
            let values = spread quantity

            let isGiven =
                Problem.constraints problem |> Array.exists (fun c -> c.Quantity = quantity && c.Layer = layer)

            // The data cannot close a range where they say nothing.
            let passesReach = (quantity = Quantity.Depth || quantity = Quantity.Thickness) && values.High > reached

            {
                Spread = values
                IsLowOpen = not isGiven && ends.IsOpen(quantity, layer, values.Low, false)
                IsHighOpen =
                    not isGiven
                    && values.High > values.Low * (1.0 + 1e-9)
                    && (passesReach || ends.IsOpen(quantity, layer, values.High, true))
            }

        Array.map range (if layer < layers - 1 then Enum.GetValues() else [| Quantity.Resistivity |])

    /// A closed range wider than this factor is too loose to call resolved.
    [<Literal>]
    let private Loose = 4.0

    /// Of a layer's ranges: the conductance or the transverse resistance, if the data resolve that and not the resistivity.
    let resolvedProduct (ranges: Range[]) : Quantity option =
        let width (quantity: Quantity) =
            let range = ranges[int quantity]

            if range.IsLowOpen || range.IsHighOpen then
                infinity
            else
                range.Spread.High / range.Spread.Low

        let own = width Quantity.Resistivity

        if ranges.Length = 1 || own <= Loose then
            None
        else
            [ Quantity.TransverseResistance; Quantity.Conductance ]
            |> List.sortBy width
            |> List.tryFind (fun product -> width product < min Loose (sqrt own))
