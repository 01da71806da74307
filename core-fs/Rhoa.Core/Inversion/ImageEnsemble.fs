namespace Rhoa.Core.Inversion

open System
open System.Collections.Concurrent
open Rhoa.Core.Numerics
open Rhoa.Core.Numerics.CholeskyFactor

/// One image of an ensemble. A large image is judged region by region, and counts only where it fits its data.
type ImageMember = { Values: float[]; Fits: bool[] }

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
    let private step
        (equations: NormalEquations)
        (host: Host)
        (scales: float[])
        (tails: float)
        (guide: float[])
        (state: ImageState)
        : ImageState =
        NormalEquations.linearise equations host state.Values scales
        let weights = Roughness.weigh equations.Settings equations.Prior state.Strengths tails guide
        ImageFit.aim equations host state weights state.Values |> ImageFit.advance equations host state weights |> fst

    let private share (fits: bool[]) : float =
        fits |> Array.averageBy (fun fit -> if fit then 1.0 else 0.0)

    /// Takes `guided` steps under the contacts of a guide, and then steps under its own until it fits in most of the regions.
    let private anchor
        (equations: NormalEquations)
        (host: Host)
        (scales: float[])
        (tails: float)
        (guide: float[], guided: int)
        (fitsIn: float[] -> bool[])
        (drawn: ImageState)
        : ImageState =
        let mutable state = drawn
        let mutable steps = 0

        while steps <= guided
              || (steps < equations.Settings.AnchorSteps
                  && share (fitsIn state.Predicted) < equations.Settings.FittingShare) do
            state <- step equations host scales tails (if steps < guided then guide else state.Values) state
            steps <- steps + 1

        state

    /// A move from an anchor, as a straight part and the bend that makes up for what that misses, and its χ² when it was last tried.
    type private Draw = { Straight: float[]; Bend: float[]; Misfit: float }

    /// Draws come in opposite pairs. Each is bent, and then shortened, until it fits in most of the regions.
    let private about
        (equations: NormalEquations)
        (host: Host)
        (random: Generator)
        (fitsIn: float[] -> bool[])
        (anchor: ImageState)
        : (float[] * bool[])[] =
        let settings, found = equations.Settings, ResizeArray()
        let wanted = settings.FittingShare * share (fitsIn anchor.Predicted)

        let attempt (pending: Draw[]) (length: float) =
            let missed = [|
                for draw in pending do
                    let values =
                        Array.map3
                            (fun from along across -> from + length * (along + length * across))
                            anchor.Values
                            draw.Straight
                            draw.Bend
                        |> Roughness.respecting equations.Prior

                    let predicted = ImageProblem.predict equations.Problem host values

                    let fits = fitsIn predicted

                    if share fits >= wanted then found.Add((values, fits)) else draw, predicted
            |]

            let linear =
                missed
                |> Array.map (fun (draw, _) -> Array.map ((*) length) draw.Straight)
                |> NormalEquations.extrapolate equations anchor.Predicted

            // Where the last bend made it worse, the Jacobian no longer holds.
            (missed, NormalEquations.corrections equations linear (Array.map snd missed))
            ||> Array.map2 (fun (draw, predicted) correction ->
                match NormalEquations.misfit equations predicted with
                | misfit when misfit < draw.Misfit -> {
                    draw with
                        Misfit = misfit
                        Bend = Array.map2 (fun bend more -> bend + more / (length * length)) draw.Bend correction
                  }
                | _ -> { draw with Misfit = infinity; Bend = Array.zeroCreate correction.Length })

        let draws =
            NormalEquations.draws equations random (settings.Draws / 2)
            |> Array.collect (fun move -> [| move; Array.map (~-) move |])
            |> Array.map (fun move -> { Straight = move; Bend = Array.zeroCreate move.Length; Misfit = infinity })

        List.fold attempt draws settings.DrawLengths |> ignore
        found.ToArray()

    /// Cells that are alike are one body, to which a fit gives whatever value makes the rest smoothest. Each anchor
    /// holds them at another value instead, and the data decide which of those fit.
    let private holding (equations: NormalEquations) (index: int) (values: float[]) : Known[] = [|
        for cell in equations.Prior.Alike do
            let value =
                values[cell]
                + equations.Settings.AlikeSpread * Generator.EvenScore(index + 2 * equations.Settings.Anchors)

            {
                Unknown = cell
                Range = { Low = value; High = value }
                Deviation = equations.Settings.SmallDifference
            }
    |]

    /// The members about the `index`th anchor.
    let private family
        (shared: NormalEquations)
        (host: Host)
        (course: Course)
        (smooth: ImageState)
        (sharp: ImageState)
        (index: int)
        : ImageMember[] =
        let settings, held = shared.Settings, holding shared index smooth.Values
        let equations = { shared with Prior.Known = Array.append shared.Prior.Known held }
        let random, isSharp = Generator(1, index), index % settings.SmoothEvery <> 0

        // Members are judged by the usual errors, whatever noise their anchor has drawn.
        let settled = {
            smooth with
                Errors = Array.map (max settings.ModelError) smooth.Errors
                IsConverged = true
        }

        let usual = { equations with Scales = ImageFit.scales equations course settled }
        let most = limits usual smooth

        let fitsIn (predicted: float[]) =
            Array.map2 (<=) (misfits usual predicted) most

        let noise = exp (settings.NoiseSpread * Generator.EvenScore(index + settings.Anchors))
        let scales = usual.Scales |> Array.map (fun scale -> scale / noise)
        let factor = settings.Loosening * exp (settings.StrengthSpread * Generator.EvenScore index)
        let strengths = (if isSharp then sharp else smooth).Strengths |> Array.map ((*) factor)

        let lift = if isSharp then index % (settings.MostLift + 1) else 0
        let start = Array.copy (lifted equations.Problem.Mesh lift smooth.Values)
        held |> Array.iter (fun known -> start[known.Unknown] <- known.Range.Low)

        let drawn = {
            smooth with
                Values = start
                Predicted = ImageProblem.predict equations.Problem host start
                Strengths = strengths
        }

        let tails, guided = if isSharp then settings.ContactTails, settings.GuidedSteps else course.Tails, 0
        let fitted = anchor equations host scales tails (terraced settings random start, guided) fitsIn drawn

        if Array.contains true (fitsIn fitted.Predicted) then
            about equations host random fitsIn fitted
            |> Array.map (fun (values, fits) -> { Values = values; Fits = fits })
        else
            [||]

    /// Anchors are fitted side by side, each with equations of its own, if those take fewer bytes than this.
    [<Literal>]
    let private SideBySide = 1e8

    /// From the smooth fit and a blocky one, whose strengths the anchors' are drawn about. The smooth fit is itself a member.
    let draw
        (equations: NormalEquations)
        (host: Host)
        (course: Course)
        (smooth: ImageState)
        (sharp: ImageState)
        : ImageMember[] =
        let problem = ImageProblem.hastened host smooth.Values smooth.Predicted equations.Problem

        let settings, spare, finished =
            equations.Settings, ConcurrentBag [ { equations with Problem = problem } ], ref 0

        let isSmall = NormalEquations.bytes settings equations.Problem < SideBySide

        let outer, inner =
            if isSmall then
                host, Host.within settings.Anchors host
            else
                Host.within settings.Anchors host, host

        let one (_: int) (index: int) =
            let own =
                match spare.TryTake() with
                | true, free -> free
                | _ -> NormalEquations.create settings problem

            let members = family own inner course smooth sharp index
            spare.Add own
            host.Progress.Invoke(float (Threading.Interlocked.Increment finished) / float settings.Anchors)
            members

        let regions = regionOf settings equations.Prior.Count equations.Prior.Count + 1

        Host.mapi outer one [| 0 .. settings.Anchors - 1 |]
        |> Array.concat
        |> Array.append [| { Values = smooth.Values; Fits = Array.create regions true } |]

    /// The indices of the members that fit the data around a cell.
    let fitting (settings: ImageSettings) (cell: int) (members: ImageMember[]) : int[] =
        let region = regionOf settings members[0].Values.Length cell
        Array.init members.Length id |> Array.filter (fun m -> members[m].Fits[region])
