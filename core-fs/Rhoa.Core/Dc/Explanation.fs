/// Explains a series of changes by the seasons and the weather, and finds the steps and drifts in what is left. Its noise is
/// learnt with them, since noise that remembers makes false steps for any test that takes it to be white.
module Rhoa.Core.Dc.Explanation

open System
open System.Threading
open Rhoa.Core.Numerics

/// A term must lower −2 ln likelihood by this much: about 4.2 standard errors, since thousands of dates are tried.
[<Literal>]
let private Significant = 18.0

[<Literal>]
let private MostShifts = 12

/// The share of a step that the layers' weights leave open: about what a topsoil weighs in a long array, times its seasons.
[<Literal>]
let private AfterEffect = 0.015

[<Literal>]
let FewestValues = 20

/// Sizes are in the unit of the series, and times in days.
type Shift = { From: float; To: float; IsStep: bool; Size: float; Error: float }

type Influence = { Record: int; Response: Weather.Response; Coefficient: float; Error: float }

type Explained = {
    Shifts: Shift[]
    Influences: Influence[]
    /// At each time, the series less its cycles and the weather's part. Empty if the weather has none.
    Left: float[]
    /// The share of the variance about the cycles and the shifts that the weather explains.
    Share: float
    /// False if there were too few values to look for anything.
    IsSearched: bool
}

[<RequireQualifiedAccess>]
type private Term =
    | Shift of Shifts.Span
    | Weather of record: int * response: Weather.Response

/// Whole days for a long series, in which the daily cycle then cancels.
let stepsOf (days: float[]) : Weather.Steps =
    let span = Array.last days - days[0]
    let usual = Array.pairwise days |> Array.map (fun (a, b) -> b - a) |> TimeSeries.median

    let start, width =
        if span > 60.0 then
            floor days[0], ceil (span / 4000.0)
        else
            days[0] - 0.5 * usual, max usual (span / 4000.0)

    {
        Start = start
        Width = width
        Count = int ((Array.last days - start) / width + 1e-6) + 1
    }

/// The step, the first time and the median of the values in each step that has any, but for lone spikes.
let private binned (steps: Weather.Steps) (days: float[]) (values: float[]) : (int * float * float)[] =
    let bins =
        Array.init days.Length id
        |> Array.filter (fun i -> Double.IsFinite values[i])
        |> Array.groupBy (fun i -> Weather.indexOf steps days[i])
        |> Array.map (fun (step, own) -> step, days[own[0]], TimeSeries.median (Array.map (Array.get values) own))

    let levels = bins |> Array.map (fun (_, _, level) -> level)
    let noise = TimeSeries.noise (bins |> Array.map (fun (_, day, _) -> day)) levels

    // Rain makes a jump that fades, which stands out on one side only. The last value may be the start of a step.
    let isSpike (i: int) =
        let around = levels[max 0 (i - 2) .. i + 2]

        abs (levels[i] - TimeSeries.median around) > 6.0 * noise
        && i < levels.Length - 1
        && (i = 0 || abs (levels[i + 1] - levels[i - 1]) < 0.5 * abs (levels[i] - levels[i - 1]))

    bins |> Array.indexed |> Array.filter (fst >> isSpike >> not) |> Array.map snd

/// A constant, and two harmonics of the year and of the day where the series shows them.
let private cycles (steps: Weather.Steps) (days: float[]) : (float -> float)[] = [|
    fun _ -> 1.0

    for period, isShown in
        [
            TimeSeries.Year, TimeSeries.coversSeasons days
            1.0, steps.Width < 0.2 && Array.last days - days[0] > 2.0
        ] do
        for harmonic in (if isShown then [ 1.0; 2.0 ] else []) do
            fun day -> sin (Math.Tau * harmonic * day / period)
            fun day -> cos (Math.Tau * harmonic * day / period)
|]

let private search
    (steps: Weather.Steps)
    (bins: (int * float * float)[])
    (times: float[])
    (series: float[])
    (records: Weather.Record[])
    (seeksShifts: bool)
    (cancellation: CancellationToken)
    : Explained =
    let indices, days, values = Array.unzip3 bins

    let span, periodic, weather =
        Array.last days - days[0], cycles steps days, Array.map (Weather.stepped steps) records

    let noises = RedNoise.family days (span / float days.Length) (span / 8.0)
    let known = periodic |> Array.map (fun cycle -> Array.map cycle days)

    let felt (record: int) (response: Weather.Response) =
        Weather.felt steps records[record].IsRain weather[record] response

    let column (term: Term) =
        match term with
        | Term.Shift shift -> Shifts.column days shift
        | Term.Weather(record, response) -> Array.map (Array.get (felt record response)) indices

    let starts (terms: Term[]) =
        Array.distinct [|
            for term in terms do
                match term with
                | Term.Weather(_, response) -> Weather.lingering steps response
                | Term.Shift _ -> ()
        |]

    let columns (terms: Term[]) =
        Array.concat [
            known
            Array.map column terms
            starts terms |> Array.map (fun start -> Array.map (Array.get start) indices)
        ]

    let fitOf (terms: Term[]) =
        cancellation.ThrowIfCancellationRequested()
        terms, RedNoise.best noises (columns terms) values

    let bestResponse (fit: RedNoise.Regression) (record: int) =
        Weather.responses steps
        |> Array.map (fun response -> Term.Weather(record, response))
        |> Array.maxBy (column >> RedNoise.score fit)

    let isUnused (terms: Term[]) (record: int) =
        Weather.covers steps records[record]
        && terms
           |> Array.forall (fun term ->
               match term with
               | Term.Weather(other, _) -> other <> record
               | Term.Shift _ -> true)

    // The weather has the first word, so that a wet spell is never called a step. A drift is also sought under a noise that
    // is too short to have swallowed it.
    let grow (terms: Term[], fit: RedNoise.Regression) =
        let gains (some: Term[]) =
            some
            |> Array.map (fun term -> fitOf (Array.append terms [| term |]))
            |> Array.filter (fun (_, next) -> next.Deviance < fit.Deviance - Significant)
            |> Array.sortBy (snd >> _.Deviance)
            |> Array.tryHead

        let brief () =
            RedNoise.best
                (noises |> Array.filter (fun noise -> noise.Memory <= max noises[1].Memory (span / 100.0)))
                (columns terms)
                values

        gains (Array.init records.Length id |> Array.filter (isUnused terms) |> Array.map (bestResponse fit))
        |> Option.orElseWith (fun () ->
            if seeksShifts then
                gains (
                    Array.collect (Shifts.likeliest days) [| fit; brief () |] |> Array.distinct |> Array.map Term.Shift
                )
            else
                None)
        |> Option.map (fun next -> next, next)

    let start = fitOf [||]

    let found, fit =
        Seq.unfold grow start
        |> Seq.truncate (min (MostShifts + records.Length) (days.Length / 8))
        |> Seq.append [ start ]
        |> Seq.last

    // Each term was chosen before the later ones were known, so it is chosen again beside them, or dropped.
    let settle (terms: Term[]) (term: Term) =
        let others = Array.filter ((<>) term) terms
        let rest = RedNoise.regress (columns others) values fit.Noise

        let rivals =
            match term with
            | Term.Weather(record, _) -> [| bestResponse rest record |]
            | Term.Shift shift ->
                Shifts.likeliest days rest
                |> Array.filter (fun other -> other.Before <= shift.After + 3 && other.After >= shift.Before - 3)
                |> Array.map Term.Shift

        let chosen = Array.append [| term |] rivals |> Array.maxBy (column >> RedNoise.score rest)

        if RedNoise.score rest (column chosen) > 3.5 then
            Array.append others [| chosen |]
        else
            others

    let terms = List.fold (fun some _ -> Array.fold settle some some) found [ 1; 2 ]
    let fitted = RedNoise.coefficients (columns terms) values fit.Noise
    let sized = Array.zip terms fitted[known.Length .. known.Length + terms.Length - 1]

    let influences = [|
        for term, (size, error) in sized do
            match term with
            | Term.Weather(record, response) -> {
                Record = record
                Response = response
                Coefficient = size
                Error = error
              }
            | Term.Shift _ -> ()
    |]

    let effects =
        Array.append
            (influences |> Array.map (fun one -> felt one.Record one.Response |> Array.map ((*) one.Coefficient)))
            (Array.map2
                (fun start (size, _) -> Array.map ((*) size) start)
                (starts terms)
                fitted[known.Length + terms.Length ..])

    let left (day: float) (value: float) =
        value
        - Array.fold2 (fun sum cycle (size, _) -> sum + size * cycle day) 0.0 periodic fitted[.. known.Length - 1]
        - (effects |> Array.sumBy (fun effect -> effect[Weather.indexOf steps day]))

    let scatter (some: Term[]) =
        (RedNoise.regress (columns some) values noises[0]).Variance

    {
        Shifts =
            Array.sortBy _.From [|
                for term, (size, error) in sized do
                    match term with
                    | Term.Shift shift -> {
                        From = days[shift.Before]
                        To = days[shift.After]
                        IsStep = shift.After = shift.Before + 1
                        Size = size
                        Error = error
                      }
                    | Term.Weather _ -> ()
            |]
        Influences = influences
        Left = if influences.Length = 0 then [||] else Array.map2 left times series
        Share = 1.0 - scatter terms / scatter (Array.filter _.IsShift terms)
        IsSearched = seeksShifts
    }

/// A large step changes what each array weighs, and so how much of the other layers' seasons leaks in. A slight shift in the
/// season after one is therefore doubt about its size, and no news of its own.
let private withoutAfterEffects (shifts: Shift[]) : Shift[] =
    let follows (step: Shift) (later: Shift) =
        step.IsStep
        && later.From >= step.From
        && later.From - step.To <= TimeSeries.Year / 4.0
        && abs later.Size < AfterEffect * abs step.Size

    [|
        for shift in shifts do
            if not (shifts |> Array.exists (fun step -> follows step shift)) then
                let leaked = shifts |> Array.filter (follows shift) |> Array.sumBy _.Size
                { shift with Error = Double.Hypot(shift.Error, leaked) }
    |]

let explain
    (times: float[])
    (series: float[])
    (records: Weather.Record[])
    (seeksShifts: bool)
    (cancellation: CancellationToken)
    : Explained =
    let steps = stepsOf times

    let bins = binned steps times series
    let isLong = bins.Length >= FewestValues

    let found =
        if isLong && (seeksShifts || records.Length > 0) then
            let all = search steps bins times series records seeksShifts cancellation
            { all with Shifts = withoutAfterEffects all.Shifts }
        else
            { Shifts = [||]; Influences = [||]; Left = [||]; Share = 0.0; IsSearched = false }

    // The median of a day hides a step in its last rounds, and a short series has no regression.
    let from = if isLong then Array.last times - 2.0 * steps.Width else times[0]
    let isPooled = bins.Length < (Array.filter Double.IsFinite series).Length

    let abrupt =
        if seeksShifts && (isPooled || not isLong) then
            Shifts.abrupt times (if found.Left.Length > 0 then found.Left else series) from
        else
            None

    match abrupt with
    | Some(span, size, error) ->
        let newest = {
            From = times[span.Before]
            To = times[span.After]
            IsStep = true
            Size = size
            Error = error
        }

        let earlier =
            found.Shifts |> Array.filter (fun shift -> not shift.IsStep || shift.To < newest.From - steps.Width)

        { found with Shifts = Array.append earlier [| newest |] }
    | None -> found
