using System.Runtime.Intrinsics;

namespace Bosonic.Exact.Tests;

/// <summary>One suite of laws, which every ring must pass.</summary>
public class RingLawTests
{
    [Seeded]
    public void Rationals(Seed seed) =>
        Check(seed.Start(), new RationalRing(), random => Support.RandomRational(random), (a, b) => a == b, 2);

    [Seeded(60)]
    public void Cyclotomics(Seed seed)
    {
        Random random = seed.Start();
        string[] field = random.Pick(Support.Fields[..^1]);
        Cyclotomic Entry() => Scalar.Parse(random.Pick(field)).Exact;
        Check(
            random,
            new CyclotomicRing(),
            _ => Entry() + (Entry() * Entry()),
            (a, b) => CyclotomicBasis.Reduce(a - b).Terms.Count == 0,
            12
        );
    }

    [Seeded]
    public void Balls(Seed seed)
    {
        const int Precision = 200;
        Ball Sample(Random random) =>
            Ball.FromRational(Support.RandomRational(random, 8), Precision)
                .Add(Ball.FromRational(Support.RandomRational(random, 8), Precision).TimesI, Precision);

        // Equal balls overlap, and are narrow: otherwise an unbounded ball would pass every law.
        Check(
            seed.Start(),
            new BallRing(Precision),
            Sample,
            (a, b) => a.Subtract(b, Precision) is { ExcludesZero: false } gap && gap.Radius < Magnitude.PowerOfTwo(-150),
            12
        );
    }

    [Seeded]
    public void Residues(Seed seed)
    {
        CheckResidues<Vector512<double>, Lanes512>(seed.Start(), 8);
        CheckResidues<Vector256<double>, Lanes256>(seed.Start(), 4);
        CheckResidues<Vector128<double>, Lanes128>(seed.Start(), 2);
        CheckResidues<double, PortableLane>(seed.Start(), 1);
    }

    [Seeded(300)]
    public void LanesAreExactAtTheEdgeOfTheirRange(Seed seed)
    {
        Random random = seed.Start();
        long prime = Primes(1)[0];
        long Extreme(long limit) => random.Pick(1, -1) * (limit - random.NextInt64(random.Pick(2, 1 << 20, limit)));
        (long a, long b) = (Extreme(3 * prime / 2), Extreme(3 * prime / 4));
        double[] products =
        [
            Lanes512.MultiplyReduce(
                Vector512.Create<double>(a),
                Vector512.Create<double>(b),
                Vector512.Create<double>(prime),
                Vector512.Create(1.0 / prime)
            )[7],
            Lanes256.MultiplyReduce(
                Vector256.Create<double>(a),
                Vector256.Create<double>(b),
                Vector256.Create<double>(prime),
                Vector256.Create(1.0 / prime)
            )[3],
            Lanes128.MultiplyReduce(
                Vector128.Create<double>(a),
                Vector128.Create<double>(b),
                Vector128.Create<double>(prime),
                Vector128.Create(1.0 / prime)
            )[1],
            PortableLane.MultiplyReduce(a, b, prime, 1.0 / prime),
        ];
        Assert.All(products, product =>
        {
            Assert.Equal(0, (((BigInteger)a * b) - (long)product) % prime);
            Assert.InRange(product, -0.75 * prime, 0.75 * prime);
        });
    }

    private static long[] Primes(int count)
    {
        PrimeSupply supply = PrimeSupply.For(
            NumberField.Containing(
                new[,]
                {
                    { Cyclotomic.One },
                }
            ),
            12
        );
        return [.. Enumerable.Range(0, count).Select(index => supply[index].Prime)];
    }

    private static void CheckResidues<TVector, TLanes>(Random random, int width)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        long[] primes = Primes(width);
        ResidueRing<TVector, TLanes> ring = new(primes);
        Check(
            random,
            ring,
            _ => ring.FromResidues(Array.ConvertAll(primes, random.NextInt64)),
            (a, b) => ring.ToResidues(a).SequenceEqual(ring.ToResidues(b)),
            12
        );
        Assert.All(ring.ToResidues(ring.Multiply(ring.Invert(ring.FromInteger(0)), ring.FromInteger(0))), lane =>
            Assert.Equal(Residue.Undefined, lane)
        );
    }

    private static void Check<T, TRing>(Random random, TRing ring, Func<Random, T> sample, Func<T, T, bool> equal, int rootOrder)
        where TRing : struct, IRing<T>
    {
        (T a, T b, T c, T zero, T one) = (
            sample(random),
            sample(random),
            sample(random),
            ring.FromInteger(0),
            ring.FromInteger(1)
        );
        Assert.False(equal(zero, one));
        Assert.True(equal(ring.Add(a, b), ring.Add(b, a)) && equal(ring.Multiply(a, b), ring.Multiply(b, a)), "commutativity");
        Assert.True(equal(ring.Add(ring.Add(a, b), c), ring.Add(a, ring.Add(b, c))), "associativity of sums");
        Assert.True(
            equal(ring.Multiply(ring.Multiply(a, b), c), ring.Multiply(a, ring.Multiply(b, c))),
            "associativity of products"
        );
        Assert.True(
            equal(ring.Multiply(a, ring.AddLoosely(b, c)), ring.Add(ring.Multiply(a, b), ring.Multiply(a, c))),
            "distributivity"
        );
        Assert.True(equal(ring.Add(a, zero), a) && equal(ring.Multiply(a, one), a), "identities");
        Assert.True(
            equal(ring.Add(ring.Subtract(a, b), b), a) && equal(ring.Settle(ring.SubtractLoosely(a, a)), zero),
            "subtraction"
        );
        Assert.True(equal(a, zero) || equal(ring.Multiply(a, ring.Invert(a)), one), "inversion");
        Assert.True(
            equal(ring.Settle(Enumerable.Repeat(a, 20).Aggregate(ring.AddLoosely)), ring.Multiply(a, ring.FromInteger(20))),
            "loose sums"
        );
        T root = ring.RootOfUnity(rootOrder);
        Assert.Equal([rootOrder], Enumerable.Range(1, rootOrder).Where(power => equal(Ring.Pow(ring, root, power), one)));
    }
}
