namespace Bosonic.Verify.Tests;

/// <summary>Reading and judging in hardware floating point, against fractions.</summary>
public class PlainClaimTests
{
    private static readonly Rational s_error = Rational.FromDouble(PlainNumber.Error);

    [Seeded(60)]
    public void TextThatIsPlainMeansWhatItDoesAsFractions(Seed seed)
    {
        Random random = seed.Start();
        int plain = 0;
        for (int trial = 0; trial < 200; trial++)
        {
            string text = random.Pick("a", "a", "(a)", "a+bj", "(a-bj)", "a + bi", "a -bj", "aj", "a b");
            text = string.Concat(text.Select(mark => mark is 'a' or 'b' ? Decimal(random) : $"{mark}"));
            text = random.Next(5) > 0 ? text : text.Insert(random.Next(text.Length + 1), $"{random.Pick([.. ".eE+-j(), 0"])}");
            if (PlainNumber.TryParse(text.AsSpan(), out PlainNumber first, out PlainNumber second))
            {
                plain++;
                (ClaimedNumber re, ClaimedNumber im) = ClaimedNumber.ParseComplex(text);
                AssertSame(re, first);
                AssertSame(im, second);
                int digits = new ClaimedValues((re, im), null, text).Digits;
                Assert.Equal(digits, PlainValues.Of((first, second), null)?.Digits ?? digits);
            }
        }

        Assert.InRange(plain, 20, 199);
    }

    // 2^53 + 1 is half way between two doubles, and the others are a hair to either side.
    [Theory]
    [InlineData("9007199254740993", null)]
    [InlineData("9007199254740993.00000000000001", null)]
    [InlineData("9007199254740993.001", 9007199254740994.0)]
    [InlineData("9007199254740992.999", 9007199254740992.0)]
    public void ATieBetweenDoublesIsLeftToFractions(string text, double? nearest)
    {
        Assert.True(PlainNumber.TryParse(text.AsSpan(), out PlainNumber number));
        Assert.Equal(nearest, number.AsDouble()?.High);
    }

    [Seeded(50)]
    public void APlainVerdictIsTheOneFromFractions(Seed seed)
    {
        Random random = seed.Start();
        Rational Tolerance() => random.Pick(0, 1, 1, 3) * ((Rational)10).Pow(-random.Next(22));
        CertifyOptions options = new()
        {
            AbsoluteTolerance = Tolerance(),
            RelativeTolerance = Tolerance(),
            AsPrinted = random.Next(3) == 0,
        };
        Network network = random.Pick(Network.Haar(4, random.Next()), Network.Haar(4, random.Next()), Network.Fourier(4));
        int[] input = random.Occupations(4, 7);
        DistributionRow[] truths = [.. Distribution.OfBosons(network, input, new() { Digits = random.Next(8, 34) }).Rows()];
        string columns = random.Pick("re,im", "amplitude", "probability", "re,im,probability");
        ClaimFile claims = Claims.Parse(
            string.Join('\n', truths.Select(row => Line(row, columns, options, random)).Prepend($"output,{columns}")),
            4,
            new() { Input = input, AreDoubles = random.Next(3) == 0 }
        );
        (Judge judge, PlainJudge quick, int settled) = (new(options), new(options, new(options)), 0);
        bool isEvent = columns == "probability" && random.Next(2) == 0;
        foreach ((Claim claim, DistributionRow row) in claims.Zip(truths))
        {
            Truth truth = new(row.Amplitude, row.Probability, row.Status) { IsEvent = isEvent };
            Assert.Equal(claim.Values.Digits, claim.Digits);
            if (claim.Plain is { } plain && quick.Compare(plain, truth) is { } judgement)
            {
                settled++;
                Assert.Equal(judge.Compare(claim.Values, truth, 40) with { Miss = 0 }, judgement with { Miss = 0 });
            }
        }

        Assert.True(settled > 0);
    }

    [Fact]
    public void TheWorstRowsAreTheFirstOfThemAll()
    {
        Random random = new(1);
        (Network network, int[] input) = (Network.Haar(4, 1), [3, 2, 2, 0]);
        Certification result = Certifier.Certify(
            network,
            [
                .. from row in Distribution.OfBosons(network, input).Rows()
                let error = random.Pick(0, double.NaN, 1e-3, 1e-11, 1e-14)
                select Claim.OfAmplitude(input, row.Output, row.Amplitude.ToComplex() + error),
            ]
        );
        CertifiedClaim[] all =
        [
            .. result.Rows.OrderBy(row => row.Verdict != Verdict.Fail).ThenByDescending(row => row.Judgement.Miss),
        ];
        Assert.All([1, 10, 50, 500], count => Assert.Equal(all.Take(count), result.Worst(count)));
    }

    [Seeded(300)]
    public void PackedCountsAreTheCounts(Seed seed)
    {
        Random random = seed.Start();
        int modes = random.Pick(1, 3, 16, 60, 64, 120, 127, 128);
        int[] a = random.Occupations(modes, random.Pick(0, 2, 8, Math.Abs(127 - modes), 128 - modes, 1000)),
            b = random.Pick(a, random.Occupations(modes, a.Sum()), random.Occupations(modes, 5), [.. a, 0]);
        IReadOnlyList<int> packed = PackedCounts.Of(a);
        Assert.Equal(modes + a.Sum() < 128, packed is PackedCounts);
        Assert.Equal(a, packed);
        Assert.Equal((modes, a.Sum(), a[^1]), (packed.Count, Occupations.Total(packed), packed[modes - 1]));
        Assert.Equal(CountsComparer.Instance.GetHashCode(a), CountsComparer.Instance.GetHashCode(packed));
        Assert.All([b, PackedCounts.Of(b)], other =>
            Assert.Equal(Math.Sign(a.AsSpan().SequenceCompareTo(b)), Math.Sign(CountsComparer.Instance.Compare(packed, other)))
        );
    }

    // Remarks that span lines fall across the blocks in which a long file is decoded.
    [Theory]
    [InlineData("\n", "\"one\nmore\"")]
    [InlineData("\r\n", "\"say \"\"\r\n\"\"\"")]
    [InlineData("\r\r\n", "5\" wide")]
    public void ALongFileReadsAsAShortOneDoes(string end, string remark)
    {
        using TemporaryFolder folder = new();
        Random random = new(1);
        IEnumerable<string> lines = Enumerable
            .Range(0, 6000)
            .Select(row => $"\"(1, 1)\",\"({row % 3} 0)\",0.{row},{new string('x', random.Next(400))},{random.Pick("", remark)}");
        string text = string.Join(end, lines.Prepend("input,output,probability,name,remark"));
        string path = folder.Write("long.csv", text);
        using (FileStream stream = File.OpenRead(path))
        {
            Assert.InRange(AsciiText.Of(stream).Blocks.Count(), 2, 100);
        }

        (ClaimFile whole, ClaimFile inBlocks) = (Claims.Parse(text), ClaimFiles.Load(path, Network.Fourier(2), new()));
        Assert.Equal(6000, inBlocks.Count);
        Assert.Equal(whole.Spelled(), inBlocks.Spelled());
        Assert.Equal(whole.Select(claim => claim.Line), inBlocks.Select(claim => claim.Line));
    }

    private static void AssertSame(ClaimedNumber exact, PlainNumber plain)
    {
        Rational value = exact.Value.Value;
        Assert.Equal(0, exact.Exponent);
        Assert.True((Rational.FromDouble(plain.High) + Rational.FromDouble(plain.Low) - value).Abs() <= s_error * value.Abs());
        Assert.Equal(exact.HalfUnit.ToDouble(), plain.HalfUnit);
        Assert.Equal(value.ToDouble(), plain.AsDouble()?.High ?? value.ToDouble());
    }

    private static string Decimal(Random random)
    {
        string Digits(int most) =>
            string.Concat(random.GetItems(random.Pick("0123456789", "09", "05", "0").AsSpan(), random.Next(most)));
        string mantissa = Digits(random.Pick(3, 20)) + random.Pick("", ".", ".", ".") + Digits(25);
        return random.Pick("", "", "-", "+") + mantissa + random.Pick("", "", $"e{random.Next(-120, 100)}", "E+07");
    }

    // The truth, moved by a power of ten or by about its tolerance, and cut to some length.
    private static string Line(DistributionRow row, string columns, CertifyOptions options, Random random)
    {
        Rational size = row.Amplitude.DistanceTo(0, 0, 200).Lower,
            edge = 1 + (random.Pick(-1, 0, 1) * ((Rational)10).Pow(-random.Next(18))),
            move = random.Pick(
                0,
                size * edge * ((Rational)10).Pow(-random.Next(20)),
                (options.AbsoluteTolerance + (options.RelativeTolerance * size)) * edge
            );
        int digits = random.Next(1, 31);
        string Text(Rational value) => ((Scalar)value).Enclose(digits + 5).ToDecimal(digits).Real;
        (string re, string im) = (Text(row.Amplitude.Real + move), Text(row.Amplitude.Imaginary));
        string cells = columns
            .Replace("probability", Text((size + move).Pow(2)), StringComparison.Ordinal)
            .Replace("amplitude", $"({re}{(im[0] == '-' ? "" : "+")}{im}j)", StringComparison.Ordinal)
            .Replace("re,im", $"{re},{im}", StringComparison.Ordinal);
        return $"\"{Occupations.Format(row.Output)}\",{cells}";
    }
}
