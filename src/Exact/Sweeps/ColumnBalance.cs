namespace Bosonic.Exact;

/// <summary>
/// Powers of two for the columns that bring the bound Π (Σ_l |U[k,l]| y_l)^n / Π y^m on c near its least, by Sinkhorn's
/// iteration. An unlikely output is then as near to its bound as any other. Any powers are valid, so this needs no proof.
/// </summary>
internal static class ColumnBalance
{
    /// <summary>The time of one round for each entry.</summary>
    public const double EntrySeconds = 60e-9;

    /// <summary>The exponent of each y, given the modulus of each entry.</summary>
    public static long[] Shifts(Pattern pattern, Magnitude[] sizes, int rounds)
    {
        (int[] rows, int[] columns) = (pattern.Margins.Rows, pattern.Margins.Columns);
        Magnitude[] scales = new Magnitude[pattern.Lines];
        Array.Fill(scales, new(1));
        for (int round = 0; round < rounds; round++)
        {
            for (int line = 0; line < pattern.Lines; line++)
            {
                Magnitude sum = default;
                foreach ((int other, int entry) in pattern.Neighbours[line])
                {
                    sum += sizes[entry] * scales[other];
                }

                scales[line] = sum.IsZero ? scales[line] : new Magnitude(pattern.Counts[line]) / sum;
            }
        }

        // Relative to the first, so that columns that are balanced already stay as they are.
        return
        [
            .. Enumerable
                .Range(rows.Length, columns.Length)
                .Select(line => (long)Math.Round((scales[line] / scales[rows.Length]).ApproximateLog2)),
        ];
    }
}
