namespace Rhoa.Core.Inversion

open Rhoa.Core.Numerics

/// The residuals of several blocks, one after another. One instance serves one thread.
[<Sealed>]
type Misfit<'Ground>(blocks: Block<'Ground>[], response: Block<'Ground> -> IResponse<'Ground>) =
    let parts = blocks |> Array.map (fun block -> BlockResiduals(block, response block))
    let starts = blocks |> Array.scan (fun start block -> start + block.Observed.Length) 0

    member _.Count: int = starts[blocks.Length]

    /// Whether the least sum of squares is the least deviance, whatever the noise turns out to be.
    member _.IsOneBlock: bool = blocks.Length = 1

    member _.Residuals(ground: 'Ground, residuals: float[]) : unit =
        for b in 0 .. parts.Length - 1 do
            parts[b].Evaluate(ground, residuals, starts[b])

    /// Also writes the derivatives by the first `parameters` parameters, `columnLength` apart.
    member _.Linearise
        (ground: 'Ground, residuals: float[], parameters: int, jacobian: float[], columnLength: int)
        : unit =
        for b in 0 .. parts.Length - 1 do
            parts[b].Linearise(ground, residuals, starts[b], parameters, jacobian, columnLength)

    /// Of each block.
    member _.ChiSquared(ground: 'Ground) : float[] = parts |> Array.map _.ChiSquared(ground)

    member _.Deviance(chiSquared: float[]) : float =
        Array.sum (Array.map2 Block.deviance blocks chiSquared)

    member _.DevianceOf(ground: 'Ground) : float =
        let mutable sum = 0.0

        for b in 0 .. parts.Length - 1 do
            sum <- sum + Block.deviance blocks[b] (parts[b].ChiSquared ground)

        sum

    /// Weighs each block by the noise that it shows at this ground. The deviance is concave in each χ², so whatever
    /// then lowers the sum of squares lowers the deviance too.
    member _.Reweigh(ground: 'Ground) : unit =
        for b in 0 .. parts.Length - 1 do
            let chiSquared = min 1e300 (parts[b].ChiSquared ground)
            parts[b].Scale <- 1.0 / Block.noiseScale blocks[b] chiSquared (Block.freedom blocks[b])

/// How a vector of unknowns describes the ground. The unknowns are the first of those that a response differentiates by.
type Parameterisation<'Ground> = {
    Lower: float[]
    Upper: float[]
    /// May return the same object at every call.
    Ground: float[] -> 'Ground
}

/// A prior as rows of a least-squares problem, such as a roughness or a constraint.
type IPenalty<'Ground> =
    abstract Count: int
    abstract Residual: parameters: float[] * ground: 'Ground * row: int -> float
    /// Writes `scale` times the row's derivative by parameter k to jacobian[at + k · stride].
    abstract Slopes: ground: 'Ground * row: int * scale: float * jacobian: float[] * at: int * stride: int -> unit

/// The misfit of the data plus a penalty, and its minimisation from any start. One instance serves one thread.
[<Sealed>]
type Objective<'Ground>(misfit: Misfit<'Ground>, unknowns: Parameterisation<'Ground>, penalty: IPenalty<'Ground>) =
    let data, rows = misfit.Count, penalty.Count
    let stride = Lanes.pad (data + rows)
    let mutable strength = 0.0

    let penalise (parameters: float[]) (ground: 'Ground) (residuals: float[]) =
        for row in 0 .. rows - 1 do
            residuals[data + row] <- strength * penalty.Residual(parameters, ground, row)

    let residuals = {
        new LeastSquares.IResiduals with
            member _.Count = data + rows

            member _.Evaluate(parameters, residuals) =
                let ground = unknowns.Ground parameters
                misfit.Residuals(ground, residuals)
                penalise parameters ground residuals

            member _.Linearise(parameters, residuals, jacobian) =
                let ground = unknowns.Ground parameters
                misfit.Linearise(ground, residuals, parameters.Length, jacobian, stride)
                penalise parameters ground residuals

                for row in 0 .. rows - 1 do
                    penalty.Slopes(ground, row, strength, jacobian, data + row, stride)
    }

    let solver = LeastSquares.Solver(residuals, unknowns.Lower, unknowns.Upper)

    /// Moves `parameters` to a local minimum, with the penalty's rows times `weight`, and returns the sum of squares.
    /// Between several blocks, the fit and their noise levels take turns.
    member _.Minimise(parameters: float[], weight: float, effort: LeastSquares.Effort) : float =
        strength <- weight
        let mutable squares = infinity

        for _ in 1 .. (if misfit.IsOneBlock then 1 else 4) do
            if not misfit.IsOneBlock then
                misfit.Reweigh(unknowns.Ground parameters)

            squares <- solver.Minimise(parameters, effort)

        squares
