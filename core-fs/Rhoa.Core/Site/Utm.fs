/// The Universal Transverse Mercator projection of WGS 84, by Krüger's series to fourth order (Karney, 2011, equations 35
/// and 36), which is right to a hundredth of a millimetre within a zone. ProjNET would do, but its LGPL does not suit a tool
/// that ships as one file.
module Rhoa.Core.Site.Utm

open System
open System.Numerics

type Zone = { Number: int; IsSouth: bool }

let private flattening: float = 1.0 / 298.257223563
let private eccentricity: float = sqrt (flattening * (2.0 - flattening))
let private n: float = flattening / (2.0 - flattening)

/// The rectifying radius in m, times the scale on the central meridian.
let private radius: float = 0.9996 * 6378137.0 / (1.0 + n) * (1.0 + n * n / 4.0 + pown n 4 / 64.0)

let private alpha: float[] = [|
    n / 2.0 - 2.0 / 3.0 * pown n 2 + 5.0 / 16.0 * pown n 3 + 41.0 / 180.0 * pown n 4
    13.0 / 48.0 * pown n 2 - 3.0 / 5.0 * pown n 3 + 557.0 / 1440.0 * pown n 4
    61.0 / 240.0 * pown n 3 - 103.0 / 140.0 * pown n 4
    49561.0 / 161280.0 * pown n 4
|]

let private beta: float[] = [|
    n / 2.0 - 2.0 / 3.0 * pown n 2 + 37.0 / 96.0 * pown n 3 - pown n 4 / 360.0
    pown n 2 / 48.0 + pown n 3 / 15.0 - 437.0 / 1440.0 * pown n 4
    17.0 / 480.0 * pown n 3 - 37.0 / 840.0 * pown n 4
    4397.0 / 161280.0 * pown n 4
|]

let private series (terms: float[]) (z: Complex) : Complex =
    terms |> Array.mapi (fun j term -> Complex.Sin(2.0 * float (j + 1) * z) * term) |> Array.reduce (+)

let centralMeridian (zone: Zone) : float = 6.0 * float zone.Number - 183.0

let private falseNorthing (zone: Zone) : float = if zone.IsSouth then 1e7 else 0.0

let zoneAt (longitude: float) (latitude: float) : Zone = {
    Number = int (floor (Math.IEEERemainder(longitude, 360.0) / 6.0) + 30.0) % 60 + 1
    IsSouth = latitude < 0.0
}

/// From degrees.
let project (zone: Zone) (longitude: float) (latitude: float) : Spot =
    let lambda, sine =
        Double.DegreesToRadians(longitude - centralMeridian zone), sin (Double.DegreesToRadians latitude)

    let tangent = sinh (Math.Atanh sine - eccentricity * Math.Atanh(eccentricity * sine))
    let sphere = Complex(atan2 tangent (cos lambda), Math.Asinh(sin lambda / Double.Hypot(tangent, cos lambda)))
    let z = sphere + series alpha sphere
    { East = 5e5 + radius * z.Imaginary; North = falseNorthing zone + radius * z.Real }

/// The longitude and the latitude, in degrees.
let unproject (zone: Zone) (spot: Spot) : float * float =
    let z = Complex((spot.North - falseNorthing zone) / radius, (spot.East - 5e5) / radius)
    let sphere = z - series beta z
    let isometric = Math.Atanh(sin sphere.Real / cosh sphere.Imaginary)

    // Each turn gains a factor of e², or 150.
    let sine =
        List.fold (fun sine _ -> tanh (isometric + eccentricity * Math.Atanh(eccentricity * sine))) 0.0 [ 1..8 ]

    let longitude = centralMeridian zone + Double.RadiansToDegrees(atan2 (sinh sphere.Imaginary) (cos sphere.Real))
    Math.IEEERemainder(longitude, 360.0), Double.RadiansToDegrees(asin sine)
