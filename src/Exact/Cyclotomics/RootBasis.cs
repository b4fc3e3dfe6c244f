namespace Bosonic.Exact;

/// <summary>
/// An integral basis of Z[ζ], ζ = exp(2πi/n): the product of the power bases of its prime-power parts. A turn j/n is
/// a sum of one part a/pᵏ for each prime p, and ζʲ is in the basis when every part is below (p − 1)/p.
/// </summary>
internal sealed class RootBasis
{
    /// <summary>The highest degree of a field in which we work exactly.</summary>
    public const int MaxDegree = 1024;

    private readonly (int Prime, int Power, int Projector)[] _parts;

    public RootBasis(int order)
    {
        Order = order;
        Primes = Integers.PrimeFactors(order);
        _parts = Array.ConvertAll(Primes, prime =>
        {
            int power = prime;
            while (order / power % prime == 0)
            {
                power *= prime;
            }

            return (prime, power, (int)WordMath.Invert(order / power % power, power));
        });
    }

    public int Order { get; }

    public int[] Primes { get; }

    /// <summary>Euler's φ(order), or null if it is above <see cref="MaxDegree"/>.</summary>
    public static int? Degree(BigInteger order)
    {
        // φ(n) ≥ √(n/2), so larger orders need no factoring.
        if (order > 2 * MaxDegree * MaxDegree)
        {
            return null;
        }

        int degree = (int)order;
        foreach (int prime in Integers.PrimeFactors(degree))
        {
            degree -= degree / prime;
        }

        return degree <= MaxDegree ? degree : null;
    }

    /// <summary>Writes ζ^exponent as Sign times a sum of basis elements, since the p-th roots of unity sum to zero.</summary>
    public (int Sign, List<int> Exponents) Expand(int exponent)
    {
        int sign = 1;
        List<int> exponents = [exponent];
        foreach ((int prime, int power, int projector) in _parts)
        {
            if ((long)exponent * projector % power < power - (power / prime))
            {
                continue;
            }

            List<int> expanded = [];
            foreach (int old in exponents)
            {
                for (int step = 1; step < prime; step++)
                {
                    expanded.Add((old + (step * (Order / prime))) % Order);
                }
            }

            (sign, exponents) = (-sign, expanded);
        }

        return (sign, exponents);
    }
}
