namespace Bosonic.Exact;

/// <summary>Checks that a matrix could be the overlaps of unit vectors, but for the rounding of its entries.</summary>
internal static class Overlaps
{
    // Allows for entries that were printed to six decimals. No radius depends on it.
    private const double Rounding = 1.5e-6;

    public static void Check(Scalar[,] overlap)
    {
        int size = overlap.GetLength(0);
        if (size != overlap.GetLength(1) || size == 0)
        {
            throw new InvalidInputException(
                $"the overlaps must have a row and a column for each boson, not {size} rows and {overlap.GetLength(1)} columns"
            );
        }

        Complex[,] values = overlap.Map(entry => entry?.ToComplex() ?? throw new InvalidInputException("an overlap is null"));
        string Entry(int i, int j) => $"[{i},{j}] is {overlap[i, j].Enclose(9).ToDecimal(9).Centre}";
        for (int i = 0; i < size; i++)
        {
            if (!((values[i, i] - 1).Magnitude <= Rounding))
            {
                throw new InvalidInputException($"the overlaps must have 1 on their diagonal, but {Entry(i, i)}");
            }

            for (int j = 0; j < i; j++)
            {
                if (!((values[i, j] - Complex.Conjugate(values[j, i])).Magnitude <= Rounding))
                {
                    throw new InvalidInputException($"the overlaps must be Hermitian, but {Entry(j, i)} and {Entry(i, j)}");
                }
            }
        }

        CheckPositive(values);
    }

    // Cholesky's elimination, after a shift that is more than rounding can move an eigenvalue.
    private static void CheckPositive(Complex[,] values)
    {
        int size = values.GetLength(0);
        for (int step = 0; step < size; step++)
        {
            double pivot = values[step, step].Real + (size * Rounding);
            if (!(pivot > 0))
            {
                throw new InvalidInputException(
                    $"the overlaps must be positive semidefinite, but no states have those of bosons 0 to {step}: "
                        + "their matrix has a negative eigenvalue"
                );
            }

            for (int i = step + 1; i < size; i++)
            {
                Complex factor = values[i, step] / pivot;
                for (int j = step + 1; j <= i; j++)
                {
                    values[i, j] -= factor * Complex.Conjugate(values[j, step]);
                }
            }
        }
    }
}
