using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bosonic.Exact;

/// <summary>What rectangular arrays lack.</summary>
internal static class Grid
{
    public static T[,] Create<T>(int rows, int columns, Func<int, int, T> entry)
    {
        T[,] grid = new T[rows, columns];

        // Storing a reference through the array itself takes a call and a check of its type.
        ref T first = ref Unsafe.As<byte, T>(ref MemoryMarshal.GetArrayDataReference(grid));
        Span<T> flat = MemoryMarshal.CreateSpan(ref first, grid.Length);
        for (int row = 0, index = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                flat[index++] = entry(row, column);
            }
        }

        return grid;
    }

    public static TResult[,] Map<T, TResult>(this T[,] grid, Func<T, TResult> change) =>
        Create(grid.GetLength(0), grid.GetLength(1), (row, column) => change(grid[row, column]));

    /// <summary>The places of the entries that pass a test, row by row.</summary>
    public static (int Row, int Column)[] Places<T>(this T[,] grid, Func<T, bool> holds)
        where T : class
    {
        List<(int, int)> places = [];
        T? failed = null;
        for (int row = 0; row < grid.GetLength(0); row++)
        {
            for (int column = 0; column < grid.GetLength(1); column++)
            {
                // The zeros of a large matrix are mostly one object.
                if (grid[row, column] == failed || !holds(grid[row, column]))
                {
                    failed = grid[row, column];
                }
                else
                {
                    places.Add((row, column));
                }
            }
        }

        return [.. places];
    }

    /// <summary>The entries at some places, in one row.</summary>
    public static T[,] At<T>(this T[,] grid, (int Row, int Column)[] places) =>
        Create(1, places.Length, (_, index) => grid[places[index].Row, places[index].Column]);
}
