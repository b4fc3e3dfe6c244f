namespace Bosonic.Exact;

/// <summary>What rectangular arrays lack.</summary>
internal static class Grid
{
    public static T[,] Create<T>(int rows, int columns, Func<int, int, T> entry)
    {
        T[,] grid = new T[rows, columns];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                grid[row, column] = entry(row, column);
            }
        }

        return grid;
    }

    public static TResult[,] Map<T, TResult>(this T[,] grid, Func<T, TResult> change) =>
        Create(grid.GetLength(0), grid.GetLength(1), (row, column) => change(grid[row, column]));
}
