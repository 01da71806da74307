namespace Rhoa.Core.Section

/// A bilinear element's energy ∫ |∇u|² + k²u², as a sum of four squares. With u = c0 + c1 ξ + c2 η + c3 ξη across it, they are
/// (Mean c0)², (Across c1 + Shear c2)², (Down c2)² and (Twist c3)².
[<Struct>]
type Energy = { Mean: float; Across: float; Shear: float; Down: float; Twist: float }

module Energy =
    /// The mean of ξ². Exact integration has 1/3; with 2/3 the error on an even mesh falls from h² to h⁴ (Guddati and Yue, 2004).
    [<Literal>]
    let Moment = 0.6666666666666666

    let inline ofElement (mesh: Mesh) (column: int) (row: int) (wavenumber: float) : Energy =
        let width, height = mesh.Tops[column + 1].Real - mesh.Tops[column].Real, mesh.Depths[row + 1] - mesh.Depths[row]
        let slope, area = (mesh.Tops[column + 1].Imaginary - mesh.Tops[column].Imaginary) / width, width * height

        let x, z, mass =
            4.0 * height / width, 4.0 * (1.0 + slope * slope) * width / height, area * wavenumber * wavenumber

        let across = sqrt (x + Moment * mass)
        let shear = 4.0 * slope / across

        {
            Mean = sqrt mass
            Across = across
            Shear = shear
            Down = sqrt (z + Moment * mass - shear * shear)
            Twist = sqrt (Moment * (x + z + Moment * mass))
        }
