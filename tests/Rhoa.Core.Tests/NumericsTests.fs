module Rhoa.Core.Tests.NumericsTests

open System
open System.Numerics
open MathNet.Numerics
open Xunit
open MathNet.Numerics.LinearAlgebra
open Rhoa.Core.Numerics

[<Seeded>]
let ``one minus exp keeps its relative precision at every scale`` (Share share) =
    let x = -(10.0 ** (14.0 * share - 12.0))
    let expected = if x < -40.0 then 1.0 else -2.0 * exp (x / 2.0) * sinh (x / 2.0)
    close 2e-15 expected (Lanes.oneMinusExp<Lanes64, float> x)

[<Seeded>]
let ``log gamma has the known modulus on the half line, and the real values`` (Share share) =
    let y = 25.0 * share
    near 1e-13 (0.5 * log (Math.PI / cosh (Math.PI * y))) (Hankel.logGamma (Complex(0.5, y))).Real
    near 1e-12 (SpecialFunctions.GammaLn y) (Hankel.logGamma (Complex(y, 0.0))).Real

[<Seeded>]
let ``the filters reproduce Lipschitz's integrals at any shift`` (Share share) =
    let step, distance, depth = log 10.0 / 18.0, 10.0 ** (3.0 * share - 1.0), 2.0
    let wavenumbers = Hankel.grid step -320 420

    let integral order =
        let weights = Hankel.weights (Hankel.design order step) -320 wavenumbers distance
        Array.sum (Array.map2 (fun w k -> w * exp (-k * depth)) weights wavenumbers)

    close 1e-11 (1.0 / Double.Hypot(distance, depth)) (integral Hankel.Order.Potential)
    close 1e-10 (distance / pown (Double.Hypot(distance, depth)) 3) (integral Hankel.Order.Gradient)

let private rosenbrock =
    let evaluate (x: float[]) (residuals: float[]) =
        residuals[0] <- 10.0 * (x[1] - x[0] * x[0])
        residuals[1] <- 1.0 - x[0]

    {
        new LeastSquares.IResiduals with
            member _.Count = 2
            member _.Evaluate(x, residuals) = evaluate x residuals

            member _.Linearise(x, residuals, jacobian) =
                evaluate x residuals
                jacobian[0] <- -20.0 * x[0]
                jacobian[1] <- -1.0
                jacobian[8] <- 10.0
    }

[<Theory>]
[<InlineData(5.0, 1.0)>]
[<InlineData(0.5, 0.5)>]
let ``least squares follows Rosenbrock's valley to its floor or to the bound`` (upper: float) (expected: float) =
    let x = [| -1.2; 1.0 |]
    let solver = LeastSquares.Solver(rosenbrock, [| -5.0; -5.0 |], [| upper; 5.0 |])
    near 1e-10 (pown (1.0 - expected) 2) (solver.Minimise(x, { Steps = 200; Tolerance = 1e-12 }))
    near 1e-5 expected x[0]
    near 1e-5 (expected * expected) x[1]

[<Theory>]
[<InlineData(5, 3)>]
[<InlineData(3, 5)>]
let ``the damped decomposition solves the normal equations`` (rows: int) (columns: int) =
    let design = CreateMatrix.Dense(rows, columns, fun i j -> sin (float (1 + i * i + 3 * j * (i + 1))))
    let data, row = CreateVector.Dense(rows, fun i -> float i - 1.0), CreateVector.Dense(columns, 1.0)

    let inverse =
        (design.TransposeThisAndMultiply design + 0.09 * CreateMatrix.DenseIdentity<float> columns).Inverse()

    let fit = Tikhonov(design, data)
    near 1e-12 0.0 ((fit.Solve 0.3 - inverse * design.TransposeThisAndMultiply data).L2Norm())
    close 1e-12 (row * (inverse * row)) (fit.Variance(0.3, row))

[<Fact>]
let ``a failing earth shrinks to the fewest layers, of one digit each`` () =
    let shrink earth =
        (shrinkingEarths 2 7 1e3).Shrinker earth
        |> Seq.tryFind (fun simpler -> contrast simpler > 10.0)
        |> Option.map (fun simpler -> simpler, simpler)

    let steps = List.unfold shrink (earthOf [ 55.5; 432.1; 7.25 ] [ 1.23; 17.8 ])
    Assert.Equal(earthOf [ 400.0; 7.0 ] [ 20.0 ], List.last steps)
