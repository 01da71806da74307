/// Contours of a raster, by marching squares.
module Rhoa.Core.Numerics.Contours

open System

/// The closed outlines of where the values are at least `level`: anticlockwise around such ground, and clockwise around its holes.
/// Their corners are (column, row). An outline runs along the last nodes before a blank or the raster's edge.
let above (values: float[][]) (level: float) : (float * float)[][] =
    let rows, columns = values.Length, values[0].Length

    let at (column: int) (row: int) =
        if column < 0 || row < 0 || column >= columns || row >= rows then
            nan
        else
            values[row].[column]

    // The edge that leaves a node eastwards has an even number, and the one that leaves it northwards the next.
    let edge (column: int) (row: int) (isUpright: bool) =
        2 * ((row + 1) * (columns + 2) + column + 1) + (if isUpright then 1 else 0)

    let crossing (number: int) =
        let column, row = (number / 2) % (columns + 2) - 1, (number / 2) / (columns + 2) - 1
        let here, next = at column row, at (column + 1 - number % 2) (row + number % 2)

        let share =
            if Double.IsNaN here then 1.0
            elif Double.IsNaN next then 0.0
            else (level - here) / (next - here)

        float column + share * float (1 - number % 2), float row + share * float (number % 2)

    let following = Array.create (2 * (rows + 2) * (columns + 2)) -1

    for row in -1 .. rows - 1 do
        for column in -1 .. columns - 1 do
            let bit (east: int) (north: int) (value: int) =
                if at (column + east) (row + north) >= level then value else 0

            let inside = bit 0 0 1 + bit 1 0 2 + bit 1 1 4 + bit 0 1 8

            if inside <> 0 && inside <> 15 then
                let has (corner: int) = (inside >>> (corner % 4)) % 2 = 1

                let sides = [|
                    edge column row false
                    edge (column + 1) row true
                    edge column (row + 1) false
                    edge column row true
                |]

                // Going round the square, the outline leads from each side that leaves the ground to the next that enters it.
                for side in 0..3 do
                    if has side && not (has (side + 1)) then
                        following[sides[side]] <-
                            sides[List.find (fun next -> has (next + 1)) [ side + 1 .. side + 3 ] % 4]

    [|
        for start in 0 .. following.Length - 1 do
            if following[start] >= 0 then
                [|
                    let mutable current = start

                    while following[current] >= 0 do
                        let next = following[current]
                        yield crossing current
                        following[current] <- -1
                        current <- next
                |]
    |]
