namespace Bosonic.Verify;

/// <summary>The lexicographic order of the outputs of a vector that has no states.</summary>
public enum BasisOrder
{
    /// <summary>From (N, 0, …) down to (…, 0, N), as Piquasso and Perceval have it.</summary>
    Descending,

    /// <summary>From (…, 0, N) up to (N, 0, …).</summary>
    Ascending,
}

/// <summary>Finds the outputs of a vector from its length.</summary>
/// <param name="Outputs">One for each entry.</param>
/// <param name="Description">What was assumed.</param>
/// <param name="IsOrdered">Whether the outputs depend on the order that was asked for.</param>
internal sealed record Basis(IEnumerable<int[]> Outputs, string Description, bool IsOrdered)
{
    /// <summary>
    /// All outputs of the total; or of every total up to it or beyond; or a flattened tensor. Null if none fits.
    /// </summary>
    public static Basis? Of(int length, int modes, long total, BasisOrder order)
    {
        string direction = $"in {Json.Name(order)} order";
        IEnumerable<int[]> Ordered(int sum) =>
            order == BasisOrder.Descending ? Descending(modes, sum) : Descending(modes, sum).Reverse();
        if (total <= int.MaxValue && Count(modes, total) == length)
        {
            return new(Ordered((int)total), $"the outputs of {total} bosons, {direction}", IsOrdered: true);
        }

        long top = total;
        for (; Count(modes + 1, top) < length; top++) { }
        if (Count(modes + 1, top) == length)
        {
            return new(
                Enumerable.Range(0, (int)top + 1).SelectMany(Ordered),
                $"the outputs of 0 to {top} bosons, each total {direction}",
                IsOrdered: true
            );
        }

        int side = (int)Math.Round(Math.Pow(length, 1.0 / modes));
        return side > total ? Flattened(length, modes, side) : null;
    }

    /// <summary>
    /// A tensor with so many counts for each mode, with the last mode running fastest. Null if it does not fit.
    /// </summary>
    public static Basis? Flattened(int length, int modes, int side) =>
        PortableMath.Pow(side, modes) != length
            ? null
            : new(
                Enumerable.Range(0, length).Select(place => Index(place, [.. Enumerable.Repeat(side, modes)])),
                $"a flattened tensor with {side} counts for each mode",
                IsOrdered: false
            );

    /// <summary>The number of outputs with this total, exact while it is below 2^53 / modes.</summary>
    public static double Count(int modes, long total) =>
        Enumerable.Range(1, modes - 1).Aggregate(1.0, (count, mode) => count * (total + mode) / mode);

    /// <summary>The index of a place in a tensor whose last axis runs fastest.</summary>
    public static int[] Index(int place, int[] sides)
    {
        int[] index = new int[sides.Length];
        for (int axis = sides.Length - 1; axis >= 0; axis--)
        {
            (place, index[axis]) = Math.DivRem(place, sides[axis]);
        }

        return index;
    }

    // The last boson that can move right does, and takes along all that are in the last mode.
    private static IEnumerable<int[]> Descending(int modes, int total)
    {
        int[] counts = [total, .. new int[modes - 1]];
        yield return [.. counts];
        while (counts.AsSpan(..^1).LastIndexOfAnyExcept(0) is int mode and >= 0)
        {
            int gathered = counts[^1] + 1;
            counts[^1] = 0;
            (counts[mode], counts[mode + 1]) = (counts[mode] - 1, gathered);
            yield return [.. counts];
        }
    }
}
