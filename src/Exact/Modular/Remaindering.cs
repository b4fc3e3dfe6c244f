using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Bosonic.Exact;

/// <summary>
/// Chinese remaindering: with P the product of some distinct primes, x ≡ Σ (r_p / (P/p) mod p) · P/p. The sum is taken over a
/// balanced tree, and threads share every stage of it.
/// </summary>
internal static class Remaindering
{
    // With fewer primes it takes under a millisecond.
    private const int PrimesWorthSharing = 256;

    // The subtrees that are summed whole. Above them each product of long integers is a task.
    private const int Subtrees = 16;

    private const int Block = (int)LaneWidth.Bits512;

    /// <summary>The integers of least magnitude with these residues, which come in one array for each prime.</summary>
    public static BigInteger[] Combine(long[] primes, IReadOnlyList<long[]> residues, Workers workers)
    {
        bool shared = primes.Length >= PrimesWorthSharing;
        workers = workers with { Progress = null, Threads = shared ? workers.Threads : 1 };
        long[] inverses = new long[primes.Length];
        int blocks = (primes.Length + Block - 1) / Block;
        workers.Run(blocks, blocks, (block, _) => InvertCofactors(primes, block * Block, inverses, workers.Width));
        Part Sum(int first, int end)
        {
            if (end - first == 1)
            {
                (long prime, long inverse) = (primes[first], inverses[first]);
                return new(prime, Array.ConvertAll(residues[first], r => (BigInteger)WordMath.Multiply(r, inverse, prime)));
            }

            (Part left, Part right) = (Sum(first, (first + end) / 2), Sum((first + end) / 2, end));
            BigInteger[] products = new BigInteger[left.Products];
            for (int number = 0; number < products.Length; number++)
            {
                products[number] = left.Product(right, number);
            }

            return Part.Of(products);
        }

        int count = shared ? Subtrees : 1;
        Part[] parts = workers.Map(count, count, (index, _) =>
        {
            (long first, long end) = new Slice(index, count).Of(primes.Length);
            return Sum((int)first, (int)end);
        });
        while (parts.Length > 1)
        {
            int each = parts[0].Products,
                tasks = parts.Length / 2 * each;
            BigInteger[] products = workers.Map(tasks, tasks, (task, _) =>
                parts[2 * (task / each)].Product(parts[(2 * (task / each)) + 1], task % each)
            );
            parts = [.. products.Chunk(each).Select(Part.Of)];
        }

        BigInteger modulus = parts[0].Modulus;
        return [.. parts[0].Sums.Select(sum => sum % modulus).Select(value => value << 1 > modulus ? value - modulus : value)];
    }

    // Multiplying all the other primes together modulo each is quadratic. But in vector lanes it is far quicker than the long
    // divisions of a tree, for any number of primes at which a sum could have been taken.
    private static void InvertCofactors(long[] primes, int first, long[] inverses, LaneWidth width)
    {
        int end = Math.Min(first + Block, primes.Length);
        for (int start = first; start < end; start += (int)width)
        {
            long[] moduli = new long[(int)width];
            Array.Fill(moduli, primes[start]);
            primes.AsSpan(start..Math.Min(end, start + moduli.Length)).CopyTo(moduli);
            long[]? outside =
                primes.Length <= Block ? null
                : width == LaneWidth.Bits512 ? Outside<Vector512<double>, Lanes512>(moduli, primes, first, end)
                : width == LaneWidth.Bits256 ? Outside<Vector256<double>, Lanes256>(moduli, primes, first, end)
                : width == LaneWidth.Bits128 ? Outside<Vector128<double>, Lanes128>(moduli, primes, first, end)
                : Outside<double, PortableLane>(moduli, primes, first, end);
            for (int own = start; own < Math.Min(end, start + moduli.Length); own++)
            {
                long cofactor = outside?[own - start] ?? 1;
                for (int other = first; other < end; other++)
                {
                    cofactor = other == own ? cofactor : WordMath.Multiply(cofactor, primes[other] % primes[own], primes[own]);
                }

                inverses[own] = WordMath.Invert(cofactor, primes[own]);
            }
        }
    }

    // The product of the primes outside a range, modulo each lane's. Two chains, so that one runs while the other waits.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long[] Outside<TVector, TLanes>(long[] moduli, long[] primes, int first, int end)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        ResidueRing<TVector, TLanes> ring = new(moduli);
        TVector product = ring.FromInteger(1),
            waiting = product;
        for (int index = first == 0 ? end : 0; index < primes.Length; index = index + 1 == first ? end : index + 1)
        {
            TVector next = ring.Multiply(product, ring.FromInteger(primes[index]));
            product = waiting;
            waiting = next;
        }

        return ring.ToResidues(ring.Multiply(product, waiting));
    }

    // Some neighbouring primes: their product, and each number's sum over them.
    private sealed record Part(BigInteger Modulus, BigInteger[] Sums)
    {
        /// <summary>How many products join it to a neighbour.</summary>
        public int Products => 1 + (2 * Sums.Length);

        public static Part Of(BigInteger[] products)
        {
            BigInteger[] sums = new BigInteger[products.Length / 2];
            for (int index = 0; index < sums.Length; index++)
            {
                sums[index] = products[(2 * index) + 1] + products[(2 * index) + 2];
            }

            return new(products[0], sums);
        }

        public BigInteger Product(Part other, int number) =>
            number == 0 ? Modulus * other.Modulus
            : number % 2 == 1 ? Sums[number / 2] * other.Modulus
            : other.Sums[(number / 2) - 1] * Modulus;
    }
}
