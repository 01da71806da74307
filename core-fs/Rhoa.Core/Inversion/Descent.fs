namespace Rhoa.Core.Inversion

open Rhoa.Core
open Rhoa.Core.Numerics

/// Takes earths of one layer count downhill to the nearest best fit within the constraints. One instance serves one thread.
[<Sealed>]
type Descent(problem: Problem, misfit: Misfit<Earth>, layers: int) =
    let bounds = Problem.bounds problem layers

    /// These are no simple bounds of a parameter, so they are penalised: by how far outside them the logarithm lies.
    let derived = Problem.constraints problem |> Array.filter (fun given -> given.Quantity >= Quantity.Depth)

    let excess (earth: Earth) (given: Constraint) =
        let value = Quantity.value given.Quantity given.Layer earth
        log (value / Constraints.clamp given.Range value)

    let penalty = {
        new IPenalty<Earth> with
            member _.Count = derived.Length
            member _.Residual(_, earth, row) = excess earth derived[row]

            member _.Slopes(earth, row, scale, jacobian, at, stride) =
                let given = derived[row]
                let isActive = excess earth given <> 0.0 || given.Range.Low = given.Range.High

                for k in 0 .. 2 * layers - 2 do
                    jacobian[at + k * stride] <-
                        if isActive then scale * Quantity.slope given.Quantity given.Layer earth k else 0.0
    }

    let objective = Objective(misfit, Constraints.parameterisation bounds, penalty)

    member _.From(start: Earth, effort: LeastSquares.Effort) : Fit =
        let parameters = Earth.toParameters (Constraints.enforce bounds start)
        let mutable squares = nan

        if derived.Length = 0 then
            squares <- objective.Minimise(parameters, 0.0, effort)
        else
            // A weak penalty first: a strong one makes a narrow curved valley, along which progress is slow.
            for weight in [| 10.0; 100.0; 3000.0 |] do
                let chiSquared = Array.sum (misfit.ChiSquared(Earth.ofParameters parameters))
                objective.Minimise(parameters, weight * sqrt (1.0 + chiSquared / float misfit.Count), effort) |> ignore

        let earth = Constraints.enforce bounds (Earth.ofParameters parameters)

        Problem.fitOf
            misfit
            earth
            (if derived.Length = 0 && misfit.IsOneBlock then [| squares |] else misfit.ChiSquared earth)
