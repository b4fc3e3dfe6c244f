namespace Bosonic.Exact;

/// <summary>
/// Every coefficient of P = Π λ_k^(n_k), λ = Uz, in the order of <see cref="Compositions"/>. Every n_k is positive.
/// </summary>
internal sealed class Expansion<T>(IExpansionRing<T> ring, T[,] matrix, int[] counts, Workers workers)
{
    private readonly Compositions _outputs = new(matrix.GetLength(1), counts.Sum());

    private int Modes => _outputs.Modes;

    /// <summary>Multiplies in one boson at a time. It always works, and is the cheaper way when N is small.</summary>
    public IEnumerable<T> ByMultiplying()
    {
        int[] rows = [.. counts.SelectMany((count, row) => Enumerable.Repeat(row, count))];
        T[] polynomial = [ring.One];
        for (int degree = 0; degree < rows.Length - 1; degree++)
        {
            polynomial = [.. Times(polynomial, degree, rows[degree])];
        }

        return Times(polynomial, rows.Length - 1, rows[^1]);
    }

    /// <summary>
    /// A fixed number of operations for each output, keeping only the last few values of the first mode's count.
    /// </summary>
    /// <remarks>
    /// With Q = Π λ_k, θ = z_j ∂/∂z_j and R = Σ n_k (θλ_k) Q/λ_k, we have Q·θP = R·P. Let z^a and z^b be the first
    /// monomials of Q and P. Then R_a = b_j Q_a, and the coefficient of z^(e+a) gives, with g = e + a − f before e,
    /// (b_j − e_j) Q_a c_e = Σ_{f≠a} (g_j Q_f − R_f) c_g. Some j has e_j ≠ b_j, so zeros in U are no obstacle.
    /// </remarks>
    /// <param name="pivots">For each row, the column of its first entry that is not zero.</param>
    /// <param name="leading">Q_a, the product of those entries, which must be a positive integer.</param>
    public IEnumerable<T> ByRecurrence(int[] pivots, BigInteger leading)
    {
        int[] a = new int[Modes],
            b = new int[Modes],
            g = new int[Modes];
        T first = ring.One;
        for (int row = 0; row < counts.Length; row++)
        {
            (a[pivots[row]], b[pivots[row]]) = (a[pivots[row]] + 1, b[pivots[row]] + counts[row]);
            first = ring.AddProduct(ring.Zero, first, Power(matrix[row, pivots[row]], counts[row]));
        }

        List<(int[] Shift, T Q, T[] R)> terms = RecurrenceTerms(a);
        int total = counts.Sum();
        T[]?[] layers = new T[]?[total + a[0] + 2];
        foreach (int[] e in Compositions.Of(Modes, total))
        {
            workers.Check();
            T[] layer = layers[e[0]] ??= new T[_outputs.Count(Modes - 1, total - e[0])];
            layers[e[0] + a[0] + 1] = null;
            int j = e.AsSpan().CommonPrefixLength(b);
            T sum = ring.Zero;
            for (int term = 0; term < terms.Count && j < Modes && e[j] < b[j]; term++)
            {
                (int[] shift, T q, T[] r) = terms[term];
                int signs = 0;
                for (int mode = 0; mode < Modes; mode++)
                {
                    signs |= g[mode] = e[mode] + shift[mode];
                }

                if (signs >= 0 && layers[g[0]]![_outputs.Rank(g.AsSpan(1))] is T earlier && !ring.IsZero(earlier))
                {
                    sum = ring.AddProduct(sum, ring.ScaleAndSubtract(g[j], q, r[j]), earlier);
                }
            }

            yield return layer[_outputs.Rank(e.AsSpan(1))] =
                j == Modes ? first
                : ring.IsZero(sum) ? ring.Zero
                : ring.Divide(sum, (b[j] - e[j]) * leading);
        }
    }

    // Q, and R for each j, by the product rule; less the first monomial and those that are absent.
    private List<(int[] Shift, T Q, T[] R)> RecurrenceTerms(int[] a)
    {
        T[] q = [ring.One];
        T[][] r = [.. Enumerable.Repeat<T[]>([ring.Zero], Modes)];
        for (int row = 0; row < counts.Length; row++)
        {
            for (int j = 0; j < Modes; j++)
            {
                r[j] = [.. Times(r[j], row, row)];
                T weight = ring.ScaleAndSubtract(counts[row], matrix[row, j], ring.Zero);
                foreach ((int index, int[] f) in Compositions.Of(Modes, row).Index())
                {
                    f[j]++;
                    r[j][_outputs.Rank(f)] = ring.AddProduct(r[j][_outputs.Rank(f)], weight, q[index]);
                    f[j]--;
                }
            }

            q = [.. Times(q, row, row)];
        }

        return
        [
            .. Compositions
                .Of(Modes, counts.Length)
                .Select(
                    (f, index) =>
                        (Shift: a.Zip(f, (x, y) => x - y).ToArray(), Q: q[index], R: Array.ConvertAll(r, ofMode => ofMode[index]))
                )
                .Where(term =>
                    term.Shift.Any(step => step != 0) && !(ring.IsZero(term.Q) && Array.TrueForAll(term.R, ring.IsZero))
                ),
        ];
    }

    private IEnumerable<T> Times(T[] polynomial, int degree, int row)
    {
        foreach (int[] e in Compositions.Of(Modes, degree + 1))
        {
            workers.Check();
            T sum = ring.Zero;
            for (int mode = 0; mode < Modes; mode++)
            {
                if (e[mode]-- > 0)
                {
                    sum = ring.AddProduct(sum, matrix[row, mode], polynomial[_outputs.Rank(e)]);
                }

                e[mode]++;
            }

            yield return sum;
        }
    }

    private T Power(T value, int exponent)
    {
        T result = ring.One;
        for (int bit = BitOperations.Log2((uint)exponent); bit >= 0; bit--)
        {
            result = ring.AddProduct(ring.Zero, result, result);
            result = ((exponent >> bit) & 1) == 1 ? ring.AddProduct(ring.Zero, result, value) : result;
        }

        return result;
    }
}
