/// Small coils beside their filters: the parts of their field that have a closed form, and what a meter shows.
module Rhoa.Core.Loop.Coils

open System
open Rhoa.Core.Loop.LoopFilter

/// The mS/m that a meter shows for a quadrature of 1 %: σa = 4Q/ωμ0s² (McNeill, 1980).
let conductivityPerCent (separation: float) (frequency: float) : float =
    40.0 / (Math.Tau * frequency * Reflection.mu0 * separation * separation)

/// The transmitter's own field at the receiver, in per cent of the coplanar one.
let primary (receiver: Receiver) : float =
    if receiver.Quantity = Quantity.Prp then 0.0 else 100.0

/// The secondary field where R is 1 at every wavenumber. A magnetic top layer adds R∞ times this.
let image (receiver: Receiver) : float =
    let r, h = receiver.Offset, receiver.Height
    let slant = Double.Hypot(r, h)

    match receiver.Quantity with
    | Quantity.Hcp -> -100.0 * pown r 3 * (2.0 * h * h - r * r) / pown slant 5
    | Quantity.Vcp -> -100.0 * pown (r / slant) 3
    | _ -> -300.0 * pown r 4 * h / pown slant 5
