namespace Rhoa.Core.Inversion

open System
open System.Threading

/// What long work borrows from its caller, so that the core itself starts no thread.
type Host = {
    Cancellation: CancellationToken
    /// Is told the share of the work done, from any thread.
    Progress: Action<float>
    /// Calls a function for 0 .. count − 1, on as many threads as it likes.
    ForEach: Action<int, Action<int>>
}

module Host =

    let sequential: Host = {
        Cancellation = CancellationToken.None
        Progress = Action<float> ignore
        ForEach = Action<int, Action<int>>(fun count work -> Seq.iter work.Invoke (seq { 0 .. count - 1 }))
    }

    let mapi (host: Host) (work: int -> 'T -> 'U) (items: 'T[]) : 'U[] =
        let results = Array.zeroCreate items.Length
        host.ForEach.Invoke(items.Length, Action<int>(fun i -> results[i] <- work i items[i]))
        results

    /// The host for a part of the work, which takes the progress from `first` to `last`.
    let between (first: float) (last: float) (host: Host) : Host = {
        host with
            Progress = Action<float>(fun share -> host.Progress.Invoke(Double.Lerp(first, last, share)))
    }

    /// The host for each of so many parts that are themselves shared out.
    let within (parts: int) (host: Host) : Host =
        if parts > 1 then { host with ForEach = sequential.ForEach } else host
