namespace Rhoa.Core.Inversion

open System
open System.Collections.Concurrent
open Rhoa.Core.Numerics
open Rhoa.Core.Numerics.CholeskyFactor

/// One image of an ensemble. A large image is judged region by region, and counts only where it fits its data.
type ImageMember = { Values: float[]; Fits: bool[]; IsSharp: bool }

/// Many images that fit the same data. A few anchors are fitted, each under a prior that is drawn: smooth, or with contacts that
/// are free to take any step. The members are drawn about the anchors, and every one is run through the forward model.
module ImageEnsemble =
    let private regionOf (settings: ImageSettings) (count: int) (cell: int) : int =
        min cell (count - 1) * max 1 (count / settings.RegionCells) / count

    /// Sums over the used data of each region, to which a datum belongs by the middle of its footprint.
    let private byRegion (equations: NormalEquations) (term: int -> float) : float[] =
        let regionAt = regionOf equations.Settings equations.Prior.Count
        let sums = Array.zeroCreate (regionAt equations.Prior.Count + 1)

        for footprint in equations.Jacobian.Footprints do
            let region = regionAt ((footprint.First + footprint.Last + 1) * StripWidth / 2)

            for i in footprint.Data do
                if equations.Scales[i] > 0.0 then
                    sums[region] <- sums[region] + term i

        sums

    /// The χ² of each region.
    let private misfits (equations: NormalEquations) (predicted: float[]) : float[] =
        byRegion equations (fun i -> pown ((equations.Observed[i] - predicted[i]) * equations.Scales[i]) 2)

    /// The most that each may be. The true ground's is that of the fit and what the fit follows of the noise, or else the count.
    let private limits (equations: NormalEquations) (smooth: ImageState) : float[] =
        let counts = byRegion equations (fun _ -> 1.0)
        let followed = smooth.Determined / Array.sum counts

        (counts, misfits equations smooth.Predicted)
        ||> Array.map2 (fun count misfit -> equations.Settings.MemberMisfit * max count (misfit + followed * count))

    /// Each cell takes the value of the one so many rows below it. A smooth fit draws a thin cover too thick, and a contact too deep.
    let private lifted (mesh: CellMesh) (rows: int) (values: float[]) : float[] =
        List.fold (fun (lower: float[]) _ -> Array.map (Array.get lower) mesh.Below) values [ 1..rows ]

    /// In steps at random contours.
    let private terraced (settings: ImageSettings) (random: Generator) (values: float[]) : float[] =
        let height, offset = random.Between(settings.Terraces.Low, settings.Terraces.High), random.Uniform()
        values |> Array.map (fun value -> height * floor (value / height + offset))

    /// One step, under the edges' weights that a guide gives. The errors and the strengths stay as they were drawn.
    let private step (equations: NormalEquations) (host: Host) (scales: float[]) (tails: float) (guide: float[]) (state: ImageState) : ImageState =
        NormalEquations.linearise equations host state.Values scales
        let weights = Roughness.weigh equations.Settings equations.Prior state.Strengths tails guide
        ImageFit.aim equations host state weights state.Values |> ImageFit.advance equations host state weights |> fst

    /// Its contacts start on the contours of the smooth fit, or above them. The last step lets it move those that the data refuse.
    let private sharpAnchor (equations: NormalEquations) (host: Host) (scales: float[]) (random: Generator) (lift: int) (smooth: ImageState) : ImageState =
        let settings, values = equations.Settings, lifted equations.Problem.Mesh lift smooth.Values
        let guide = terraced settings random values
        let start = { smooth with Values = values; Predicted = ImageProblem.predict equations.Problem host values }
        let guided = List.fold (fun state _ -> step equations host scales settings.ContactTails guide state) start [ 1 .. settings.GuidedSteps ]
        step equations host scales settings.ContactTails guided.Values guided

    /// Draws come in opposite pairs. Each is bent by what its straight move missed, and shortened until it fits nearly everywhere.
    let private about (equations: NormalEquations) (host: Host) (random: Generator) (fitsIn: float[] -> bool[]) (anchor: ImageState) : (float[] * bool[])[] =
        let settings = equations.Settings
        let moves = NormalEquations.draws equations random (settings.Draws / 2) |> Array.collect (fun move -> [| move; Array.map (~-) move |])
        let valuesAfter (move: float[]) = Array.map2 (+) anchor.Values move |> Roughness.respecting equations.Prior
        let predict = ImageProblem.predict equations.Problem host

        let bends =
            Array.map (valuesAfter >> predict) moves
            |> NormalEquations.corrections equations (NormalEquations.extrapolate equations anchor.Predicted moves)

        let share (fits: bool[]) = fits |> Array.averageBy (fun fit -> if fit then 1.0 else 0.0)
        let wanted = settings.FittingShare * share (fitsIn anchor.Predicted)

        Array.zip moves bends
        |> Array.choose (fun (move, bend) ->
            settings.DrawShares
            |> Seq.map (fun length -> valuesAfter (Array.map2 (fun along across -> length * (along + length * across)) move bend))
            |> Seq.map (fun values -> values, fitsIn (predict values))
            |> Seq.tryFind (fun (_, fits) -> share fits >= wanted))

    /// The members about the `index`th anchor.
    let private family (equations: NormalEquations) (host: Host) (course: Course) (smooth: ImageState) (sharp: ImageState) (index: int) : ImageMember[] =
        let settings, random = equations.Settings, Generator(1, index)
        let isSharp = index % settings.SmoothEvery <> 0
        let factor = settings.Loosening * exp (settings.StrengthSpread * Generator.EvenScore index)
        let noise = exp (settings.NoiseSpread * Generator.EvenScore(index + settings.Anchors))
        let drawn = { smooth with Strengths = (if isSharp then sharp else smooth).Strengths |> Array.map ((*) factor) }
        let scales = ImageFit.scales equations course { smooth with IsConverged = true } |> Array.map (fun scale -> scale / noise)

        let anchor =
            if isSharp then
                sharpAnchor equations host scales random (index % (settings.MostLift + 1)) drawn
            else
                step equations host scales course.Tails smooth.Values drawn

        // The limits do not move with the noise that was drawn.
        let usual = { equations with Scales = scales |> Array.map ((*) noise) }
        let most = limits usual smooth
        let fitsIn (predicted: float[]) = Array.map2 (<=) (misfits usual predicted) most

        if Array.contains true (fitsIn anchor.Predicted) then
            about equations host random fitsIn anchor |> Array.map (fun (values, fits) -> { Values = values; Fits = fits; IsSharp = isSharp })
        else
            [||]

    /// Anchors are fitted side by side, each with equations of its own, if those take fewer bytes than this.
    [<Literal>]
    let private SideBySide = 1e8

    /// From the smooth fit and a blocky one, whose strengths the anchors' are drawn about. The smooth fit is itself a member.
    let draw (equations: NormalEquations) (host: Host) (course: Course) (smooth: ImageState) (sharp: ImageState) : ImageMember[] =
        let settings, spare, finished = equations.Settings, ConcurrentBag [ equations ], ref 0
        let isSmall = NormalEquations.bytes settings equations.Problem < SideBySide
        let outer, inner = if isSmall then host, Host.within settings.Anchors host else Host.within settings.Anchors host, host

        let one (_: int) (index: int) =
            let own =
                match spare.TryTake() with
                | true, free -> free
                | _ -> NormalEquations.create settings equations.Problem

            let members = family own inner course smooth sharp index
            spare.Add own
            host.Progress.Invoke(float (Threading.Interlocked.Increment finished) / float settings.Anchors)
            members

        let regions = regionOf settings equations.Prior.Count equations.Prior.Count + 1

        Host.mapi outer one [| 0 .. settings.Anchors - 1 |]
        |> Array.concat
        |> Array.append [| { Values = smooth.Values; Fits = Array.create regions true; IsSharp = false } |]

    /// The members that fit the data around a cell.
    let at (settings: ImageSettings) (cell: int) (members: ImageMember[]) : ImageMember[] =
        members |> Array.filter (fun one -> one.Fits[regionOf settings one.Values.Length cell])

    /// The 90 % range of each cell, widened to hold the value that is shown.
    let ranges (settings: ImageSettings) (shown: float[]) (members: ImageMember[]) : Interval[] =
        shown
        |> Array.mapi (fun c value ->
            let spread = at settings c members |> Array.map (fun one -> one.Values[c]) |> Spread.ofValues
            { Low = min value spread.Low; High = max value spread.High })
