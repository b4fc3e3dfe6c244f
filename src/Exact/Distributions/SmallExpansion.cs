using System.Runtime.CompilerServices;

namespace Bosonic.Exact;

/// <summary>
/// Every amplitude or classical probability of a few bosons in hardware floating point, by multiplying them in one at a time.
/// Each value carries its own radius, so the estimates here only decide whether this is worth trying.
/// </summary>
internal sealed class SmallExpansion
{
    private const int Precision = DoubleDouble.Bits + 16;
    private const int MaxBosons = 80;
    private const int OutputsBetweenChecks = 4096;
    private const int BytesEach = 48;
    private const double ProductSeconds = 12e-9;
    private const double ModeSeconds = 3e-9;

    // With this many bits to spare, about one row in 64 cancels too much and is left to the caller.
    private const int TailBits = 3;

    private readonly SmallBall[][] _rows;
    private readonly SmallBall _scale;
    private readonly SmallBall[] _rootFactorials;
    private readonly Compositions _outputs;

    private SmallExpansion(SmallBall[][] rows, SmallBall scale, SmallBall[] rootFactorials) =>
        (_rows, _scale, _rootFactorials, _outputs) = (rows, scale, rootFactorials, new(rows[0].Length, rows.Length));

    /// <summary>The cost, which is infinite if too many bits would cancel or the last levels would not fit in memory.</summary>
    public static Cost CostOf(long total, int modes, int bits, bool classical)
    {
        if (total > MaxBosons)
        {
            return Cost.Impossible;
        }

        // N! products, in at most M^N classes, add up like a random walk.
        double lost = classical ? 0 : Enumerable.Range(1, (int)total).Sum(n => PortableMath.Log2(Math.Min(n, modes))) / 2,
            values = Counting.Binomial(total + (double)modes, modes),
            bytes = 2 * BytesEach * Counting.Binomial(total + modes - 2.0, modes - 1);
        return bits + lost + TailBits > SmallBall.Bits || bytes > CostModel.MaxBytes || values > int.MaxValue
            ? Cost.Impossible
            : new(values * ((modes * ModeSeconds) + (ProductSeconds * modes * total / (modes + total))), Bytes: bytes);
    }

    /// <summary>Null if an entry is out of the range of small balls.</summary>
    /// <param name="entries">The rows that have bosons; for classical particles, their squared moduli.</param>
    /// <param name="counts">Their bosons.</param>
    /// <param name="classical">Whether the coefficients are the values, with no factorials.</param>
    public static SmallExpansion? Of(Formula[,] entries, int[] counts, bool classical)
    {
        List<SmallBall[]> rows = [];
        foreach ((int k, int count) in counts.Index())
        {
            SmallBall?[] row =
            [
                .. Enumerable.Range(0, entries.GetLength(1)).Select(l => SmallBall.Of(entries[k, l].Enclose(Precision))),
            ];
            if (row.Contains(null))
            {
                return null;
            }

            rows.AddRange(Enumerable.Repeat(Array.ConvertAll(row, entry => entry!.Value), count));
        }

        // The root of 80! is within the range.
        static SmallBall Root(int[] above, int[] below) =>
            SmallBall.Of(FactorialRatio.SqrtOf(above, below).Enclose(Precision))!.Value;
        return new(
            [.. rows],
            Root([], classical ? [] : counts),
            classical ? [] : [.. Enumerable.Range(0, rows.Count + 1).Select(count => Root([count], []))]
        );
    }

    /// <summary>Does all but the last step, and returns what does that for any one output.</summary>
    public Func<int[], SmallBall> Prepare(Workers workers)
    {
        SmallBall[] level = [_scale];
        for (int degree = 1; degree < _rows.Length; degree++)
        {
            level = Times(level, degree, workers);
        }

        return output => Value(level, output);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SmallBall[] Times(SmallBall[] level, int degree, Workers workers)
    {
        SmallBall[] next = new SmallBall[_outputs.Count(_outputs.Modes, degree)];
        int[] output = new int[_outputs.Modes];
        output[0] = degree;
        for (int index = 0; index < next.Length; index++, Compositions.Advance(output))
        {
            if (index % OutputsBetweenChecks == 0)
            {
                workers.Check();
            }

            next[index] = Coefficient(level, output, index, degree);
        }

        return next;
    }

    private SmallBall Value(SmallBall[] level, int[] output)
    {
        SmallBall value = Coefficient(level, output, _outputs.Rank(output), _rows.Length);
        foreach (int count in output)
        {
            value = count > 1 && count < _rootFactorials.Length ? value.Multiply(_rootFactorials[count]) : value;
        }

        return value;
    }

    // c_e = Σ U_kl c_(e − 1_l). Taking the boson from a later mode moves the rank down by what the modes between account for.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SmallBall Coefficient(SmallBall[] level, int[] output, int rank, int degree)
    {
        SmallBall[] row = _rows[degree - 1];
        SmallBall.ProductSum sum = default;
        for (int mode = 0, later = degree; ; mode++)
        {
            if (output[mode] > 0)
            {
                sum.Add(row[mode], level[rank]);
                if ((later -= output[mode]) == 0)
                {
                    return sum.Total;
                }
            }

            rank -= _outputs.Count(output.Length - 1 - mode, later - 1);
        }
    }
}
