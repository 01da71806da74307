namespace Rhoa.Core.Section

/// What the energy ∫ |∇u|² + k²u² of a bilinear parallelogram depends on. With u = c0 + c1 ξ + c2 η + c3 ξη across it, and m = k² Area, that is
/// m c0² + (X + Moment m) c1² + 8 Slope c1 c2 + (Z + Moment m) c2² + Moment (X + Z + Moment m) c3².
[<Struct>]
type Element = { X: float; Z: float; Slope: float; Area: float }

module Element =
    /// The mean of ξ². Exact integration has 1/3; with 2/3 the error on an even mesh falls from h² to h⁴ (Guddati and Yue, 2004).
    [<Literal>]
    let Moment = 0.6666666666666666

    /// One in the water, whose sides differ, has their mean height. On land it has none, and is all zeros.
    let private at (mesh: Mesh) (column: int) (row: int) : Element =
        let thickness (side: int) =
            Mesh.depthOf mesh side (row + 1) - Mesh.depthOf mesh side row

        let middle (side: int) =
            mesh.Tops[side].Imaginary - Mesh.depthOf mesh side row - 0.5 * thickness side

        let width, height =
            mesh.Tops[column + 1].Real - mesh.Tops[column].Real, 0.5 * (thickness column + thickness (column + 1))

        let slope = (middle (column + 1) - middle column) / width

        if height > 0.0 then
            {
                X = 4.0 * height / width
                Z = 4.0 * (1.0 + slope * slope) * width / height
                Slope = slope
                Area = width * height
            }
        else
            Unchecked.defaultof<Element>

    let all (mesh: Mesh) : Element[] =
        let rows = Mesh.rows mesh - 1
        Array.init (Mesh.elementCount mesh) (fun e -> at mesh (e / rows) (e % rows))
