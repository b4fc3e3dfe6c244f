using System.Security.Cryptography;

namespace Bosonic.Exact.Tests;

/// <summary>What stands in for the system's libraries agrees with them.</summary>
public class PortabilityTests
{
    [Fact]
    public void Sha256IsRightAtEveryLengthHoweverItIsCut()
    {
        Random random = new(1);
        foreach (int length in Enumerable.Range(0, 200).Append(100_003))
        {
            byte[] bytes = new byte[length];
            random.NextBytes(bytes);
            using MemoryStream copy = new();
            using Sha256 hash = new(copy);
            Array.ForEach([.. bytes.Chunk(random.Next(1, 150))], piece => hash.Write(piece));
            string expected = Convert.ToHexStringLower(SHA256.HashData(bytes));
            Assert.Equal((expected, expected), (hash.Finish(), Sha256.Of(bytes)));
            Assert.Equal(bytes, copy.ToArray());
        }
    }

    [Seeded(500)]
    public void TheFunctionsAreCloseToThoseOfTheSystem(Seed seed)
    {
        Random random = seed.Start();
        double Signed() => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-3, 8));
        (double x, double y, double z) = (Math.ScaleB(1 + random.NextDouble(), random.Next(-1070, 1020)), Signed(), Signed());
        BigInteger whole = BigInteger.Pow(random.Next(2, 1000), random.Next(1, 400));
        static void Close(double expected, double actual, double units) =>
            Assert.Equal(expected, actual, Math.Abs(expected) * Math.ScaleB(units, -53));
        Close(Math.Log(x), PortableMath.Log(x), 16);
        Close(Math.Log2(x), PortableMath.Log2(x), 16);
        Close(Math.Log10(x), PortableMath.Log10(x), 16);
        Close(BigInteger.Log10(whole), PortableMath.BigLog10(whole), 16);
        Close(Math.Exp(10 * y), PortableMath.Exp(10 * y), 8);
        Close(Math.Atan2(y, z), PortableMath.Atan2(y, z), 16);
        Close(Math.Cbrt(Math.Abs(y)), PortableMath.Cbrt(Math.Abs(y)), 32);
        Close(Math.Pow(y, Math.Round(z / 8)), PortableMath.Pow(y, Math.Round(z / 8)), 32);
        Close(Math.Pow(Math.Abs(y), 1.585), PortableMath.Pow(Math.Abs(y), 1.585), 128);
    }

    [Fact]
    public void WholeValuesAndLimitsAreExact()
    {
        Assert.All(Enumerable.Range(0, 23), n =>
            Assert.Equal<double>(
                [-40 * n, n, -n, n, 37 * n, 1L << n],
                [
                    PortableMath.Log2(Math.ScaleB(1, -40 * n)),
                    PortableMath.BigLog10(BigInteger.Pow(10, n)),
                    PortableMath.Log10(1 / (double)BigInteger.Pow(10, n)),
                    PortableMath.BigLog2(BigInteger.One << n),
                    PortableMath.Cbrt(50653.0 * n * n * n),
                    PortableMath.Pow(2, n),
                ]
            )
        );
        double[] limits = [0, -1, double.PositiveInfinity, double.NegativeInfinity, double.NaN];
        Assert.Equal(limits.Select(x => Math.Log(x)), limits.Select(PortableMath.Log));
        Assert.Equal(limits.Select(x => Math.Exp(1e4 * x)), limits.Select(x => PortableMath.Exp(1e4 * x)));
        Assert.Equal((Math.PI, 0.0), (PortableMath.Atan2(0, -1), PortableMath.Atan2(0, 0)));
        Assert.Equal(126_410_606_437_752, Counting.Binomial(50, 25));
    }
}
