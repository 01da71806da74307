module internal Rhoa.Core.Section.Chargeability

open System
open Rhoa.Core
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics
open Rhoa.Core.Section.CellFitting

/// Seigel (1959): an apparent chargeability is the cells' own, weighted by ∂ln ρa/∂ln ρ. Their logarithms are fitted.
let picture
    (measured: LineData)
    (wanted: ImagingOptions)
    (grid: Grid)
    (isUsed: bool[])
    (resistances: float[])
    (weights: float[])
    (host: Host)
    : CellModel option =
    let observed = measured.Chargeabilities |> Array.map (fun eta -> if Double.IsFinite eta then eta else 0.0)
    let counts = measured.Chargeabilities |> Array.mapi (fun i eta -> isUsed[i] && Double.IsFinite eta)

    if (Array.filter id counts).Length < FewestReadings || medianOf counts observed <= 0.0 then
        None
    else
        let typical, stride = medianOf counts observed, Lanes.pad observed.Length

        let response = {
            new IResponse<float[]> with
                member _.Predict(logs, predicted) =
                    Array.Clear predicted

                    for c in 0 .. logs.Length - 1 do
                        let eta = exp logs[c]

                        for i in 0 .. stride - 1 do
                            predicted[i] <- predicted[i] + eta * weights[c * stride + i]

                member this.Linearise(logs, predicted, _) =
                    this.Predict(logs, predicted)
                    let etas = Array.map exp logs
                    weights |> Array.mapi (fun k weight -> etas[k / stride] * weight)
        }

        // The weights are those of a fitted section, and no better than 5 %. Chasing less breaks the picture into spikes.
        let stated =
            (observed, measured.ChargeabilityErrors)
            ||> Array.map2 (fun eta error ->
                Double.Hypot(0.05 * max typical (abs eta), (if Double.IsFinite error then error else 0.0)))

        // The usual levels are shares of a reading, and these data are no logarithms.
        let relative = Cleaning.noise stated resistances
        let parts = relative.Parts |> Array.map (fun part -> { part with Median = typical * part.Median })

        let fit =
            Tomography(
                blockOf response observed { relative with Parts = parts },
                Prior.over grid (log typical) wanted.Contacts [||],
                host
            )

        let course = { smoothly counts 15 with Norm = 0.0 }
        let smooth = fit.Fit(fit.Start(), course, Action<float> ignore)
        let judgement = Dc.Chargeability.judge (among counts observed) (freeResiduals counts observed smooth)
        let shown, ranges = if judgement.IsPassed then finish grid fit course wanted smooth host else smooth, [||]

        Some {
            Values = shown.Values
            Ranges = ranges
            Fitted = shown.Predicted
            Errors = shown.Errors
            Visibility = [||]
            Judgement = judgement
            IsConverged = smooth.IsConverged
        }
