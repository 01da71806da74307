/// Occam's inversion (Constable, Parker and Constable, 1987): of all the many-layer models that fit to the noise,
/// the one with the least squared steps in ln ρ.
module Rhoa.Core.Inversion.Smooth

open System
open System.Threading
open Rhoa.Core
open Rhoa.Core.Numerics

/// The data's residuals, then each step in ln ρ times a stiffness. The parameters are ln ρ alone.
[<Sealed>]
type private Roughness(misfit: Misfit, thicknesses: float[]) =
    let layers = thicknesses.Length + 1
    let earth = { Resistivities = Array.zeroCreate layers; Thicknesses = thicknesses }
    let stride = Lanes.pad (misfit.Count + layers - 1)

    member val Stiffness: float = 0.0 with get, set

    member private this.Prepare(parameters: float[], residuals: float[]) : unit =
        for i in 0 .. layers - 1 do
            earth.Resistivities[i] <- exp parameters[i]

        for i in 0 .. layers - 2 do
            residuals[misfit.Count + i] <- this.Stiffness * (parameters[i + 1] - parameters[i])

    interface LeastSquares.IResiduals with
        member _.Count = misfit.Count + layers - 1

        member this.Evaluate(parameters, residuals) =
            this.Prepare(parameters, residuals)
            misfit.Residuals(earth, residuals)

        member this.Linearise(parameters, residuals, jacobian) =
            this.Prepare(parameters, residuals)
            misfit.Linearise(earth, residuals, layers, jacobian, stride)

            for i in 0 .. layers - 2 do
                jacobian[i * stride + misfit.Count + i] <- -this.Stiffness
                jacobian[(i + 1) * stride + misfit.Count + i] <- this.Stiffness

type private Trial = { Stiffness: float; Fit: Fit }

let private effort: LeastSquares.Effort = { Steps = 30; Tolerance = 2e-3 }

/// The smoothest model with interfaces at `depths` (m) whose χ² is `target`. Where no model gets there, the
/// smoothest within a tenth of the least χ² that any reaches.
let fit (problem: Problem) (depths: float[]) (target: float) (cancellation: CancellationToken) : Fit =
    let misfit = Misfit(problem, problem.Fast())
    let uniform = Earth.ofDepths (Array.create (depths.Length + 1) problem.Typical) depths
    let residuals = Roughness(misfit, uniform.Thicknesses)

    let bound (resistivity: float) =
        Array.create (depths.Length + 1) (log resistivity)

    let solver = LeastSquares.Solver(residuals, bound problem.Resistivity.Low, bound problem.Resistivity.High)

    let solve (stiffness: float) (start: Earth) =
        cancellation.ThrowIfCancellationRequested()
        let parameters = Array.map log start.Resistivities
        residuals.Stiffness <- stiffness
        solver.Minimise(parameters, effort) |> ignore
        let earth = { start with Resistivities = Array.map exp parameters }
        { Stiffness = stiffness; Fit = { Earth = earth; ChiSquared = misfit.ChiSquared earth } }

    let weight = sqrt (problem.Errors |> Array.sumBy (fun error -> 1.0 / (error * error)))
    let path = ResizeArray [ solve (30.0 * weight) uniform ]

    while path[path.Count - 1].Fit.ChiSquared > target && path.Count < 12 do
        path.Add(solve (path[path.Count - 1].Stiffness / 3.5) path[path.Count - 1].Fit.Earth)

    let least = path |> Seq.map _.Fit.ChiSquared |> Seq.min
    let goal = if least <= target then target else 1.1 * least

    let bisect (stiff: Trial, loose: Trial) (_: int) =
        if loose.Fit.ChiSquared > 0.98 * goal then
            stiff, loose
        else
            let middle = solve (Math.Sqrt(stiff.Stiffness * loose.Stiffness)) loose.Fit.Earth
            if middle.Fit.ChiSquared > goal then middle, loose else stiff, middle

    let first = max 0 (path.FindIndex(fun trial -> trial.Fit.ChiSquared <= goal))

    let earth =
        (if first = 0 then
             path[0]
         else
             snd (List.fold bisect (path[first - 1], path[first]) [ 1..8 ]))
            .Fit.Earth

    { Earth = earth; ChiSquared = Misfit(problem, problem.Precise()).ChiSquared earth }
