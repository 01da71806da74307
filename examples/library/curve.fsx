// A Wenner curve over two layers, from F#: dotnet fsi curve.fsx
#r "nuget: Rhoa"

open Rhoa

let earth = LayeredEarth([ 100.0; 300.0 ], [ 5.0 ])
let spacings = [ 1.0; 2.0; 4.0; 8.0; 16.0; 32.0 ]

for a, rho in Seq.zip spacings (Survey.Wenner(spacings).ApparentResistivities earth) do
    printfn $"a = %2.0f{a} m: %.2f{rho} Ω·m"
