namespace Rhoa.Nano;

/// <summary>The damped normal equations (JᵀJ + μI) x = Jᵀr of a small least-squares problem, by Cholesky's method.</summary>
internal sealed class NormalEquations
{
    private const float LeastPivot = 1e-12f;

    // Lower triangles, stored in squares.
    private readonly float[] matrix;
    private readonly float[] factor;
    private int size;

    public NormalEquations(int capacity)
    {
        matrix = new float[capacity * capacity];
        factor = new float[capacity * capacity];
        Downhill = new float[capacity];
    }

    /// <summary>Jᵀr, along which the misfit falls fastest.</summary>
    public float[] Downhill { get; }

    /// <summary>Builds the equations from rows that each hold a residual and then its derivatives.</summary>
    public void Build(float[] rows, int rowCount, int unknowns)
    {
        size = unknowns;
        for (int i = 0; i < size; i++)
        {
            Downhill[i] = ColumnProduct(rows, rowCount, i + 1, 0);
            for (int j = 0; j <= i; j++)
            {
                matrix[(i * size) + j] = ColumnProduct(rows, rowCount, i + 1, j + 1);
            }
        }
    }

    /// <summary>Takes one unknown out of the problem: its step will be zero.</summary>
    public void Hold(int unknown)
    {
        Downhill[unknown] = 0f;
        for (int k = 0; k < size; k++)
        {
            matrix[(unknown * size) + k] = 0f;
            matrix[(k * size) + unknown] = 0f;
        }
    }

    /// <summary>Factorises JᵀJ + μI. False if rounding has left it singular.</summary>
    public bool Factorise(float damping)
    {
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                float sum = matrix[(i * size) + j];
                for (int k = 0; k < j; k++)
                {
                    sum -= factor[(i * size) + k] * factor[(j * size) + k];
                }

                if (j == i && !FloatMath.Within(sum + damping, LeastPivot, float.MaxValue))
                {
                    return false;
                }

                factor[(i * size) + j] = j < i ? sum / factor[(j * size) + j] : FloatMath.Sqrt(sum + damping);
            }
        }

        return true;
    }

    /// <summary>Replaces a right-hand side by its solution, after <see cref="Factorise"/> has succeeded.</summary>
    public void Solve(float[] vector)
    {
        for (int i = 0; i < size; i++)
        {
            for (int k = 0; k < i; k++)
            {
                vector[i] -= factor[(i * size) + k] * vector[k];
            }

            vector[i] /= factor[(i * size) + i];
        }

        for (int i = size - 1; i >= 0; i--)
        {
            for (int k = i + 1; k < size; k++)
            {
                vector[i] -= factor[(k * size) + i] * vector[k];
            }

            vector[i] /= factor[(i * size) + i];
        }
    }

    private float ColumnProduct(float[] rows, int rowCount, int first, int second)
    {
        float sum = 0f;
        int width = size + 1;
        for (int row = (rowCount - 1) * width; row >= 0; row -= width)
        {
            sum += rows[row + first] * rows[row + second];
        }

        return sum;
    }
}
