using System.Runtime.CompilerServices;

namespace Bosonic.Exact;

/// <summary>
/// The moments of a <see cref="MomentSum"/> for one mode and identical bosons. Then u and v occur only as t = uv, so its product
/// is one of plain polynomials: the moment of order α is α! [t^α] Π_k Σ_i C(n_k, i) d_k^(n_k − i) (W_k t)^i / i!.
/// </summary>
internal static class OneModeMoments
{
    /// <summary>Each row gives n_k, d_k and W_k.</summary>
    public static T[] Of<T, TRing>(TRing ring, (int Count, T Diagonal, T Coupling)[] rows, WorkMeter meter)
        where TRing : struct, IRing<T>
    {
        T[] inverses = Ring.InverseFactorials<T, TRing>(ring, rows.Max(row => row.Count)),
            product = [ring.FromInteger(1)];
        foreach ((int count, T diagonal, T coupling) in rows)
        {
            (T[] kept, T[] coupled) = (Ring.Powers(ring, diagonal, count + 1), Ring.Powers(ring, coupling, count + 1));
            T orderings = Ring.Factorials<T, TRing>(ring, count);
            T Term(int i) =>
                ring.Multiply(
                    ring.Multiply(ring.Multiply(orderings, inverses[count - i]), ring.Multiply(inverses[i], inverses[i])),
                    ring.Multiply(kept[count - i], coupled[i])
                );
            product = Times(ring, product, [.. Enumerable.Range(0, count + 1).Select(Term)], meter);
        }

        T factorial = ring.FromInteger(1);
        for (int order = 1; order < product.Length; order++)
        {
            factorial = ring.Multiply(factorial, ring.FromInteger(order));
            product[order] = ring.Multiply(product[order], factorial);
        }

        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T[] Times<T, TRing>(TRing ring, T[] left, T[] right, WorkMeter meter)
        where TRing : struct, IRing<T>
    {
        T[] product = new T[left.Length + right.Length - 1];
        Array.Fill(product, ring.FromInteger(0));
        for (int shift = 0; shift < right.Length; shift++)
        {
            Span<T> target = product.AsSpan(shift, left.Length);
            for (int index = 0; index < target.Length; index++)
            {
                target[index] = ring.Add(target[index], ring.Multiply(left[index], right[shift]));
            }

            meter.Advance(left.Length);
        }

        return product;
    }
}
