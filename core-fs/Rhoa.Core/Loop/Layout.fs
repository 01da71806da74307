namespace Rhoa.Core.Loop

open Rhoa.Core
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics

/// Which part of a secondary field a datum is.
type Part =
    | InPhase = 0
    | Quadrature = 1
    /// The quadrature part of small coils as a meter shows it, in mS/m.
    | Conductivity = 2

type Datum = { Receiver: LoopFilter.Receiver; Frequency: float; Part: Part }

/// The forward model of some data, compiled once for all the stations that have them.
[<Sealed>]
type Layout(data: Datum[]) =
    let stride = Lanes.pad data.Length
    let isOfCoils, isMetered = LoopFilter.isCoil data[0].Receiver, data[0].Part = Part.Conductivity
    let byFrequency = Array.init data.Length id |> Array.groupBy (fun i -> data[i].Frequency)

    let compile (accuracy: LoopFilter.Accuracy) =
        let receivers = data |> Array.map _.Receiver |> Array.distinct
        let compiled = LoopFilter.compile accuracy receivers

        let row (datum: Datum) =
            let scale = if isMetered then Coils.conductivityPerCent datum.Receiver.Offset datum.Frequency else 1.0
            compiled.Rows[Array.findIndex ((=) datum.Receiver) receivers] |> Array.map ((*) scale)

        { compiled with Rows = Array.map row data }

    let fine = lazy compile LoopFilter.fine

    let fast =
        lazy
            compile (
                if isMetered then LoopFilter.metered
                elif isOfCoils then LoopFilter.coarse
                else { LoopFilter.fine with Step = 0.2; Taper = 3.0; Longest = 1e-4 }
            )

    let response (compiled: LoopFilter.Compiled) =
        let scratch, columns, grid, rows = Scratch(), Scratch(), compiled.Wavenumbers, compiled.Rows

        let run (earth: Earth) (predicted: float[]) (jacobian: float[]) =
            let layers, derivatives, length = Earth.layerCount earth, jacobian.Length > 0, grid.Length
            let buffer = scratch.Reserve(Reflection.bufferLength (if derivatives then layers else 0) grid)

            for frequency, indices in byFrequency do
                Reflection.kernel (scratch.Width, grid, earth, Fields.nonMagnetic, frequency, derivatives, buffer)

                for i in indices do
                    let part = if data[i].Part = Part.InPhase then 0 else length
                    predicted[i] <- Vectors.dot (rows[i], 0, buffer, part, length)

                    for k in 0 .. (if derivatives then 2 * layers - 2 else -1) do
                        let row =
                            if k < layers then Reflection.resistivityRow k else Reflection.thicknessRow (k - layers)

                        jacobian[k * stride + i] <- Vectors.dot (rows[i], 0, buffer, 2 * length * row + part, length)

        {
            new IResponse<Earth> with
                member _.Predict(earth, predicted) = run earth predicted [||]

                member _.Linearise(earth, predicted, _) =
                    let jacobian = columns.Reserve(2 * Earth.layerCount earth * stride)
                    run earth predicted jacobian
                    jacobian
        }

    member _.Data: Datum[] = data
    member _.IsOfCoils: bool = isOfCoils
    member _.IsMetered: bool = isMetered

    /// The largest radius or offset, in m.
    member val Size: float = data |> Array.map (fun one -> max one.Receiver.Radius one.Receiver.Offset) |> Array.max

    /// The work of a fast prediction, in those of a usual direct-current sounding.
    member _.Cost: float = float byFrequency.Length * (if isOfCoils then 1.2 else 2.2)

    member _.Precise() : IResponse<Earth> = response fine.Value
    member _.Fast() : IResponse<Earth> = response fast.Value

    /// What an earth gives for each datum.
    member this.Predict(earth: Earth) : float[] =
        let predicted = Array.zeroCreate stride
        this.Precise().Predict(earth, predicted)
        Array.take data.Length predicted
