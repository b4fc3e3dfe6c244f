namespace Bosonic.Exact;

/// <summary>
/// The ring Z[ζ] ⊗ Z[√r : r in a group of squarefree numbers] that holds some entries, ζ of even order. It is formal:
/// an embedding sends ζ to any primitive root and each generating square root to either sign, whether or not those
/// choices are independent as complex numbers. Embedding number e has the signs e / φ and the root number e % φ.
/// </summary>
internal sealed class NumberField
{
    private NumberField(int order, List<BigInteger> radicands)
    {
        Basis = new(order);
        Radicands = [.. radicands];
        Units = [.. Enumerable.Range(1, order).Where(unit => Integers.Gcd(unit, order).IsOne)];
        BasisExponents =
        [
            .. Enumerable.Range(0, order).Where(exponent => Basis.Expand(exponent) is (1, [int same]) && same == exponent),
        ];
    }

    public RootBasis Basis { get; }

    public int Order => Basis.Order;

    /// <summary>The exponents coprime to the order.</summary>
    public int[] Units { get; }

    public int[] BasisExponents { get; }

    /// <summary>Indexed by sets of generators: each is the squarefree part of the product of its generators.</summary>
    public BigInteger[] Radicands { get; }

    public int Degree => Units.Length * Radicands.Length;

    public IEnumerable<BigInteger> Generators =>
        Enumerable.Range(0, BitOperations.Log2((uint)Radicands.Length)).Select(bit => Radicands[1 << bit]);

    /// <summary>The least such ring, or null if its degree is above <see cref="RootBasis.MaxDegree"/>.</summary>
    public static NumberField? Containing(Cyclotomic[,] entries)
    {
        BigInteger order = 2;
        List<BigInteger> radicands = [1];
        foreach (Cyclotomic entry in entries)
        {
            order = (order % entry.Order).IsZero ? order : Integers.Lcm(order, entry.Order);
            foreach (Monomial term in entry.Terms)
            {
                if (radicands.Count <= RootBasis.MaxDegree && !radicands.Contains(term.Radicand))
                {
                    radicands.AddRange(
                        radicands.ConvertAll(old => (new Monomial(1, old, 0) * new Monomial(1, term.Radicand, 0)).Radicand)
                    );
                }
            }
        }

        return RootBasis.Degree(order) * radicands.Count <= RootBasis.MaxDegree ? new((int)order, radicands) : null;
    }

    /// <summary>The exponent of ζ that ζ^exponent is sent to.</summary>
    public int RootImage(int embedding, int exponent) => (int)((long)Units[embedding % Units.Length] * exponent % Order);

    /// <summary>Whether the square root with this index changes sign.</summary>
    public bool FlipsSign(int embedding, int radical) =>
        BitOperations.PopCount((uint)(embedding / Units.Length & radical)) % 2 == 1;

    /// <summary>Coordinates run over the roots of the basis for each square root in turn.</summary>
    public Monomial BasisElement(int index) =>
        new(1, Radicands[index / Units.Length], new(BasisExponents[index % Units.Length], Order));

    public Cyclotomic FromCoordinates(BigInteger[] coordinates)
    {
        List<Monomial> terms = [];
        for (int index = 0; index < coordinates.Length; index++)
        {
            terms.Add(BasisElement(index) with { Coefficient = coordinates[index] });
        }

        return new(terms);
    }

    /// <summary>The coordinates of a sum of integer terms of this ring.</summary>
    public BigInteger[] ToCoordinates(Cyclotomic value)
    {
        BigInteger[] coordinates = new BigInteger[Degree];
        foreach (Monomial term in value.Terms)
        {
            (int sign, List<int> exponents) = Basis.Expand((int)(term.Turn * Order).Numerator);
            foreach (int exponent in exponents)
            {
                coordinates[(Array.IndexOf(Radicands, term.Radicand) * Units.Length) + Array.IndexOf(BasisExponents, exponent)] +=
                    sign * term.Coefficient.Numerator;
            }
        }

        return coordinates;
    }
}
