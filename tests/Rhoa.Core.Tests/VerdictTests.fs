module Rhoa.Core.Tests.VerdictTests

open Xunit
open Rhoa.Core.Inversion
open Rhoa.Core.Tests.Support

/// Sixteen logarithms whose standard deviation is `spread`.
let private data (spread: float) =
    Array.init 16 (fun i -> if i % 2 = 0 then spread else -spread)

[<Theory>]
[<InlineData(0.0, 0.149, true)>]
[<InlineData(0.0, 0.151, false)>]
[<InlineData(0.5, 0.249, true)>]
[<InlineData(0.5, 0.251, false)>]
[<InlineData(3.0, 0.374, true)>]
[<InlineData(3.0, 0.376, false)>]
let ``A fit may leave half of the data's spread, but at least 15 and at most 37.5 per cent`` spread misfit passes =
    Assert.Equal(passes, (Verdict.ofLogarithms (data spread) (Array.create 16 misfit) 0).IsPassed)

[<Theory>]
[<InlineData(2, true)>]
[<InlineData(3, false)>]
let ``One datum in eight may be a slip`` slips passes =
    let residuals = Array.init 16 (fun i -> if i < slips then log 10.0 else 0.02)
    Assert.Equal(passes, (Verdict.ofLogarithms (data 0.5) residuals 0).IsPassed)

[<Theory>]
[<InlineData(15, true)>]
[<InlineData(16, false)>]
let ``Data that were set aside must be the fewer`` rejected passes =
    Assert.Equal(passes, (Verdict.ofLogarithms (data 0.5) (Array.zeroCreate 16) rejected).IsPassed)

[<Theory>]
[<InlineData(false, 0.2, false)>]
[<InlineData(true, 0.374, true)>]
[<InlineData(true, 0.376, false)>]
let ``Layers that were asked for have the widest tolerance`` isStated misfit passes =
    Assert.Equal(passes, Verdict.passes isStated (Verdict.ofLogarithms (data 0.1) (Array.create 16 misfit) 0))

[<Fact>]
let ``A fit that predicts nothing fails`` () =
    Assert.False((Verdict.ofLogarithms (data 0.5) (Array.create 16 nan) 0).IsPassed)

[<Seeded>]
let ``A verdict does not depend on the data's unit`` (Share misfit) (Share size) =
    let judged (unit: float) =
        let observed = data 1.0 |> Array.map (fun value -> unit * (value + 2.0))
        Verdict.judge observed (Array.create 16 (unit * misfit)) (Array.create 16 (Verdict.roughAboutZero observed)) 0

    close 1e-9 (judged 1.0).Misfit (judged (1e4 * size)).Misfit
    close 1e-9 (judged 1.0).Tolerance (judged (1e4 * size)).Tolerance
