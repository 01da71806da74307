namespace Rhoa.Core.Section

open System
open Rhoa.Core
open Rhoa.Core.Inversion

type ImagingResult = {
    Grid: Grid
    Reciprocity: Reciprocity
    Resistivity: CellModel
    Chargeability: CellModel option
}

/// From the readings of a line to its section.
module Imaging =
    /// The error of the mesh, which no fit should chase.
    [<Literal>]
    let private MeshError = 0.01

    /// In Ω·m. It stands in for a reading of zero, which is never fitted.
    [<Literal>]
    let private Least = 1e-9

    let private noiseOf (measured: LineData) (reciprocity: Reciprocity) : FieldNoise =
        if measured.AreErrorsExact then
            FieldNoise.exact measured.Errors
        else
            Cleaning.noise
                (Array.map2
                    (fun own paired -> Double.Hypot(MeshError, max own paired))
                    measured.Errors
                    reciprocity.Deviations)
                (Cleaning.resistances measured.Line measured.Apparent)

    let private problemOf (grid: Grid) (wanted: ImagingOptions) (level: float) (block: ImageBlock) : ImageProblem =
        let isWaterFitted = grid.Line.Water |> Option.exists (fun water -> Double.IsNaN water.Resistivity)
        let mesh = if isWaterFitted then Prior.meshWithWaterOf grid else Prior.meshOf grid

        {
            Mesh = mesh
            Blocks = [ block ]
            Priors = [
                ImagePrior.Level level
                Prior.contacts grid mesh wanted.Contacts
                Prior.logs grid wanted.Logs
                for water in Option.toList grid.Line.Water do
                    yield! Prior.water grid (log water.Resistivity)
            ]
        }

    /// The share of the time that the resistivities take, if chargeabilities follow.
    [<Literal>]
    let private ResistivityShare = 0.6

    /// None if too few readings are left to fit.
    let invert (measured: LineData) (wanted: ImagingOptions) (host: Host) : ImagingResult option =
        let line, logs = measured.Line, measured.Apparent |> Array.map (abs >> max Least >> log)

        let states, reciprocity =
            Cleaning.screen line measured.Apparent (fun i state -> wanted.Overrules.Invoke(i, state))

        let isCharged = measured.Chargeabilities.Length > 0
        let share = if isCharged then ResistivityShare else 1.0

        if CellFitting.suffice states then
            let grid = Cells.under line

            let windows, level =
                Window.all wanted.Solver grid host, ImageFit.medianOf (Array.map ((=) ReadingState.Used) states) logs

            let problem = problemOf grid wanted level (Response.block grid windows logs (noiseOf measured reciprocity))

            wanted.Reserve.Invoke(
                Response.bytes windows
                + NormalEquations.bytes wanted.Settings problem * (if isCharged then 2.0 else 1.0)
            )

            let equations = NormalEquations.create wanted.Settings problem

            let charged (model: CellModel) =
                ImageProblem.linearise problem host model.Values equations.Jacobian
                Chargeability.picture measured wanted grid model.States equations.Jacobian (Host.between share 1.0 host)

            CellFitting.fit
                equations
                (Host.between 0.0 share host)
                wanted
                grid
                states
                (fun _ sensitivity -> sensitivity)
                (fun used residuals _ -> Verdict.ofLogarithms used residuals)
            |> Option.map (fun model -> {
                Grid = grid
                Reciprocity = reciprocity
                Resistivity = { model with Fitted = Array.map exp model.Fitted }
                Chargeability = if model.Judgement.IsPassed && isCharged then charged model else None
            })
        else
            None

    /// What other readings on the same electrodes would be over a section, in Ω·m.
    let predict (readings: IndexedQuadrupole[]) (imaged: ImagingResult) (host: Host) : float[] =
        let line = { imaged.Grid.Line with Readings = readings }
        let grid = { imaged.Grid with Line = line }
        Response.predict (Window.all Solver.Banded grid host) host imaged.Resistivity.Values |> Array.map exp
