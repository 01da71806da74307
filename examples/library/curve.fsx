#r "nuget: Rhoa"

open Rhoa

let earth = LayeredEarth([ 100.0; 300.0 ], [ 5.0 ])
let survey = Survey.Wenner [ 1.0; 2.0; 4.0; 8.0; 16.0; 32.0 ]
let curve = survey.ApparentResistivities earth
printfn $"At a = 8 m: %.2f{curve[3]} Ω·m"

let sounding = Sounding("synthetic", Seq.map2 (fun array rho -> Reading(array, rho)) survey.Arrays curve)
printfn $"{sounding.Invert(InversionOptions(Layers = 2, Quick = true)).Earth}"
