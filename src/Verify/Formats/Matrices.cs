namespace Bosonic.Verify;

/// <summary>What rectangular arrays lack.</summary>
internal static class Matrices
{
    public static T[,] Create<T>(int rows, int columns, Func<int, int, T> entry)
    {
        T[,] matrix = new T[rows, columns];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                matrix[row, column] = entry(row, column);
            }
        }

        return matrix;
    }

    public static TResult[,] Map<T, TResult>(this T[,] matrix, Func<T, TResult> change) =>
        Create(matrix.GetLength(0), matrix.GetLength(1), (row, column) => change(matrix[row, column]));

    /// <summary>The matrix of a network, with rows as inputs.</summary>
    public static Scalar[,] Entries(this Network network) => Create(network.Inputs, network.Outputs, (k, l) => network[k, l]);

    public static IEnumerable<T> Row<T>(this T[,] matrix, int row) =>
        Enumerable.Range(0, matrix.GetLength(1)).Select(column => matrix[row, column]);
}

/// <summary>The size of a matrix that a file may hold.</summary>
internal static class MatrixLimits
{
    public const int MaxRows = 1024;

    /// <summary>Twice the rows, for real and imaginary parts side by side.</summary>
    public const int MaxColumns = 2 * MaxRows;

    private const int MaxListed = 4096;

    public static (int Rows, int Columns) Check(long rows, long columns) =>
        rows == 0 || columns == 0 ? throw new InvalidInputException("there is no matrix in it")
        : rows > MaxRows || columns > MaxColumns ? throw TooLarge()
        : ((int)rows, (int)columns);

    /// <summary>The same for a file that lists only the entries that are not zero.</summary>
    public static (int Rows, int Columns) CheckListed(long rows, long columns) =>
        Math.Max(rows, columns) > MaxListed
            ? throw new InvalidInputException($"the matrix is past the limit of {MaxListed} rows or columns")
        : rows == 0 || columns == 0 ? Check(rows, columns)
        : ((int)rows, (int)columns);

    public static InvalidInputException TooLarge() =>
        new(
            $"the matrix is past the limit of {MaxRows} rows or {MaxColumns} columns; "
                + $"a sparse one may have {MaxListed} in Matrix Market's coordinate form"
        );
}
