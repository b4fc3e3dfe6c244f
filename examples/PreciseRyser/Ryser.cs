using ExtendedNumerics;
using Pair = (ExtendedNumerics.BigDecimal Real, ExtendedNumerics.BigDecimal Imaginary);

namespace PreciseRyser;

/// <summary>
/// Ryser's sum with so many working digits; rows of the matrix are inputs. Of BigDecimal it uses only the exact +, − and ×.
/// </summary>
public sealed class Ryser(int digits)
{
    /// <summary>The sum over 0 ≤ k ≤ m of (−1)^|m − k| Π C(m_l, k_l) Π (Σ U_jl k_l)^n_j, over √(Π n! Π m!).</summary>
    public Pair Amplitude(Pair[,] matrix, int[] input, int[] output)
    {
        Pair sum = (0, 0);
        int[] kept = new int[output.Length];
        do
        {
            BigInteger weight = output.Zip(kept, Binomial).Aggregate(BigInteger.One, BigInteger.Multiply);
            Pair term = ((output.Sum() - kept.Sum()) % 2 == 0 ? weight : -weight, 0);
            foreach ((int row, int count) in input.Index())
            {
                Pair factor = kept.Select((copies, column) => Multiply(matrix[row, column], (copies, 0))).Aggregate(Add);
                term = Enumerable.Repeat(factor, count).Aggregate(term, Multiply);
            }

            sum = Add(sum, term);
        } while (Advance(kept, output));

        return Multiply(sum, (InverseRoot(input.Concat(output).Select(Factorial).Aggregate(BigInteger.Multiply)), 0));
    }

    private static bool Advance(int[] kept, int[] most)
    {
        int mode = 0;
        for (; mode < kept.Length && ++kept[mode] > most[mode]; mode++)
        {
            kept[mode] = 0;
        }

        return mode < kept.Length;
    }

    private static BigInteger Factorial(int n) => Enumerable.Range(1, n).Aggregate(BigInteger.One, (product, k) => product * k);

    private static BigInteger Binomial(int n, int k) => Factorial(n) / (Factorial(k) * Factorial(n - k));

    private static int Length(BigInteger value) => value.IsZero ? 0 : 1 + (int)BigInteger.Log10(BigInteger.Abs(value));

    // Newton's iteration on integers, from above.
    private BigDecimal InverseRoot(BigInteger value)
    {
        int places = digits + Length(value);
        BigInteger square = BigInteger.Pow(10, 2 * places) / value,
            root = BigInteger.One << (int)((square.GetBitLength() / 2) + 1);
        while (root * root > square)
        {
            root = (root + (square / root)) / 2;
        }

        return new(root, -places);
    }

    private Pair Add(Pair a, Pair b) => (Cut(a.Real + b.Real), Cut(a.Imaginary + b.Imaginary));

    private Pair Multiply(Pair a, Pair b) =>
        (Cut((a.Real * b.Real) - (a.Imaginary * b.Imaginary)), Cut((a.Real * b.Imaginary) + (a.Imaginary * b.Real)));

    private BigDecimal Cut(BigDecimal value)
    {
        int excess = Math.Max(0, Length(value.Mantissa) - digits);
        return new(value.Mantissa / BigInteger.Pow(10, excess), value.Exponent + excess);
    }
}
