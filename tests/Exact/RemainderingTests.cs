namespace Bosonic.Exact.Tests;

public class RemainderingTests
{
    // Few primes, a partly filled vector of them, and enough to be shared; near the largest and near the least.
    [Seeded(40)]
    public void IntegersOfEitherSignComeBackFromTheirResidues(Seed seed)
    {
        Random random = seed.Start();
        int count = random.Pick(1, random.Next(2, 20), random.Next(250, 300));
        long[] Below(long start) =>
            [.. Enumerable.Range(1, 100_000).Select(gap => start - gap).Where(WordMath.IsPrime).Take(count)];
        long[] primes = [.. Below(1L << Residue.PrimeBits), .. Below(1L << 41)];
        random.Shuffle(primes);
        primes = primes[..count];
        BigInteger half = Integers.Product(Array.ConvertAll(primes, prime => (BigInteger)prime)) / 2;
        BigInteger[] values = [half, -half, 0, half / random.Next(1, 1000), -half / random.NextInt64(1, long.MaxValue)];
        long[][] residues = Array.ConvertAll(primes, p => Array.ConvertAll(values, value => (long)Integers.Modulo(value, p)));
        Workers workers = new(random.Next(1, 3), null, default) { Width = random.Pick(Enum.GetValues<LaneWidth>()) };
        Assert.Equal(values, Remaindering.Combine(primes, residues, workers));
    }
}
