/// Occam's inversion (Constable, Parker and Constable, 1987): of all the many-layer models that fit to the noise,
/// the one with the least squared steps in ln ρ.
module Rhoa.Core.Inversion.Smooth

open System
open System.Threading
open Rhoa.Core
open Rhoa.Core.Numerics

/// Each step in ln ρ: the roughness is R = Σ (ln ρ_{i+1} − ln ρ_i)².
let private roughness (layers: int) : IPenalty<Earth> = {
    new IPenalty<Earth> with
        member _.Count = layers - 1
        member _.Residual(parameters, _, row) = parameters[row + 1] - parameters[row]

        member _.Slopes(_, row, scale, jacobian, at, stride) =
            jacobian[at + row * stride] <- -scale
            jacobian[at + (row + 1) * stride] <- scale
}

/// The unknowns are ln ρ alone.
let private fixedDepths (resistivity: Interval) (depths: float[]) : Parameterisation<Earth> =
    let earth = Earth.ofDepths (Array.zeroCreate (depths.Length + 1)) depths

    {
        Lower = Array.create (depths.Length + 1) (log resistivity.Low)
        Upper = Array.create (depths.Length + 1) (log resistivity.High)
        Ground =
            fun parameters ->
                for i in 0 .. parameters.Length - 1 do
                    earth.Resistivities[i] <- exp parameters[i]

                earth
    }

type private Trial = { Weight: float; Earth: Earth; ChiSquared: float }

let private effort: LeastSquares.Effort = { Steps = 30; Tolerance = 2e-3 }

/// The smoothest model with interfaces at `depths` (m) that fits to the stated errors. Where no model does, the
/// smoothest within a tenth of the least χ² that any reaches. Constraints name layers, and do not apply.
let fit (problem: Problem) (depths: float[]) (cancellation: CancellationToken) : Earth =
    let misfit = Problem.fastMisfit problem
    let uniform = Earth.ofDepths (Array.create (depths.Length + 1) problem.Layering.Start) depths
    let objective = Objective(misfit, fixedDepths problem.Layering.Resistivity depths, roughness (depths.Length + 1))
    let target = float misfit.Count

    let solve (weight: float) (start: Earth) =
        cancellation.ThrowIfCancellationRequested()
        let parameters = Array.map log start.Resistivities
        objective.Minimise(parameters, weight, effort) |> ignore
        let earth = { start with Resistivities = Array.map exp parameters }
        { Weight = weight; Earth = earth; ChiSquared = Array.sum (misfit.ChiSquared earth) }

    // Smoothing far stronger than the data's own pull on the level of ln ρ leaves the ground uniform.
    let pull =
        let residuals (scale: float) =
            let values = Array.zeroCreate misfit.Count
            misfit.Residuals({ Resistivities = [| scale * problem.Layering.Start |]; Thicknesses = [||] }, values)
            values

        sqrt (Array.sum (Array.map2 (fun low high -> pown (high - low) 2) (residuals 1.0) (residuals Math.E)))

    let path = ResizeArray [ solve (30.0 * pull) uniform ]

    while path[path.Count - 1].ChiSquared > target && path.Count < 12 do
        path.Add(solve (path[path.Count - 1].Weight / 3.5) path[path.Count - 1].Earth)

    let least = path |> Seq.map _.ChiSquared |> Seq.min
    let goal = if least <= target then target else 1.1 * least

    let bisect (smooth: Trial, rough: Trial) (_: int) =
        if rough.ChiSquared > 0.98 * goal then
            smooth, rough
        else
            let middle = solve (sqrt (smooth.Weight * rough.Weight)) rough.Earth
            if middle.ChiSquared > goal then middle, rough else smooth, middle

    match path.FindIndex(fun trial -> trial.ChiSquared <= goal) with
    | first when first > 0 -> (snd (List.fold bisect (path[first - 1], path[first]) [ 1..8 ])).Earth
    | _ -> path[0].Earth
