/// Filled contours of a raster, by marching squares.
module Rhoa.Core.Site.Contours

open System

/// Polygons that together cover where the values are at least `level`. Their corners are in cells, from the centre of the
/// first. A square with a blank corner is left out, and a run of whole squares is one rectangle.
let above (values: float[][]) (level: float) : (float * float)[][] = [|
    for row in 0 .. values.Length - 2 do
        let cornersOf (column: int) = [| column, row; column + 1, row; column + 1, row + 1; column, row + 1 |]
        let valueAt (column: int, r: int) = values[r].[column]

        let isWhole =
            Array.init values[row].Length (fun column ->
                column < values[row].Length - 1
                && cornersOf column |> Array.forall (fun corner -> valueAt corner >= level))

        for column in 0 .. isWhole.Length - 2 do
            let corners = cornersOf column
            let heights = Array.map valueAt corners

            if isWhole[column] then
                if column = 0 || not isWhole[column - 1] then
                    let left, right, y = float column, float (Array.IndexOf(isWhole, false, column)), float row
                    [| left, y; right, y; right, y + 1.0; left, y + 1.0 |]
            elif Array.forall Double.IsFinite heights && Array.max heights >= level then
                [|
                    for k in 0..3 do
                        let (x, y), (nextX, nextY), here, next =
                            corners[k], corners[(k + 1) % 4], heights[k], heights[(k + 1) % 4]

                        if here >= level then
                            float x, float y

                        if (here >= level) <> (next >= level) then
                            let share = (level - here) / (next - here)
                            Double.Lerp(x, nextX, share), Double.Lerp(y, nextY, share)
                |]
|]
