namespace Bosonic.Exact;

/// <summary>The ways to put bosons into modes, in falling lexicographic order: (2,0), (1,1), (0,2).</summary>
internal sealed class Compositions
{
    // [parts][total] is the number of ways to put fewer than that total into that many parts.
    private readonly long[][] _fewer;

    public Compositions(int modes, int maxTotal)
    {
        Modes = modes;
        _fewer = new long[modes + 1][];
        for (int parts = 0; parts <= modes; parts++)
        {
            _fewer[parts] = new long[maxTotal + 2];
            for (int total = 1; total <= maxTotal + 1; total++)
            {
                _fewer[parts][total] = parts == 0 ? 1 : unchecked(_fewer[parts][total - 1] + _fewer[parts - 1][total]);
            }
        }
    }

    public int Modes { get; }

    /// <summary>Steps one array through them all; a caller that keeps one must copy it.</summary>
    public static IEnumerable<int[]> Of(int modes, int total)
    {
        int[] counts = new int[modes];
        counts[0] = total;
        do
        {
            yield return counts;
        } while (Advance(counts));
    }

    /// <summary>Changes the counts to the next ones; false, with no change, after the last.</summary>
    public static bool Advance(int[] counts)
    {
        int donor = counts.Length - 2,
            last = counts[^1];
        while (donor >= 0 && counts[donor] == 0)
        {
            donor--;
        }

        if (donor >= 0)
        {
            (counts[donor], counts[^1]) = (counts[donor] - 1, 0);
            counts[donor + 1] = last + 1;
        }

        return donor >= 0;
    }

    public int Count(int parts, int total) => parts == 0 ? 1 : checked((int)_fewer[parts - 1][total + 1]);

    /// <summary>The place of these counts among all with the same length and total.</summary>
    public int Rank(ReadOnlySpan<int> counts)
    {
        long rank = 0;
        for (int parts = 1, later = 0; parts < counts.Length; parts++)
        {
            later += counts[^parts];
            rank += _fewer[parts][later];
        }

        return (int)rank;
    }
}
