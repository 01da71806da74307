namespace Rhoa.Core.Numerics

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Runtime.Intrinsics

/// How many doubles one instruction works on.
type Width =
    | Scalar = 1
    | Bits128 = 2
    | Bits256 = 4
    | Bits512 = 8

/// What a kernel may do with a vector 'V, through one of the witnesses below. A kernel is an inline function over
/// these, so one source compiles to every width. Loads and stores do not check bounds: kernels check once, on entry.
type Lanes<'L, 'V
    when 'L: (static member Count: int)
    and 'L: (static member Splat: float -> 'V)
    and 'L: (static member Load: float[] * int -> 'V)
    and 'L: (static member LoadNext: float[] * int * int -> 'V)
    and 'L: (static member Store: float[] * int * 'V -> unit)
    and 'L: (static member MulAdd: 'V * 'V * 'V -> 'V)
    and 'L: (static member Max: 'V * 'V -> 'V)
    and 'L: (static member Sum: 'V -> float)
    and 'L: (static member Log: 'V -> 'V)
    and 'L: (static member Sqrt: 'V -> 'V)
    and 'L: (static member PowerOfTwo: 'V -> 'V)
    and 'V: (static member (+): 'V * 'V -> 'V)
    and 'V: (static member (-): 'V * 'V -> 'V)
    and 'V: (static member (*): 'V * 'V -> 'V)
    and 'V: (static member (/): 'V * 'V -> 'V)> = 'L

type Lanes64 =
    static member inline Count: int = 1
    static member inline Splat(x: float) : float = x
    static member inline Load(source: float[], at: int) : float = source[at]

    /// The vector that many after the one at `at`. A constant there becomes part of the instruction's address.
    static member inline LoadNext(source: float[], at: int, vectors: int) : float = source[at + vectors]

    static member inline Store(target: float[], at: int, x: float) : unit = target[at] <- x
    static member inline MulAdd(x: float, y: float, z: float) : float = Double.MultiplyAddEstimate(x, y, z)
    static member inline Max(x: float, y: float) : float = Math.Max(x, y)
    static member inline Sum(x: float) : float = x
    static member inline Log(x: float) : float = Math.Log x
    static member inline Sqrt(x: float) : float = Math.Sqrt x

    /// 2^n, where the low bits of x hold the integer n.
    static member inline PowerOfTwo(x: float) : float =
        BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits x + 1023L) <<< 52)

type V128 = Vector128<float>

type Lanes128 =
    static member inline Count: int = 2
    static member inline Splat(x: float) : V128 = Vector128.Create x

    static member inline Load(source: float[], at: int) : V128 =
        Vector128.LoadUnsafe(&MemoryMarshal.GetArrayDataReference source, unativeint at)

    static member inline LoadNext(source: float[], at: int, vectors: int) : V128 =
        Vector128.LoadUnsafe(&Unsafe.Add(&MemoryMarshal.GetArrayDataReference source, at), unativeint (2 * vectors))

    static member inline Store(target: float[], at: int, x: V128) : unit =
        Vector128.StoreUnsafe(x, &MemoryMarshal.GetArrayDataReference target, unativeint at)

    static member inline MulAdd(x: V128, y: V128, z: V128) : V128 = Vector128.MultiplyAddEstimate(x, y, z)
    static member inline Max(x: V128, y: V128) : V128 = Vector128.MaxNative(x, y)
    static member inline Sum(x: V128) : float = Vector128.Sum x
    static member inline Log(x: V128) : V128 = Vector128.Log x
    static member inline Sqrt(x: V128) : V128 = Vector128.Sqrt x

    static member inline PowerOfTwo(x: V128) : V128 =
        Vector128.AsDouble(Vector128.ShiftLeft(Vector128.AsInt64 x + Vector128.Create 1023L, 52))

type V256 = Vector256<float>

type Lanes256 =
    static member inline Count: int = 4
    static member inline Splat(x: float) : V256 = Vector256.Create x

    static member inline Load(source: float[], at: int) : V256 =
        Vector256.LoadUnsafe(&MemoryMarshal.GetArrayDataReference source, unativeint at)

    static member inline LoadNext(source: float[], at: int, vectors: int) : V256 =
        Vector256.LoadUnsafe(&Unsafe.Add(&MemoryMarshal.GetArrayDataReference source, at), unativeint (4 * vectors))

    static member inline Store(target: float[], at: int, x: V256) : unit =
        Vector256.StoreUnsafe(x, &MemoryMarshal.GetArrayDataReference target, unativeint at)

    static member inline MulAdd(x: V256, y: V256, z: V256) : V256 = Vector256.MultiplyAddEstimate(x, y, z)
    static member inline Max(x: V256, y: V256) : V256 = Vector256.MaxNative(x, y)
    static member inline Sum(x: V256) : float = Vector256.Sum x
    static member inline Log(x: V256) : V256 = Vector256.Log x
    static member inline Sqrt(x: V256) : V256 = Vector256.Sqrt x

    static member inline PowerOfTwo(x: V256) : V256 =
        Vector256.AsDouble(Vector256.ShiftLeft(Vector256.AsInt64 x + Vector256.Create 1023L, 52))

type V512 = Vector512<float>

type Lanes512 =
    static member inline Count: int = 8
    static member inline Splat(x: float) : V512 = Vector512.Create x

    static member inline Load(source: float[], at: int) : V512 =
        Vector512.LoadUnsafe(&MemoryMarshal.GetArrayDataReference source, unativeint at)

    static member inline LoadNext(source: float[], at: int, vectors: int) : V512 =
        Vector512.LoadUnsafe(&Unsafe.Add(&MemoryMarshal.GetArrayDataReference source, at), unativeint (8 * vectors))

    static member inline Store(target: float[], at: int, x: V512) : unit =
        Vector512.StoreUnsafe(x, &MemoryMarshal.GetArrayDataReference target, unativeint at)

    static member inline MulAdd(x: V512, y: V512, z: V512) : V512 = Vector512.MultiplyAddEstimate(x, y, z)
    static member inline Max(x: V512, y: V512) : V512 = Vector512.MaxNative(x, y)
    static member inline Sum(x: V512) : float = Vector512.Sum x
    static member inline Log(x: V512) : V512 = Vector512.Log x
    static member inline Sqrt(x: V512) : V512 = Vector512.Sqrt x

    static member inline PowerOfTwo(x: V512) : V512 =
        Vector512.AsDouble(Vector512.ShiftLeft(Vector512.AsInt64 x + Vector512.Create 1023L, 52))

module Lanes =

    /// The widest vectors that this processor runs natively.
    let widest () : Width =
        if Vector512.IsHardwareAccelerated then Width.Bits512
        elif Vector256.IsHardwareAccelerated then Width.Bits256
        elif Vector128.IsHardwareAccelerated then Width.Bits128
        else Width.Scalar

    /// The next length that vectors of every width divide.
    let pad (length: int) : int = (length + 7) &&& ~~~7

    /// The room that working memory needs for `lineStart`.
    [<Literal>]
    let Slack = 16

    /// The first index that begins a cache line. A vector that straddles two lines costs twice as much to load. If the
    /// collector moves the array, only time is lost.
    let lineStart<'T> (values: 'T[]) : int =
        let address = Unsafe.ByteOffset(&Unsafe.NullRef<'T>(), &MemoryMarshal.GetArrayDataReference values)
        int (-address &&& 63n) / sizeof<'T>

    /// Stops a kernel that would otherwise run past the end of an array.
    let require (values: float[]) (length: int) : unit =
        if values.Length < length then
            invalidArg (nameof values) "The array is shorter than the kernel needs."

    /// 1 − e^x for x ≤ 0, to full relative precision near 0, where thin layers need it. The runtime's Exp has
    /// neither that nor this speed. Taylor's series to r^12 on |r| ≤ ln 2 / 2.
    let inline oneMinusExp<'L, 'V when Lanes<'L, 'V>> (exponent: 'V) : 'V =
        let x = 'L.Max(exponent, 'L.Splat -60.0)
        let rounder = 'L.Splat 6755399441055744.0 // 1.5 · 2^52: adding it leaves the nearest integer in the low bits
        let rounded = 'L.MulAdd(x, 'L.Splat 1.4426950408889634, rounder)
        let r = 'L.MulAdd(rounded - rounder, 'L.Splat -0.6931471805599453, x)
        let r2 = r * r
        let odd = 'L.MulAdd('L.Splat(1.0 / 39916800.0), r2, 'L.Splat(1.0 / 362880.0))
        let odd = 'L.MulAdd(odd, r2, 'L.Splat(1.0 / 5040.0))
        let odd = 'L.MulAdd(odd, r2, 'L.Splat(1.0 / 120.0))
        let odd = 'L.MulAdd(odd, r2, 'L.Splat(1.0 / 6.0))
        let even = 'L.MulAdd('L.Splat(1.0 / 479001600.0), r2, 'L.Splat(1.0 / 3628800.0))
        let even = 'L.MulAdd(even, r2, 'L.Splat(1.0 / 40320.0))
        let even = 'L.MulAdd(even, r2, 'L.Splat(1.0 / 720.0))
        let even = 'L.MulAdd(even, r2, 'L.Splat(1.0 / 24.0))
        let even = 'L.MulAdd(even, r2, 'L.Splat 0.5)
        let expMinusOne = 'L.MulAdd('L.MulAdd(odd, r, even), r2, r)
        let scale = 'L.PowerOfTwo rounded
        ('L.Splat 1.0 - scale) - scale * expMinusOne

/// Working memory that one thread reuses from call to call, so that a curve allocates nothing.
[<Sealed>]
type Scratch(width: Width) =
    let mutable buffer: float[] = [||]
    let mutable counts: int[] = [||]

    new() = Scratch(Lanes.widest ())

    member _.Width: Width = width

    /// At least `length` values, holding whatever the last call left.
    member _.Reserve(length: int) : float[] =
        if buffer.Length < length then
            buffer <- Array.zeroCreate length

        buffer

    member _.ReserveCounts(length: int) : int[] =
        if counts.Length < length then
            counts <- Array.zeroCreate length

        counts
