/// Levenberg-Marquardt within a box, with the damping rule of Nielsen (1999). MathNet's minimiser and its Cholesky
/// factorisation allocate at every step, and a search takes tens of thousands of steps of a few microseconds.
module Rhoa.Core.Numerics.LeastSquares

open System

/// Residuals whose sum of squares is to be made small. Their arrays are padded, and the padding stays zero.
type IResiduals =
    abstract Count: int
    abstract Evaluate: parameters: float[] * residuals: float[] -> unit
    /// Also fills the Jacobian: the derivatives by parameter k start at k times the padded count.
    abstract Linearise: parameters: float[] * residuals: float[] * jacobian: float[] -> unit

/// When to stop.
type Effort = {
    Steps: int
    /// The relative gain below which a step counts as no progress.
    Tolerance: float
}

/// Factorises A = L Lᵀ and solves L y = b in place, from the lower triangle of a row-major A. False when A is not positive definite.
let halfSolve (size: int, matrix: float[], vector: float[]) : bool =
    let mutable definite = true

    for i in 0 .. size - 1 do
        for j in 0..i do
            let mutable sum = matrix[i * size + j]

            for k in 0 .. j - 1 do
                sum <- sum - matrix[i * size + k] * matrix[j * size + k]

            // The diagonal keeps its reciprocal.
            matrix[i * size + j] <- if j < i then sum * matrix[j * size + j] else 1.0 / sqrt sum
            definite <- definite && (j < i || sum > 0.0)

    for i in 0 .. size - 1 do
        let mutable sum = vector[i]

        for k in 0 .. i - 1 do
            sum <- sum - matrix[i * size + k] * vector[k]

        vector[i] <- sum * matrix[i * size + i]

    definite

/// Solves A x = b likewise.
let solveCholesky (size: int, matrix: float[], vector: float[]) : bool =
    let definite = halfSolve (size, matrix, vector)

    for i in size - 1 .. -1 .. 0 do
        let mutable sum = vector[i]

        for k in i + 1 .. size - 1 do
            sum <- sum - matrix[k * size + i] * vector[k]

        vector[i] <- sum * matrix[i * size + i]

    definite

/// Parameters are logarithms, and no linearisation is trusted beyond this change.
[<Literal>]
let private LongestStep = 2.0

/// Minimises one set of residuals from any number of starts, reusing its arrays.
[<Sealed>]
type Solver(residuals: IResiduals, lower: float[], upper: float[]) =
    let size = lower.Length
    let stride = Lanes.pad residuals.Count
    let values = Array.zeroCreate<float> stride
    let jacobian = Array.zeroCreate<float>(stride * size)
    let normal = Array.zeroCreate<float>(size * size)
    let damped = Array.zeroCreate<float>(size * size)
    let descent = Array.zeroCreate<float> size
    let step = Array.zeroCreate<float> size
    let trial = Array.zeroCreate<float> size

    let sumOfSquares () =
        let sum = Vectors.dot (values, 0, values, 0, stride)
        if Double.IsNaN sum then infinity else sum

    let linearise (x: float[]) =
        residuals.Linearise(x, values, jacobian)

        for i in 0 .. size - 1 do
            descent[i] <- -Vectors.dot(jacobian, i * stride, values, 0, stride)

            // A parameter that presses on its bound sits this step out.
            if (x[i] <= lower[i] && descent[i] <= 0.0) || (x[i] >= upper[i] && descent[i] >= 0.0) then
                descent[i] <- 0.0
                Array.Clear(jacobian, i * stride, stride)

            for j in 0..i do
                normal[i * size + j] <- Vectors.dot (jacobian, i * stride, jacobian, j * stride, stride)

    /// Puts the damped step's end in `trial`, and returns the gain that the linear model promises.
    let propose (x: float[]) (damping: float) =
        Array.Copy(normal, damped, normal.Length)
        Array.Copy(descent, step, size)

        for i in 0 .. size - 1 do
            damped[i * size + i] <- damped[i * size + i] + damping

        let mutable usable = solveCholesky (size, damped, step)
        let mutable gain = 0.0

        for i in 0 .. size - 1 do
            usable <- usable && abs step[i] <= LongestStep
            trial[i] <- Math.Clamp(x[i] + step[i], lower[i], upper[i])
            gain <- gain + step[i] * (descent[i] + damping * step[i])

        if usable then gain else nan

    let largestCurvature () =
        let mutable largest = 1e-30

        for i in 0 .. size - 1 do
            largest <- max largest normal[i * size + i]

        largest

    /// Moves `x` to a local minimum and returns its sum of squares, which is infinite where nothing can be evaluated.
    member _.Minimise(x: float[], effort: Effort) : float =
        for i in 0 .. size - 1 do
            x[i] <- Math.Clamp(x[i], lower[i], upper[i])

        linearise x
        let mutable cost = sumOfSquares ()
        let mutable damping = 1e-3 * largestCurvature ()
        let mutable growth = 2.0
        let mutable steps = 0
        let mutable idle = if Double.IsFinite cost then 0 else 2

        while steps < effort.Steps && idle < 2 && growth < 1e6 do
            let promised = propose x damping

            if Double.IsFinite promised then
                residuals.Evaluate(trial, values)

            let reached = if Double.IsFinite promised then sumOfSquares () else infinity

            if reached < cost then
                let agreement = 2.0 * (cost - reached) / promised - 1.0
                damping <- damping * max 0.2 (1.0 - agreement * agreement * agreement)
                growth <- 2.0
                idle <- if cost - reached < effort.Tolerance * cost then idle + 1 else 0
                cost <- reached
                steps <- steps + 1
                Array.Copy(trial, x, size)

                if steps < effort.Steps && idle < 2 then
                    linearise x
            else
                damping <- damping * growth
                growth <- 2.0 * growth

        cost
