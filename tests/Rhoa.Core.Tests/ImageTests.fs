/// The stages of an image's fit, on a row of cells that linear data blur. Those have closed forms.
module Rhoa.Core.Tests.ImageTests

open System
open MathNet.Numerics.LinearAlgebra
open Xunit
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics
open Rhoa.Core.Tests.MatrixTests

let private cells, private host, private settings = 60, Host.sequential, ImageSettings.standard

let private mesh = {
    Count = cells
    Edges = Array.init (cells - 1) (fun c -> { From = c; To = c + 1; Weight = 1.0; Group = 0 })
    Below = Array.init cells (fun c -> min (c + 1) (cells - 1))
}

let private blur data =
    (matrixOf data cells (fun i c -> exp (-pown ((float c - float (i * cells) / float data) / 3.0) 2))).NormalizeRows
        1.0

let private times (matrix: Matrix<float>) (values: float[]) =
    (matrix * Vector<float>.Build.DenseOfArray values).ToArray()

let private learnt data = {
    Stated = Array.create data 1e-3
    Parts = [| { Pattern = Pattern.Independent(Array.create data 1.0); Median = 0.03 } |]
}

let private blockOf (truth: float[]) data (error: float) seed =
    let kernel, random = blur data, Generator(seed, 0)

    let footprints =
        Array.init data id |> Array.chunkBySize 24 |> Array.map (fun own -> { Data = own; First = 0; Last = 2 })

    let response = {
        Predict = fun _ -> times kernel
        Linearise =
            fun _ _ strips ->
                for footprint, strip in Array.zip footprints strips do
                    for lane, i in Array.indexed footprint.Data do
                        for c in 0 .. cells - 1 do
                            strip[c, lane] <- kernel[i, c]
    }

    {
        Observed = times kernel truth |> Array.map (fun value -> value + error * random.Normal())
        Noise = learnt data
        Footprints = footprints
        Precise = response
        Fast = lazy response
    }

let private wave = [| for c in 0 .. cells - 1 -> sin (0.15 * float c) |]
let private ledge = Array.init cells (fun c -> if c < 30 then 0.0 else 2.0)

let private equationsOf priors blocks =
    NormalEquations.create settings { Mesh = mesh; Blocks = blocks; Priors = priors }

let private courseOf (equations: NormalEquations) =
    ImageFit.smoothly settings (Array.create equations.Observed.Length true)

let private fitted equations =
    ImageFit.run equations host (courseOf equations) (ImageFit.start equations host)

/// Factored for errors of 0.05 and edges of weight 20, with the prior's precision and the data's as dense matrices.
let private linear () =
    let equations, weights =
        equationsOf [ ImagePrior.Level 0.0 ] [ blockOf wave 90 0.05 1 ], Array.create (cells - 1) 20.0

    NormalEquations.linearise equations host wave (Array.create 90 20.0)
    NormalEquations.factor equations host weights wave

    let differences =
        matrixOf (cells - 1) cells (fun e c ->
            if c = e + 1 then 1.0
            elif c = e then -1.0
            else 0.0)

    let hold = settings.LevelPrecision / float cells * Matrix<float>.Build.DenseIdentity cells

    equations,
    weights,
    20.0 * differences.TransposeThisAndMultiply differences + hold,
    400.0 * (blur 90).TransposeThisAndMultiply(blur 90)

[<Fact>]
let ``one step reaches the mean of a linear problem`` () =
    let equations, weights, prior, information = linear ()
    let mean = times ((prior + information).Inverse() * (blur 90).Transpose() * 400.0) equations.Observed
    ImageFit.aim equations host (ImageFit.start equations host) weights wave |> Array.iter2 (near 1e-9) mean

[<Fact>]
let ``draws have the variances of a linear problem`` () =
    let equations, _, prior, information = linear ()

    NormalEquations.draws equations (Generator(1, 0)) 4000
    |> Array.transpose
    |> Array.map (Array.averageBy (fun move -> move * move))
    |> Array.iter2 (close 0.1) ((prior + information).Inverse().Diagonal().ToArray())

[<Fact>]
let ``what the data determine is the trace of the resolution`` () =
    let equations, weights, prior, information = linear ()
    let trace = ((prior + information).Inverse() * information).Trace()

    // The level is determined too, and is no difference.
    close
        0.1
        (trace - 1.0)
        (Array.sum (Roughness.determined equations.Prior weights equations.Posterior equations.Spare.Value))

    close 0.1 (90.0 - trace) (Array.sum (NormalEquations.freedoms equations))

[<Fact>]
let ``each block learns its own noise`` () =
    let state = fitted (equationsOf [] [ blockOf wave 300 0.02 1; blockOf wave 200 0.1 2 ])
    Assert.True state.IsConverged
    close 0.15 0.02 state.Errors[0]
    close 0.15 0.1 state.Errors[300]

[<Fact>]
let ``the strength that is learnt is that of the walk which made the ground`` () =
    let random = Generator(5, 0)
    let walk = Array.init (cells - 1) (fun _ -> 0.3 * random.Normal()) |> Array.scan (+) 0.0
    let equations = equationsOf [] [ blockOf walk 300 0.005 1 ]
    let state = ImageFit.run equations host { courseOf equations with Tails = 0.0 } (ImageFit.start equations host)
    Assert.InRange(state.Strengths[0] * 0.3 * 0.3, 0.5, 2.0)

[<Fact>]
let ``a fit that is cut short says that it has not converged`` () =
    let problem = { Mesh = mesh; Blocks = [ blockOf wave 90 0.05 1 ]; Priors = [] }
    let state = fitted (NormalEquations.create { settings with MostSteps = 2 } problem)
    Assert.Equal((2, false), (state.Steps, state.IsConverged))

[<Fact>]
let ``a known contact, or heavy tails, keep a step sharp`` () =
    let block = blockOf ledge 120 0.02 1
    let step (state: ImageState) = state.Values[30] - state.Values[29]
    let equations = equationsOf [] [ block ]
    let smooth = fitted equations
    let blocky = ImageFit.run equations host (ImageFit.sharply settings (courseOf equations)) smooth
    Assert.True(blocky.IsConverged && step blocky > 1.3 * step smooth)
    near 0.15 2.0 (step (fitted (equationsOf [ ImagePrior.Contacts [| 29 |] ] [ block ])))

[<Fact>]
let ``known cells and cells that are alike keep to that`` () =
    let known c low high = { Unknown = c; Range = { Low = low; High = high }; Deviation = 1e-3 }

    let priors = [
        ImagePrior.Known [| known 5 1.5 1.5; known 45 0.8 9.0; known 30 -9.0 9.0 |]
        ImagePrior.Alike [| 15; 18; 21 |]
    ]

    let values = (fitted (equationsOf priors [ blockOf wave 90 0.05 1 ])).Values
    near 0.01 1.5 values[5]
    near 0.01 0.8 values[45]
    near 0.2 wave[30] values[30]
    near 0.002 values[15] values[21]

let private culled (spoil: int -> float -> float) keeps =
    let block = blockOf wave 240 0.02 1
    let equations = equationsOf [] [ { block with Observed = Array.mapi spoil block.Observed } ]

    Culling.fit equations host {
        IsUsed = Array.create 240 true
        IsBroken = Array.create 240 false
        Sensors = Array.init 240 (fun i -> [| i % 12; 12 + i % 7 |])
        Keeps = keeps
        Fewest = 10
    }
    |> Option.get

[<Fact>]
let ``wild data are left out, unless the user keeps them`` () =
    let spoil i value =
        if i = 40 || i = 170 then value + 1.0 else value

    Assert.Equal<int * Fault>([| 40, Fault.Wild; 170, Fault.Wild |], (culled spoil (fun _ _ -> false)).Faults)
    Assert.Equal<int * Fault>([| 170, Fault.Wild |], (culled spoil (fun i _ -> i = 40)).Faults)
    Assert.Empty (culled (fun _ value -> value) (fun _ _ -> false)).Faults

[<Fact>]
let ``a bad sensor loses all of its data, and its partners none`` () =
    let found =
        culled (fun i value -> if i % 12 = 3 && i % 5 > 0 then value + 0.3 * sin (float i) + 0.5 else value) (fun _ _ ->
            false)

    Assert.Equal<int>([| 3 |], found.BadSensors)
    Assert.Equal<int * Fault>([| for i in 3..12..239 -> i, Fault.BadSensor |], found.Faults)

[<Fact>]
let ``every member fits, and together they hold a step that the smooth fit does not`` () =
    let equations = equationsOf [] [ blockOf ledge 120 0.05 1 ]
    let smooth, course = fitted equations, courseOf equations

    let members =
        ImageEnsemble.draw
            equations
            host
            course
            smooth
            (ImageFit.run equations host (ImageFit.sharply settings course) smooth)

    Assert.True(members.Length > 30)

    for one in members do
        let misfit =
            Array.map2 (fun a b -> pown (a - b) 2) (times (blur 120) one.Values) equations.Observed
            |> Array.average
            |> sqrt

        Assert.InRange(misfit, 0.0, 1.3 * 0.05)

    let holds c =
        let spread = members |> Array.map (fun one -> one.Values[c]) |> Spread.ofValues
        spread.Low <= ledge[c] && ledge[c] <= spread.High

    Assert.True(abs (smooth.Values[29] - ledge[29]) > 0.2 && holds 29)
    Assert.InRange((Array.filter holds [| 0 .. cells - 1 |]).Length, 54, cells)
