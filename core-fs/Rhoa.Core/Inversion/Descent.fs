namespace Rhoa.Core.Inversion

open Rhoa.Core
open Rhoa.Core.Numerics

/// The data's residuals, then one for each limit that is no simple bound of a parameter: how far outside it the
/// model lies, in the logarithm, times a stiffness.
[<Sealed>]
type internal LayerResiduals(misfit: Misfit, layers: int, springs: Limit[]) =
    let earth = Earth.blank layers
    let stride = Lanes.pad (misfit.Count + springs.Length)

    let stretch (spring: Limit) =
        let value = Quantity.value spring.Quantity spring.Layer earth
        log (value / Limits.clamp spring.Range value)

    member val Stiffness: float = 0.0 with get, set

    interface LeastSquares.IResiduals with
        member _.Count = misfit.Count + springs.Length

        member this.Evaluate(parameters, residuals) =
            Earth.fillFromParameters parameters earth
            misfit.Residuals(earth, residuals)

            for s in 0 .. springs.Length - 1 do
                residuals[misfit.Count + s] <- this.Stiffness * stretch springs[s]

        member this.Linearise(parameters, residuals, jacobian) =
            Earth.fillFromParameters parameters earth
            misfit.Linearise(earth, residuals, parameters.Length, jacobian, stride)

            for s in 0 .. springs.Length - 1 do
                let spring, row = springs[s], misfit.Count + s
                residuals[row] <- this.Stiffness * stretch spring
                let taut = residuals[row] <> 0.0 || spring.Range.Low = spring.Range.High

                for k in 0 .. parameters.Length - 1 do
                    jacobian[k * stride + row] <-
                        if taut then this.Stiffness * Quantity.slope spring.Quantity spring.Layer earth k else 0.0

/// Takes earths of one layer count downhill to the nearest best fit within the limits. One instance serves one thread.
[<Sealed>]
type Descent(problem: Problem, misfit: Misfit, limits: Limit[], layers: int) =
    let bounds = Limits.bounds problem limits layers
    let springs = limits |> Array.filter (fun limit -> limit.Quantity >= Quantity.Depth)
    let residuals = LayerResiduals(misfit, layers, springs)

    let solver =
        let lower, upper = Limits.box bounds
        LeastSquares.Solver(residuals, lower, upper)

    member _.From(start: Earth, effort: LeastSquares.Effort) : Fit =
        let parameters = Earth.toParameters (Limits.enforce bounds start)

        if springs.Length = 0 then
            let chiSquared = solver.Minimise(parameters, effort)
            { Earth = Limits.enforce bounds (Earth.ofParameters parameters); ChiSquared = chiSquared }
        else
            // Soft springs first: stiff ones make a narrow curved valley, along which progress is slow.
            for stiffness in [| 10.0; 100.0; 3000.0 |] do
                let scatter = sqrt (1.0 + misfit.ChiSquared(Earth.ofParameters parameters) / float misfit.Count)
                residuals.Stiffness <- stiffness * scatter
                solver.Minimise(parameters, effort) |> ignore

            let earth = Limits.enforce bounds (Earth.ofParameters parameters)
            { Earth = earth; ChiSquared = misfit.ChiSquared earth }
