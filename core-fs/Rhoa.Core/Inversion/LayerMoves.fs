namespace Rhoa.Core.Inversion

open System
open Rhoa.Core.Numerics

/// Reversible changes of a model (Green, 1995). Each returns the logarithm of its Hastings ratio, times its Jacobian
/// and any change of the prior that `LayerPrior.LogDensity` leaves out; or minus infinity if it cannot be made.
[<Sealed>]
type internal LayerMoves(prior: LayerPrior, random: Generator) =
    let impossible = Double.NegativeInfinity
    let logDepths = { Low = log prior.Depths.Low; High = log prior.Depths.High }
    let birthShare, stretchShare = 0.35, 0.15

    /// Steps of every size from `largest` down to a thirtieth of it or far less, so that nothing needs tuning.
    let anyStep (largest: float) =
        let smallest = if random.Uniform() < 0.15 then -7.0 else -3.5
        largest * exp (random.Between(smallest, 0.0)) * random.Between(-1.0, 1.0)

    /// How ln ρ follows ln h: 1 keeps a conductor's h/ρ, −1 a resistor's ρh, and 0 neither.
    let anyEquivalence () = float (random.Index 3 - 1)

    let namedLayer (stack: Stack) (layer: int) =
        stack.IsNamed.AsSpan(0, layer).Count true

    let shift (stack: Stack) (layer: int) (change: float) =
        if not (prior.IsConstrained && prior.IsResistivityHeld(namedLayer stack layer)) then
            stack.LogResistivities[layer] <- stack.LogResistivities[layer] + change

    /// By how much ln ρ above an interface differs from that of the layer that the two sides make together. The whole keeps
    /// the value of one side, its conductance or its transverse resistance. Birth and death draw this alike.
    let upperLessWhole (stack: Stack) (above: int) (step: float) =
        let choice = random.Uniform()

        if above = stack.Count - 2 then
            if choice < 0.75 then 0.0 else -step * random.Uniform()
        elif choice < 0.2 then
            if random.Coin() then 0.0 else -step
        else
            let share = (stack.Depths[above] - stack.Top above) / (stack.Depths[above + 1] - stack.Top above)
            let sign = if random.Coin() then 1.0 else -1.0
            sign * log (share + (1.0 - share) * exp (-sign * step))

    let birth (stack: Stack) (isNamed: bool) =
        let depth, step = exp (random.Between(logDepths.Low, logDepths.High)), prior.DrawStep(random, isNamed)
        let rho = stack.LogResistivities
        let mutable host = stack.Count - 1

        while host > 0 && stack.Depths[host - 1] > depth do
            rho[host + 1] <- rho[host]
            stack.Depths[host] <- stack.Depths[host - 1]
            stack.IsNamed[host] <- stack.IsNamed[host - 1]
            host <- host - 1

        stack.Count <- stack.Count + 1
        stack.Depths[host] <- depth
        stack.IsNamed[host] <- isNamed
        rho[host] <- rho[host] + upperLessWhole stack host step
        rho[host + 1] <- rho[host] + step
        -log(prior.StepDensity(step, isNamed)) - prior.PerLayer

    /// Of one of the `candidates` interfaces that are named, or that are not.
    let death (stack: Stack) (isNamed: bool) (candidates: int) =
        let rho = stack.LogResistivities
        let mutable lost = -1

        for _ in 0 .. random.Index candidates do
            lost <- Array.IndexOf(stack.IsNamed, isNamed, lost + 1)

        let step = rho[lost + 1] - rho[lost]
        rho[lost] <- rho[lost] - upperLessWhole stack lost step
        stack.Count <- stack.Count - 1

        for i in lost .. stack.Count - 2 do
            rho[i + 1] <- rho[i + 2]
            stack.Depths[i] <- stack.Depths[i + 1]
            stack.IsNamed[i] <- stack.IsNamed[i + 1]

        log (prior.StepDensity(step, isNamed)) + prior.PerLayer

    let jump (stack: Stack) =
        let unnamed = stack.Count - prior.Named

        if not prior.Grows then
            // A constraint names its layer, so under constraints no move may renumber the layers.
            if prior.IsConstrained || stack.Count = 1 then
                impossible
            else
                death stack true (stack.Count - 1) + birth stack true
        elif random.Coin() then
            if stack.Count < Stack.Most then birth stack false else impossible
        elif unnamed > 0 then
            death stack false unnamed
        else
            impossible

    /// Of one layer, or of a run of them.
    let changeResistivity (stack: Stack) =
        let first = random.Index stack.Count
        let other = if random.Uniform() < 0.6 then first else random.Index stack.Count
        let change = anyStep 2.5

        for layer in min first other .. max first other do
            shift stack layer change

        0.0

    /// The bases of the named layers below an interface follow it, for as long as their thicknesses are held.
    let dragHeld (stack: Stack) (moved: int) =
        let mutable top = moved

        for i in moved + 1 .. stack.Count - 2 do
            if stack.IsNamed[i] && top >= 0 then
                let held = prior.HeldThickness(namedLayer stack i)

                if not (Double.IsNaN held) then
                    stack.Depths[i] <- stack.Depths[top] + held

                top <- if Double.IsNaN held then -1 else i

    /// Along a valley of equivalence: an interface moves, while the layers beside it keep h/ρ or ρh.
    let moveInterface (stack: Stack) =
        let i = random.Index(stack.Count - 1)

        let thickness (layer: int) =
            if layer = stack.Count - 1 then 1.0 else stack.Depths[layer] - stack.Top layer

        let above, below = thickness i, thickness (i + 1)
        stack.Depths[i] <- stack.Depths[i] * exp (anyStep 1.2)

        if prior.IsConstrained && stack.IsNamed[i] then
            dragHeld stack i

        shift stack i (anyEquivalence () * log (thickness i / above))
        shift stack (i + 1) (anyEquivalence () * log (thickness (i + 1) / below))
        0.0

    /// The same for a run of layers, which are stretched together from its top, or from its base.
    let stretch (stack: Stack) =
        let one, other = random.Index(stack.Count - 1), random.Index(stack.Count - 1)
        let first, last, change = min one other, max one other, anyStep 1.2
        let fromTop = first = 0 || random.Uniform() < 0.7
        let anchor, lift = (if fromTop then stack.Top first, 0 else stack.Depths[last], 1)
        let factor, follow = exp change, (if random.Uniform() < 0.6 then change else -change)
        let mutable jacobian = 1.0

        for layer in first..last do
            let before = stack.Depths[layer - lift]
            stack.Depths[layer - lift] <- anchor + factor * (before - anchor)
            jacobian <- jacobian * factor * before / stack.Depths[layer - lift]
            shift stack layer follow

        log (abs jacobian)

    member _.Propose(stack: Stack) : float =
        let choice = random.Uniform()

        if choice < birthShare then jump stack
        elif choice < birthShare + 0.25 then changeResistivity stack
        elif stack.Count = 1 then impossible
        elif choice < 1.0 - stretchShare then moveInterface stack
        else stretch stack
