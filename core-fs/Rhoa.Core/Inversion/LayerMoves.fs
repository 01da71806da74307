namespace Rhoa.Core.Inversion

open System
open Rhoa.Core
open Rhoa.Core.Numerics

/// The posterior of one layer count, and the moves that explore it. A state is ln ρ of each layer, then ln depth of
/// each interface. The prior is uniform in those, with the depths in order: uniform in ln h would pile up on thin layers.
[<Sealed>]
type internal LayerMoves(problem: Problem, layers: int) =
    let constraints, layering = Problem.constraints problem, problem.Layering
    let size = 2 * layers - 1
    let misfit = Problem.fastMisfit problem
    let earth = Earth.blank layers
    let bounds = Problem.bounds problem layers
    let outside = Double.NegativeInfinity

    /// Only thicknesses that the user constrains are bounded.
    let thicknessConstraints =
        constraints |> Array.filter (fun c -> c.Quantity = Quantity.Thickness) |> Array.sortBy _.Layer

    let anyFixedThickness = thicknessConstraints |> Array.exists (fun c -> c.Range.Low = c.Range.High)

    let ranges =
        let depth (i: int) (range: Interval) =
            let stated = constraints |> Array.exists (fun c -> c.Quantity = Quantity.Depth && c.Layer = i)
            let deepest = max layering.Length.High (2.0 * (Array.last bounds.Depths).Low)

            if stated then range
            elif constraints.Length = 0 then layering.Length
            else { range with High = min range.High deepest }

        Array.append bounds.Resistivities (Array.mapi depth bounds.Depths)

    let lower = ranges |> Array.map (fun range -> log range.Low - 1e-12)
    let upper = ranges |> Array.map (fun range -> log range.High + 1e-12)

    /// Moves the base of each layer of fixed thickness with its top, and tells whether the state is within the prior.
    let admit (state: float[]) =
        let mutable inside = true

        for given in thicknessConstraints do
            let top = if given.Layer = 0 then 0.0 else exp state[layers + given.Layer - 1]

            if given.Range.Low = given.Range.High then
                state[layers + given.Layer] <- log (top + given.Range.Low)
            else
                let thickness = exp state[layers + given.Layer] - top
                inside <- inside && thickness >= given.Range.Low && thickness <= given.Range.High

        for k in 0 .. size - 1 do
            inside <- inside && state[k] >= lower[k] && state[k] <= upper[k] && (k <= layers || state[k] > state[k - 1])

        inside

    /// Steps of every scale from a hundredth up, since a population may span several narrow modes.
    let anyScale (random: Generator) = exp (random.Between(-4.6, 0.0))

    /// Differential evolution (ter Braak, 2006): along the difference of two other particles.
    let evolve (random: Generator) (others: float[][]) (state: float[]) =
        let a, b = others[random.Index others.Length], others[random.Index others.Length]
        let scale = exp (random.Between(-3.2, 0.0))

        for k in 0 .. size - 1 do
            state[k] <- state[k] + scale * (a[k] - b[k])

        0.0

    let nudge (random: Generator) (state: float[]) =
        let k = random.Index size
        let scale = anyScale random * (if k = layers - 1 then 4.0 else 1.5)
        state[k] <- state[k] + scale * random.Between(-1.0, 1.0)
        0.0

    /// Along a valley of equivalence: a layer grows at its top or its base, at constant h/ρ or ρh.
    let thicken (random: Generator) (state: float[]) =
        let layer = random.Index(layers - 1)
        let top = if layer = 0 then 0.0 else exp state[layers + layer - 1]
        let bottom = exp state[layers + layer]
        let change = 2.0 * anyScale random * random.Between(-1.0, 1.0)
        let thickness = (bottom - top) * exp change

        let k, depth =
            if layer > 0 && random.Coin() then
                layers + layer - 1, bottom - thickness
            else
                layers + layer, top + thickness

        let before = state[k]
        state[k] <- log depth
        state[layer] <- state[layer] + (if random.Coin() then change else -change)

        // The move is symmetric in ln h and the prior flat in ln z, and d ln z / d ln h = h / z.
        change + before - state[k]

    /// The density with which `redraw` gives a new layer ln ρ = x beside one of `neighbour`.
    let birthDensity (x: float) (neighbour: float) =
        0.5 / (upper[0] - lower[0]) + (if abs (x - neighbour) < 1.0 then 0.25 else 0.0)

    /// Between modes: one interface goes, with the layer above or below it, and a new one is drawn anywhere.
    let redraw (random: Generator) (state: float[]) =
        let lost, lostSide = random.Index(layers - 1), random.Index 2
        let reverse = birthDensity state[lost + lostSide] state[lost + 1 - lostSide]
        Array.Copy(state, lost + lostSide + 1, state, lost + lostSide, layers - 1 - lost - lostSide)
        Array.Copy(state, layers + lost + 1, state, layers + lost, layers - 2 - lost)

        let depth = random.Between(lower[layers], upper[layers])
        let mutable host = 0

        while host < layers - 2 && state[layers + host] < depth do
            host <- host + 1

        let neighbour = state[host]

        let born =
            if random.Coin() then
                random.Between(lower[0], upper[0])
            else
                neighbour + random.Between(-1.0, 1.0)

        Array.Copy(state, layers + host, state, layers + host + 1, layers - 2 - host)
        Array.Copy(state, host, state, host + 1, layers - 1 - host)
        state[layers + host] <- depth
        state[host + random.Index 2] <- born
        log (reverse / birthDensity born neighbour)

    let fillEarth (state: float[]) (target: Earth) =
        let mutable top = 0.0

        for i in 0 .. layers - 1 do
            target.Resistivities[i] <- exp state[i]

        for i in 0 .. layers - 2 do
            let depth = exp state[layers + i]
            target.Thicknesses[i] <- depth - top
            top <- depth

    /// Constraints cut the prior to a shape that sorting cannot draw from, so a state inside it is walked at random.
    let scatterWithinConstraints (random: Generator) (state: float[]) =
        let start = { bounds with Depths = ranges[layers..] }
        fillEarth state earth
        (Constraints.enforce start earth |> Earth.depths |> Array.map log).CopyTo(state, layers)
        let proposal = Array.copy state

        for _ in 1 .. 60 * (layers - 1) do
            let k = layers + random.Index(layers - 1)
            Array.Copy(state, proposal, size)
            proposal[k] <- proposal[k] + (upper[k] - lower[k]) * anyScale random * random.Between(-1.0, 1.0)

            if admit proposal then
                Array.Copy(proposal, state, size)

    member _.ToEarth(state: float[]) : Earth =
        let result = Earth.blank layers
        fillEarth state result
        result

    interface Tempering.ITarget with
        member _.Draw(random) =
            let state = Array.init size (fun k -> random.Between(lower[k], upper[k]))
            Array.Sort(state, layers, layers - 1)

            if constraints.Length > 0 then
                scatterWithinConstraints random state

            state

        member _.Deviance(state) =
            fillEarth state earth
            min 1e300 (misfit.DevianceOf earth)

        member _.Propose(random, others, state, proposal) =
            Array.Copy(state, proposal, size)
            let choice = random.Uniform()

            // A constraint names its layer, so under constraints no move may renumber the layers.
            let logRatio =
                if choice < 0.15 && layers > 1 && constraints.Length = 0 then redraw random proposal
                elif choice < 0.35 && layers > 1 && not anyFixedThickness then thicken random proposal
                elif choice < 0.55 then nudge random proposal
                else evolve random others proposal

            if admit proposal then logRatio else outside
