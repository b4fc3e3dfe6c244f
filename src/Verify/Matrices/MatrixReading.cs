namespace Bosonic.Verify;

/// <summary>A matrix as it was read, with a note for each choice that the reader made.</summary>
internal sealed record MatrixReading(Scalar[,] Matrix, IReadOnlyList<string> Notes)
{
    /// <summary>
    /// The columns that headers name as real and imaginary parts, which are still apart; null if they name none.
    /// </summary>
    public (int Real, int Imaginary)[]? Parts { get; init; }

    public int Rows => Matrix.GetLength(0);

    public int Columns => Matrix.GetLength(1);

    public bool IsReal => Matrix.Cast<Scalar>().All(entry => entry.ToComplex().Imaginary == 0);

    /// <summary>Joins a matrix of real parts and one of imaginary parts.</summary>
    public static MatrixReading FromParts(MatrixReading real, MatrixReading imaginary) =>
        (real.Rows, real.Columns) != (imaginary.Rows, imaginary.Columns)
            ? throw new InvalidInputException(
                $"the real and imaginary parts have different shapes: {real.Rows} × {real.Columns} and "
                    + $"{imaginary.Rows} × {imaginary.Columns}"
            )
        : !real.IsReal || !imaginary.IsReal || real.Parts is not null || imaginary.Parts is not null
            ? throw new InvalidInputException("real and imaginary parts that are given apart must each be real numbers")
        : new(
            Matrices.Create(real.Rows, real.Columns, (k, l) =>
                real.Matrix[k, l] + (Scalar.ImaginaryOne * imaginary.Matrix[k, l])
            ),
            [.. real.Notes.Union(imaginary.Notes)]
        );

    public MatrixReading Noting(string note) => this with { Notes = [.. Notes, note] };

    /// <summary>Joins each pair of columns into one.</summary>
    public MatrixReading Joined((int Real, int Imaginary)[] parts)
    {
        MatrixReading Take(Func<(int Real, int Imaginary), int> column) =>
            new(Matrices.Create(Rows, parts.Length, (k, l) => Matrix[k, column(parts[l])]), Notes);
        return FromParts(Take(pair => pair.Real), Take(pair => pair.Imaginary));
    }
}

/// <summary>What is known of a matrix's shape beforehand, which settles some forms that are otherwise ambiguous.</summary>
/// <param name="IsNetwork">A network is mostly square, and has no entry above 1, so that 0 1 2 can only be a header.</param>
/// <param name="Fits">Whether so many rows and columns are of use.</param>
internal sealed record MatrixShape(bool IsNetwork, Func<int, int, bool> Fits)
{
    public static MatrixShape Network { get; } = new(true, (rows, columns) => rows == columns);

    public static MatrixShape Any { get; } = new(false, (_, _) => true);

    /// <summary>A permanent takes as many rows as columns, each once unless its repeats are given.</summary>
    public static MatrixShape Repeated(int[]? rows, int[]? columns) =>
        new(false, (height, width) =>
            rows is null ? height == (columns is null ? width : Occupations.Total(columns)) : height == rows.Length
        );
}
