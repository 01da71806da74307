module Rhoa.Core.Tests.RodTests

open System
open Xunit
open Rhoa.Core
open Rhoa.Core.Dc
open Rhoa.Core.Numerics

let private one = Rod.row 0.008 1 0.0

let private resistance group earth length =
    (Rod.resistances group earth [| length |])[0]

/// The capacitance of a long thin tube, by Jackson (2000). With its image, a rod is such a tube of twice its length.
[<Seeded(MaxTest = 20)>]
let ``a rod in uniform ground has the resistance of an equipotential tube`` (Share share) =
    let length = 1.5 * 30.0 ** share
    let logarithm, c = log (2.0 * length / 0.008), 1.0 - log 2.0
    let series = 1.0 + c / logarithm + (1.0 + c * c - Math.PI * Math.PI / 12.0) / (logarithm * logarithm)

    // The series' next term is about half a per cent. A uniform current would give 1.007.
    Assert.InRange(
        resistance one (earthOf [ 100.0 ] []) length * Math.Tau * length * series / (100.0 * logarithm),
        0.992,
        1.001
    )

/// Two rods have half the sum of their own and their mutual resistance. The second is here a mean over points.
[<Theory>]
[<InlineData(20.0, 900.0)>]
[<InlineData(900.0, 20.0)>]
let ``far rods feel each other as the buried kernel says`` (upper: float) (lower: float) =
    let earth, apart = earthOf [ 100.0; upper; lower ] [ 4.0; 6.0 ], 12.0
    let wavenumbers = Hankel.grid 0.2 -90 128
    let weights = Hankel.weights (Hankel.design Hankel.Order.Potential 0.2) -90 wavenumbers apart
    let depths = [ for k in 0..9 -> 0.1 + 0.2 * float k ]

    let potential a b =
        Array.map2
            (fun weight m -> let struct (v, _) = Buried.at earth (min a b) (max a b) m in weight * v)
            weights
            wavenumbers
        |> Array.sum

    let mutual = List.allPairs depths depths |> List.averageBy (fun (a, b) -> potential a b / Math.Tau)
    close 5e-3 mutual (2.0 * resistance (Rod.row 0.008 2 apart) earth 2.0 - resistance one earth 2.0)

[<Seeded(MaxTest = 30)>]
let ``a split layer changes nothing, and a longer rod or another one lowers the resistance``
    (earth: Earth)
    (Share a)
    (Share b)
    =
    let length = 0.5 * 60.0 ** a
    let alone = resistance one earth length
    close 4e-3 alone (resistance one (Earth.splitAt (b * length + 1e-3) earth) length)
    Assert.InRange(resistance one earth (1.2 * length), 0.0, alone)
    Assert.InRange(resistance (Rod.row 0.008 3 2.0) earth length, 0.999 * alone / 3.0, alone)

[<Fact>]
let ``rods far apart share the current equally, and a ring of three is a triangle`` () =
    let earth = earthOf [ 100.0 ] []
    let alone, mutual = resistance one earth 3.0, 100.0 / (Math.Tau * 200.0)
    close 1e-4 ((alone + 2.0 * mutual) / 3.0) (resistance (Rod.ring 0.008 3 200.0) earth 3.0)
    close 1e-4 ((alone + 5.0 / 3.0 * mutual) / 3.0) (resistance (Rod.row 0.008 3 200.0) earth 3.0)

[<Fact>]
let ``a rod through an insulating cover has nearly the resistance of its lower part`` () =
    close 0.015 (resistance one (earthOf [ 50.0 ] []) 20.0) (resistance one (earthOf [ 1e6; 50.0 ] [ 3.0 ]) 23.0)

[<Seeded(MaxTest = 20)>]
let ``whitening red noise is solving with its covariance`` (Share a) (Share b) =
    let times, memory, ratio = [| 0.0; 1.0; 2.0; 5.0; 5.5; 9.0 |], 0.5 + 20.0 * a, 10.0 * b
    let values, noise = Array.map sin times, RedNoise.Whitener(times, memory, ratio)

    let covariance =
        MathNet.Numerics.LinearAlgebra.CreateMatrix.Dense(
            6,
            6,
            fun i j -> (if i = j then 1.0 else 0.0) + ratio * exp (-abs(times[i] - times[j]) / memory)
        )

    Array.iter2
        (near 1e-9)
        (covariance.Solve(MathNet.Numerics.LinearAlgebra.CreateVector.Dense values).ToArray())
        (noise.Back(noise.Whiten values))

    near 1e-9 (log (covariance.Determinant())) noise.LogDeterminant
