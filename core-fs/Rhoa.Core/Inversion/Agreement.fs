/// Whether two kinds of data can be of the same layered ground.
module Rhoa.Core.Inversion.Agreement

/// They cannot if two grounds explain them better than one does, by Schwarz's criterion, and one kind then fits clearly worse.
/// Each problem has one block. Constraints and the number of layers are left free, since those are not the data's fault.
let areAtOdds (first: Problem) (second: Problem) (host: Host) : bool =
    let best (posed: Problem) =
        let problem = Problem.withConstraints [||] posed
        let tried = LayerCount.untilNoGain problem (Search.byLayerCount problem host.Cancellation)
        let fit = (LayerCount.choose problem tried).Unconstrained
        fit, LayerCount.criterion problem fit

    let together, joint = best (Problem.join first second)
    let apart = [| best first; best second |]

    let isSpoilt (b: int, problem: Problem) =
        together.ChiSquared[b] > 2.25 * (fst apart[b]).ChiSquared[0] + 2.0 * Problem.freedom problem

    joint > Array.sumBy snd apart && Array.exists isSpoilt (Array.indexed [| first; second |])
