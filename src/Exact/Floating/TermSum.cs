using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Wide = Bosonic.Exact.DoubleDoubleLanes;

namespace Bosonic.Exact;

/// <summary>
/// A running sum of weighted terms Π λ_k^(n_k), and beside it the sum of their moduli, on which a rounding bound can rest.
/// </summary>
internal sealed class TermSum<T>(PowerPlan powers)
    where T : unmanaged, IComplexLanes<T>
{
    /// <summary>The most that underflow costs a term, if <see cref="StaysInRange"/> and (Σ ν_k|λ_k|²)^N ≤ 1.1.</summary>
    /// <remarks>
    /// Underflow matters only to a product below 2^−900. After a squaring the result is Π λ^e with e = 2⌊n/2^j⌋, which the
    /// means' inequality bounds by 1.1·exp(K), and each |λ_k| is at most 1.1/√ν_k. So all the other factors up to the next
    /// squaring come to at most 1.1·Π 3/√ν_k &lt; 2^301. What is below 2^−599 at one squaring is so at the next, and so that
    /// term and its true value both end below 2^−598.
    /// </remarks>
    public const double Underflow = 1e-178;

    private const int MaxFactorBits = 300;

    // Vectors that go through each product together. They are added in T, and their sums in double-double.
    private const int Batch = 8;

    private const int FlushEvery = 256;
    private const int Precision = 160;

    private readonly Aligned<T> _scratch = new((powers.Groups.Length + 1) * Batch);
    private Wide _sum;
    private Vector512<double> _moduli;
    private int _pending;

    /// <summary>The sum of the computed terms; unbounded if one overflowed.</summary>
    public Ball Total { get; private set; }

    /// <summary>An upper bound on the sum of their moduli.</summary>
    public Magnitude Moduli { get; private set; }

    /// <summary>Whether no product can overflow, or come back from underflow.</summary>
    public static bool StaysInRange(Margins margins)
    {
        double product = 1;
        foreach (int count in margins.Rows)
        {
            product *= 3 * Math.Sqrt((double)margins.Total / count);
        }

        return product <= Math.ScaleB(1, MaxFactorBits);
    }

    /// <summary>The sum of the relative errors on a term's way to <see cref="Total"/>, given its offsets and table.</summary>
    /// <remarks>
    /// A term is a product of N rounded values of λ, by N − 1 products however they are grouped. It has two weights, each
    /// converted and multiplied in, and a batch's sum. Then come the double-double sums up to a flush, and those of the lanes.
    /// </remarks>
    public static double Roundoff(long total) =>
        (((2.0 * total) + 4 + Batch) * T.Roundoff) + ((FlushEvery + TorusGrid.Lanes) * Wide.SumRoundoff);

    /// <summary>
    /// Adds some vectors of terms. In vector v, λ_k is offsets[k] + table[k·vectors + v], and the weight is the product of
    /// the two entries that follow the last row.
    /// </summary>
    public void Add(ReadOnlySpan<Wide> offsets, ReadOnlySpan<Wide> table, int vectors)
    {
        for (int first = 0; first < vectors; first += Batch)
        {
            AddBatch(offsets, table[first..], vectors, Math.Min(Batch, vectors - first));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBatch(ReadOnlySpan<Wide> offsets, ReadOnlySpan<Wide> table, int vectors, int count)
    {
        int[][] groups = powers.Groups;
        Span<T> scratch = _scratch.Span;
        int rows = offsets.Length - 1;
        for (int group = 0; group < groups.Length; group++)
        {
            Span<T> product = scratch.Slice(group * Batch, count);
            for (int member = 0; member < groups[group].Length; member++)
            {
                int row = groups[group][member];
                Wide offset = offsets[row];
                ReadOnlySpan<Wide> values = table.Slice(row * vectors, count);
                for (int term = 0; term < product.Length; term++)
                {
                    T value = T.SumOf(offset, values[term]);
                    product[term] = member == 0 ? value : T.Multiply(product[term], value);
                }
            }
        }

        Span<T> result = scratch.Slice(groups.Length * Batch, count);
        scratch.Slice(powers.Steps[0] * Batch, count).CopyTo(result);
        foreach (int step in powers.Steps.AsSpan(1))
        {
            ReadOnlySpan<T> factor = scratch.Slice(step * Batch, count);
            for (int term = 0; term < result.Length; term++)
            {
                result[term] = T.Multiply(result[term], factor[term]);
            }
        }

        ReadOnlySpan<Wide> weights = table.Slice(rows * vectors, count);
        T sum = default;
        Vector512<double> moduli = default;
        for (int term = 0; term < result.Length; term++)
        {
            T weighted = T.Multiply(result[term], T.From(weights[term]));
            sum = T.Add(sum, weighted);
            moduli += Vector512.Abs(weighted.RealLeading) + Vector512.Abs(weighted.ImaginaryLeading);
        }

        _moduli += moduli;
        _sum = Wide.Add(_sum, T.Multiply(sum, T.From(offsets[rows])).Widen());
        if (++_pending == FlushEvery)
        {
            Flush();
        }
    }

    /// <summary>Brings <see cref="Total"/> and <see cref="Moduli"/> up to date.</summary>
    public void Flush()
    {
        if (_pending == 0)
        {
            return;
        }

        Wide lanes = default;
        double moduli = 0;
        for (int lane = 0; lane < TorusGrid.Lanes; lane++)
        {
            lanes = Wide.Add(lanes, Wide.Broadcast(_sum.Lane(lane)));
            moduli += _moduli[lane];
        }

        // The moduli went through fewer than 2^10 roundings, and ignore the low parts.
        bool finite = moduli < 1e300;
        Total = finite ? Total.Add(lanes.Lane(0).ToBall(), Precision) : Ball.Unbounded;
        Moduli += finite ? new Magnitude(moduli * (1 + 1e-12)) : Magnitude.Infinite;
        (_sum, _moduli, _pending) = (default, default, 0);
    }
}
