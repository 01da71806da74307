/// The quadrature part of Hz by the method of Su, Tang, He and Wen (1994): Simpson's rule with step halving between the
/// zeros of J1(ma) J0(mr), with polynomial Bessel functions. It is the filter's independent twin, for non-magnetic layers.
module Rhoa.Core.Loop.Simpson

open System
open System.Threading
open Rhoa.Core
open Rhoa.Core.Numerics.Integration

/// For J0 and J1, the coefficients of 1, v², v⁴ and so on: of the series below x = 4, and of the cosine's and the sine's factor above.
let private coefficients: float[][][] = [|
    [|
        [|
            1.0
            -3.9999998721
            3.9999973021
            -1.7777560599
            0.4443584263
            -0.0709253492
            0.0076771853
            -0.0005014415
        |]
        [| 0.3989422793; -0.001753062; 0.00017343; -0.0000487613; 0.0000173565; -0.0000037043 |]
        [| -0.0124669441; 0.0004564324; -0.0000869791; 0.0000342468; -0.0000142078; 0.0000032312 |]
    |]
    [|
        [|
            1.9999999998
            -3.999999971
            2.6666660544
            -0.8888839649
            0.1777582922
            -0.0236616773
            0.0022069155
            -0.0001289769
        |]
        [| 0.3989422819; 0.0029218256; -0.000223203; 0.0000580759; -0.000020092; 0.0000042414 |]
        [| 0.0374008364; -0.00063904; 0.0001064741; -0.0000398708; 0.00001622; -0.0000036594 |]
    |]
|]

/// J0 or J1, to 3e-9. The paper's eq. 14 drops the v before the sine's factor, and its eq. 16 negates the first cosine
/// coefficient of J1.
let bessel (order: int) (x: float) : float =
    let v = if x < 4.0 then x / 4.0 else 4.0 / x

    let series (which: int) =
        MathNet.Numerics.Polynomial.Evaluate(v * v, coefficients[order][which])

    let phase = x - float (2 * order + 1) * Math.PI / 4.0

    if x < 4.0 then
        pown v order * series 0
    else
        2.0 / sqrt x * (series 1 * cos phase - v * series 2 * sin phase)

/// More pieces than this would take many seconds.
[<Literal>]
let private MostPieces = 5e4

let private integrate (cuts: float[]) (f: float -> float) (cancellation: CancellationToken) : float =
    let pieces = Array.pairwise cuts
    let rough = pieces |> Array.sumBy (fun (a, b) -> gauss 6 f a b)

    pieces
    |> Array.sumBy (fun (a, b) ->
        cancellation.ThrowIfCancellationRequested()
        (adaptiveSimpson (1e-7 * abs rough) f a b).Value)

/// Q = Im Hz at `first` Hz and at `second`, such that ΔQ = Q1 − Q2 · first/second is good to 1e-6, and each alone to about
/// 1e-3. None if the induction number is so high that there would be too many pieces.
let quadratures
    (earth: Earth)
    (radius: float)
    (offset: float)
    (first: float)
    (second: float)
    (cancellation: CancellationToken)
    : (float * float) option =
    // The paper gives no cut-off. Ten times the largest wavenumber of the problem proved too few.
    let cutOff =
        30.0
        * max (sqrt (Math.Tau * max first second * Reflection.mu0 / Array.min earth.Resistivities)) (1.0 / radius)

    let zeros (order: int) (length: float) =
        Seq.initInfinite (fun n -> besselZero order (n + 1) / length) |> Seq.takeWhile (fun m -> m < cutOff)

    let kernel (frequency: float) (m: float) =
        (Reflection.at earth Fields.nonMagnetic frequency m).Imaginary

    let factor (m: float) =
        0.5 * radius * m * bessel 1 (m * radius) * bessel 0 (m * offset)

    if cutOff * (radius + offset) / Math.PI > MostPieces then
        None
    else
        // The first piece is halved towards 0, where the kernel turns and the rule could stop early.
        let inner =
            Seq.concat [ zeros 1 radius; zeros 0 offset; Seq.singleton cutOff ]
            |> Seq.distinct
            |> Seq.sort
            |> Array.ofSeq

        let cuts = Array.concat [ [| 0.0 |]; [| for i in 14..-1..1 -> inner[0] / pown 2.0 i |]; inner ]

        // The difference is one integrand, in which the slowly decaying term in k² cancels. Q alone needs its tail faded out.
        let difference =
            integrate cuts (fun m -> (kernel first m - kernel second m * first / second) * factor m) cancellation

        let fade (m: float) =
            pown (Double.CosPi(max 0.0 (m / cutOff - 0.5))) 2

        let lower = integrate cuts (fun m -> kernel (min first second) m * factor m * fade m) cancellation

        Some(
            if first < second then
                lower, (lower - difference) * second / first
            else
                difference + lower * first / second, lower
        )
