namespace Rhoa.Core.Inversion

open Rhoa.Core

/// What is known of the ground beside the data.
[<NoEquality; NoComparison>]
type Prior =
    /// A layer's value is held, or kept within a range.
    | Constrained of Constraint
    /// Something that names no layer, as from a borehole or a neighbour: by how many standard deviations an earth
    /// departs from it.
    | Expected of departure: (Earth -> float)

/// A parameterisation, data and priors. Every solver here takes any such problem.
type Problem = { Layering: Layering; Blocks: Block<Earth>[]; Priors: Prior[] }

/// A model and how well it fits.
type Fit = {
    Earth: Earth
    /// Of each block, and then of the expectations if there are any.
    ChiSquared: float[]
    /// −2 ln of the likelihood times the expectations, up to a constant.
    Deviance: float
}

module Problem =

    /// The data and priors of both, with room for what either can see.
    let join (first: Problem) (second: Problem) : Problem =
        let span (range: Layering -> Interval) =
            let a, b = range first.Layering, range second.Layering
            { Low = min a.Low b.Low; High = max a.High b.High }

        let layering = {
            Resistivity = span _.Resistivity
            Length = span _.Length
            TrialDepths = span _.TrialDepths
            Start = sqrt (first.Layering.Start * second.Layering.Start)
        }

        {
            Layering = layering
            Blocks = Array.append first.Blocks second.Blocks
            Priors = Array.append first.Priors second.Priors
        }

    let constraints (problem: Problem) : Constraint[] = [|
        for prior in problem.Priors do
            match prior with
            | Constrained given -> given
            | Expected _ -> ()
    |]

    /// The problem with these constraints in place of its own.
    let withConstraints (constraints: Constraint[]) (problem: Problem) : Problem = {
        problem with
            Priors = Array.append (Array.map Constrained constraints) (problem.Priors |> Array.filter _.IsExpected)
    }

    let bounds (problem: Problem) (layers: int) : Bounds =
        Constraints.bounds problem.Layering (constraints problem) layers

    /// Whether some model of this many layers meets the constraints.
    let admits (problem: Problem) (layers: int) : bool =
        layers >= Constraints.layersNeeded (constraints problem) && Constraints.feasible (bounds problem layers)

    /// To a solver an expectation is one more datum, of zero ± 1. Its derivatives are forward differences.
    let private expectation (departure: Earth -> float) : Block<Earth> =
        let response () = {
            new IResponse<Earth> with
                member _.Predict(earth, predicted) = predicted[0] <- departure earth

                member _.Linearise(earth, predicted, _) =
                    let parameters, step = Earth.toParameters earth, 1e-6
                    let jacobian = Array.zeroCreate (parameters.Length * predicted.Length)
                    predicted[0] <- departure earth

                    for k in 0 .. parameters.Length - 1 do
                        let moved = Earth.ofParameters (Array.updateAt k (parameters[k] + step) parameters)
                        jacobian[k * predicted.Length] <- (departure moved - predicted[0]) / step

                    jacobian
        }

        {
            Precise = response
            Fast = response
            Observed = [| 0.0 |]
            Errors = [| 1.0 |]
            Noise = Noise.Exact
            OffsetGroups = [||]
            Distinct = 0
            Field = FieldNoise.exact [| 1.0 |]
            Cost = 0.0
        }

    let internal expectations (problem: Problem) : Block<Earth>[] = [|
        for prior in problem.Priors do
            match prior with
            | Expected departure -> expectation departure
            | Constrained _ -> ()
    |]

    let fastMisfit (problem: Problem) : Misfit<Earth> =
        Misfit(Array.append problem.Blocks (expectations problem), _.Fast())

    let preciseMisfit (problem: Problem) : Misfit<Earth> =
        Misfit(Array.append problem.Blocks (expectations problem), _.Precise())

    let internal fitOf (misfit: Misfit<Earth>) (earth: Earth) (chiSquared: float[]) : Fit = {
        Earth = earth
        ChiSquared = chiSquared
        Deviance = misfit.Deviance chiSquared
    }

    /// How well a model fits as it is.
    let judge (problem: Problem) (earth: Earth) : Fit =
        let misfit = preciseMisfit problem
        fitOf misfit earth (misfit.ChiSquared earth)

    /// The number of data, less the offsets fitted to them.
    let freedom (problem: Problem) : float =
        Array.sumBy Block.freedom problem.Blocks

    /// A block's degrees of freedom once a model is fitted, but at least 1. Blocks share the unknowns by their size.
    let residualFreedom (problem: Problem) (earth: Earth) (block: Block<Earth>) : float =
        let share = Block.freedom block / freedom problem
        max 1.0 (Block.freedom block - share * float (2 * Earth.layerCount earth - 1))

    /// The problem with each block's errors scaled to the noise that a fit shows, and then taken as exact.
    let withNoiseOf (fit: Fit) (problem: Problem) : Problem =
        let scaled (b: int) (block: Block<Earth>) =
            let scale = Block.noiseScale block fit.ChiSquared[b] (residualFreedom problem fit.Earth block)
            { block with Errors = block.Errors |> Array.map ((*) scale); Noise = Noise.Exact }

        { problem with Blocks = Array.mapi scaled problem.Blocks }
