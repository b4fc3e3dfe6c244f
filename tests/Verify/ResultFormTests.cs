using System.Text;

namespace Bosonic.Verify.Tests;

/// <summary>The same results, saved in each way that people save them.</summary>
public class ResultFormTests
{
    public static TheoryData<string> Probabilities =>
        [
            "{(2, 0): 0.5, (1, 1): 0.125, (0, 2): 0.375}",
            "Run 7\nprobs = {(2, 0): 0.5,\n (1, 1): 0.125,  # the dip\n (0, 2): 0.375}",
            "defaultdict(<class 'float'>, {'20': 0.5, '11': 0.125, '02': 0.375})",
            "OrderedDict([((2, 0), 0.5), ((1, 1), 0.125), ((0, 2), 0.375)])",
            "((2, 0), 0.5)\n((1, 1), 0.125)\n((0, 2), 0.375)",
            "{(np.int64(2), np.int64(0)): np.float64(0.5), (1, 1): Fraction(1, 8), (0, 2): Array(0.375, dtype=float32)}",
            "{'results': {|2,0>: mpf('0.5'), |1,1>: 0.125, |0,2>: 0.375}, 'physical_perf': 1}",
            "Dict{Vector{Int64}, Float64}([2, 0] => 0.5, [1, 1] => 0.125, [0, 2] => 0.375)",
            "{(1, 1): {(2, 0): 0.5, (1, 1): 0.125, (0, 2): 0.375}}",
            "{((1, 1), (2, 0)): 0.5, ((1, 1), (1, 1)): 0.125, ((1, 1), (0, 2)): 0.375}",
            """[[[2, 0], 0.5], [[1, 1], 0.125], [[0, 2], 0.375]]""",
            """{"input": [1, 1], "states": [[2, 0], [1, 1], [0, 2]], "probs": [0.5, 0.125, 0.375], "seed": 3}""",
            """[{"input": [1, 1], "probabilities": [0.5, 0.125, 0.375]}]""",
            """{"state":{"0":[2,0],"1":[1,1],"2":[0,2]},"probability":{"0":0.5,"1":0.125,"2":0.375}}""",
            """{"0":{"state":[2,0],"p":0.5},"1":{"state":[1,1],"p":0.125},"2":{"state":[0,2],"p":0.375}}""",
            """{"columns":["n0","n1","p"],"index":[0,1,2],"data":[[2,0,0.5],[1,1,0.125],[0,2,0.375]]}""",
            """{"schema":{"fields":[{"name":"p"}]},"data":[{"index":0,"p":0.5},{"index":1,"p":0.125},{"index":2,"p":0.375}]}""",
            """[{"0":[2,0],"1":0.5},{"0":[1,1],"1":0.125},{"0":[0,2],"1":0.375}]""",
            """{"(2, 0)":{"0":0.5},"(1, 1)":{"0":0.125},"(0, 2)":{"0":0.375}}""",
            "(2, 0) 0.5\n(1, 1) 0.125\n(0, 2) 0.375",
            "2,0: 0.5\n1,1: 0.125\n0,2: 0.375",
            "P(2, 0) = 0.5\nP(1, 1) = 0.125\nP(0, 2) = 0.375",
            "Output: [2 0], probability: 0.5\nOutput: [1 1], probability: 0.125\nOutput: [0 2], probability: 0.375",
            "|1,1> -> |2,0>: 0.5\n|1,1> -> |1,1>: 0.125\n|1,1> -> |0,2>: 0.375",
            "Input (1, 1):\n  (2, 0): 0.5\n  (1, 1): 0.125\n  (0, 2): 0.375",
            "|1,1>:\n|2,0>: 0.5\n|1,1>: 0.125\n|0,2>: 0.375",
            "+---+---+\n| state | probability |\n+---+---+\n| |2,0> | 1/2 |\n| |1,1> | 1/8 |\n| |0,2> | 3/8 |\n+---+---+",
            "    state  probability\n0  (2, 0)  0.5\n1  (1, 1)  0.125\n2  (0, 2)  0.375",
            "|2,0>    0.5\n|1,1>    0.125\n|0,2>    0.375\ndtype: float64",
            ",0,1\n0,\"(2, 0)\",0.5\n1,\"(1, 1)\",0.125\n2,\"(0, 2)\",0.375",
            ",,0\n2,0,0.5\n1,1,0.125\n0,2,0.375",
            "mode_2,mode_1,mine\n0,2,0.5\n1,1,0.125\n2,0,0.375",
            "in0,in1,out0,out1,p\n1,1,2,0,0.5\n1,1,1,1,0.125\n1,1,0,2,0.375",
            ",2,1,0\n,0,1,2\n0,0.5,0.125,0.375",
            ",\"|2,0>\",\"|1,1>\",\"|0,2>\"\n\"|1,1>\",0.5,0.125,0.375",
            ",\"|1,1>\"\n\"|2,0>\",0.5\n\"|1,1>\",0.125\n\"|0,2>\",0.375",
            ",\"(2, 0)\",\"(1, 1)\",\"(0, 2)\"\nprobability,0.5,0.125,0.375",
            ",20,11,02\n11,0.5,0.125,0.375",
            "# n0 n1 prob\n2.0e+00 0.0e+00 5e-1\n1.0e+00 1.0e+00 0.125\n0.0e+00 2.0e+00 0.375",
            "state;Wert\n2 0;0,5\n1 1;0,125\n0 2;0,375",
            "“2,0”,0.5\n“1,1”,0.125\n“0,2”,0.375",
            "0.5\n0.125\n0.375",
            "0\n0.5\n0.125\n0.375",
            ",0\n0,0.5\n1,0.125\n2,0.375",
            "0.5,0.125,0.375",
            "array([0.5  , 0.125,\n       0.375], dtype=float32)",
        ];

    public static TheoryData<string> Amplitudes =>
        [
            "{(2, 0): (0.5-0.25j), (1, 1): -0.5, (0, 2): 0.75j}",
            """{"2,0": [0.5, -0.25], "1,1": [-0.5, 0], "0,2": {"imag": 0.75, "real": 0}}""",
            """{"amplitudes": {"2,0": "0.5-0.25j", "1,1": -0.5, "0,2": "0.75j"}}""",
            """{"real": [0.5, -0.5, 0], "imag": [-0.25, 0, 0.75]}""",
            "[ 0.5-0.25j -0.5+0.j    0. +0.75j]",
            "0.5 -0.25\n-0.5 0\n0 0.75",
            "|2,0> 0.5 - 0.25i\n|1,1> -0.5\n|0,2> 0. +0.75j",
            "|1,1> -> (0.5-0.25j)*|2,0> + (-0.5+0j)*|1,1> + 0.75j*|0,2>",
            "psi = -(-0.5+0.25I)|2,0>\n - 0.5*|1,1> +\n0.75I*|0,2>",
            "(0.5-0.25j)(2, 0) + (-0.5+0j)(1, 1) + 0.75j(0, 2)",
            "{|1,1>: (0.5-0.25j)*|2,0>-0.5*|1,1>+0.75j*|0,2>}",
        ];

    [Theory]
    [MemberData(nameof(Probabilities))]
    public void EachFormGivesTheSameProbabilities(string text) =>
        Assert.Equal(["1,1 -> 2,0: p 1/2", "1,1 -> 1,1: p 1/8", "1,1 -> 0,2: p 3/8"], Claims.From([1, 1], text).Spelled());

    [Theory]
    [MemberData(nameof(Amplitudes))]
    public void EachFormGivesTheSameAmplitudes(string text) =>
        Assert.Equal(["1,1 -> 2,0: 1/2 -1/4", "1,1 -> 1,1: -1/2 0", "1,1 -> 0,2: 0 3/4"], Claims.From([1, 1], text).Spelled());

    [Theory]
    [InlineData("[1, 2, 3]", BasisOrder.Descending, "1,0,0 0,1,0 0,0,1")]
    [InlineData("[1, 2, 3]", BasisOrder.Ascending, "0,0,1 0,1,0 1,0,0")]
    [InlineData("[1, 2, 3, 4]", BasisOrder.Ascending, "0,0,0 0,0,1 0,1,0 1,0,0")]
    [InlineData("[1,2,3,4,5,6,7,8,9,10]", BasisOrder.Descending, "0,0,0 1,0,0 0,1,0 0,0,1 2,0,0 1,1,0 1,0,1 0,2,0 0,1,1 0,0,2")]
    [InlineData("[1,2,3,4,5,6,7,8]", BasisOrder.Descending, "0,0,0 0,0,1 0,1,0 0,1,1 1,0,0 1,0,1 1,1,0 1,1,1")]
    [InlineData("[[[1 2]\n [3 4]]\n\n [[5 6]\n [7 8]]]", BasisOrder.Ascending, "0,0,0 0,0,1 0,1,0 0,1,1 1,0,0 1,0,1 1,1,0 1,1,1")]
    public void AnArrayGetsItsOutputsFromItsShape(string text, BasisOrder order, string outputs)
    {
        ClaimFile claims = Claims.Parse(text, 3, new() { Input = [1, 0, 0], Basis = order });
        Assert.Equal(outputs, string.Join(' ', claims.Select(claim => Occupations.Format(claim.Output))));
        Assert.Equal(Enumerable.Range(1, claims.Count).Select(value => $"{value}"), claims.Select(claim => claim.Values.Text));
    }

    [Theory]
    [InlineData("0 0 0\n0 1 0\n0 0 0", 9)]
    [InlineData("0 0 0\n1 0 0.5\n0 1 0.5", 3)]
    public void ASquareOfTwoModesIsATensorUnlessItsRowsAreStates(string text, int count) =>
        Assert.Equal(count, Claims.From([1, 1], text).Count);

    [Theory]
    [InlineData("output,p,sign,error\n20,0.5,-1,0.1", "not used: 'sign', 'error'")]
    [InlineData("output,re,im,amplitude\n20,0.5,0,0.7", "not used: 'amplitude'")]
    [InlineData("""{"out": [2, 0], "p": 0.5, "more": [{"out": [1, 1], "p": 7}]}""", "not used: 'more'")]
    [InlineData("""{"visibility": 0.9, "rows": [{"out": [2, 0], "p": 0.5}]}""", "not used: 'visibility'")]
    [InlineData("{(2, 0): 0.5, 'total': 1}", "not used: 'total'")]
    [InlineData("output,p\n20,0.5\n# a remark\n#11,0.9", "1 line of comments that would read as claims, the first on line 4")]
    [InlineData("{\"out\": [2, 0], \"p\": 0.5}\n// {\"out\": [1, 1], \"p\": 7}", "comments that would read as claims")]
    [InlineData("theta,output,amplitude\n0.3,20,-0.5\n0.3,11,0.1", "not used: 'theta'")]
    [InlineData("""{"rows": [{"out": [2, 0], "p": 0.5}], "probabilities": [0.5]}""", "not used: 'probabilities'")]
    [InlineData("Total: 0.5\n(2, 0): 0.5\n(1, 1): 0", "skipped 1 line of titles")]
    [InlineData("Chip 3\noutput,p\n20,0.5", "skipped 1 line of titles")]
    [InlineData("input,output,p\n20,20,0.5", "--in was not used")]
    [InlineData("output,mine\n20,0.5", "read 'mine' as the value")]
    [InlineData("20: 0.5", "as probabilities")]
    [InlineData("20: 0.5+0j", "as amplitudes")]
    [InlineData("[0.5, 0, 0.5]", "descending order")]
    [InlineData("output,abs,phase\n20,0.5,1", "in radians")]
    [InlineData("output,abs,phase\n20,0.5,90", "in degrees")]
    [InlineData("output,amplitude,phase\n20,0.5j,1", "phases were not used")]
    [InlineData("output,p,phase\n20,0.5,1\n11,0,1\n02,0.5,1", "phases were not used")]
    public void WhatIsGuessedOrLeftOutIsNoted(string text, string note) =>
        Assert.Contains(Claims.From([1, 1], text).Notes, each => each.Contains(note, StringComparison.Ordinal));

    [Fact]
    public void CompactInputsInThePlaceOfAnIndexAreNotSkipped() =>
        Assert.Equal(["2,0 -> 2,0: p 1", "2,0 -> 1,1: p 0"], Claims.From([1, 1], ",output,p\n20,20,1\n20,11,0").Spelled());

    [Fact]
    public void OnlyAVerdictThatEndsItsLineIsDroppedFromACertificate()
    {
        const string Edited = "{\"out\":[1],\"certified\":{\"line\":1},\"amplitude\":{\"re\":1,\"im\":0}},\n";
        byte[] bytes = Encoding.UTF8.GetBytes($"{{\"p\":1,\"certified\":{{\"line\":2}}}},\n{Edited}{{\"p\":2,\"certified\":{{");
        Assert.Equal(
            $"{{\"p\":1}},\n{Edited}{{\"p\":2,\"certified\":{{",
            Encoding.UTF8.GetString(bytes, 0, CertificateText.DropVerdicts(bytes))
        );
    }

    [Fact]
    public void AFileThatSaysEverythingNeedsNoNote() => Assert.Empty(Claims.Parse("input,output,re,im\n11,20,0.5,0").Notes);

    [Theory]
    [InlineData("output,mine,theirs\n20,0.5,0.4", "unclear which of 'mine', 'theirs'")]
    [InlineData("output,probability (%)\n20,50", "percentages or logarithms")]
    [InlineData("output,log_prob\n20,-0.7", "percentages or logarithms")]
    [InlineData("state,count\n20,17", "samples")]
    [InlineData("config,p\nA,0.5\nB,0\nC,0.5", "'config' cannot be read as a state")]
    [InlineData(",p\n2,0.5\n0,0\n1,0.5", "does not count the rows in order")]
    [InlineData("[0.5, 0, 0.5, 0]", "4 values are not one for each output")]
    [InlineData("[0.5 0. ... 0. 0.5]", "leaves results out")]
    [InlineData("{(2, 0): 0.5, (1, x): 0.5}", "cannot read the occupations")]
    [InlineData("{(2, 0): 0.5, (1, 1, 0): 0.5}", "the output has 3")]
    [InlineData("{(2, 0): 0.5, (1, 1): None}", "the value is missing")]
    [InlineData("{(2, 0): 0.5,\n(1, 1): 0.", "not closed")]
    [InlineData("""{"out": [2, 0], "note": "x" "p": 0.5}""", "a comma is missing")]
    [InlineData("(2, 0): 0.5\n(1, 1): oops\n(0, 2): 0.5", "line 2")]
    [InlineData("(2, 0): None\n(1, 1): 0.5\n(0, 2): 0.5", "line 1")]
    [InlineData("\"2,0\",\n\"1,1\",0.5\n\"0,2\",0.5", "line 2")]
    [InlineData("(2, 0): 0.5\nsum: 1", "line 2")]
    [InlineData("(2, 0) p 0.5\n(2, 0) amplitude 0.7", "line 2: its words differ")]
    [InlineData("0.6*|2,0> + 0.8*|0,2> +", "cut short")]
    [InlineData("output,amplitude,phase\n20,-0.5,3.14", "a modulus cannot be negative")]
    [InlineData("output,modulus,phase\n20,0.5,", "the phase is missing")]
    [InlineData("""{"states": [[2, 0], [1, 1]], "output": [[2, 0]], "p": [0.5, 0.5]}""", "does not fit")]
    [InlineData("""{"format": "bosonic-certificate", "formatVersion": 99, "claims": [{"out": [2, 0], "p": 1}]}""", "upgrade")]
    public void WhatIsUnclearIsRefusedWithItsCause(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InvalidInputException>(() => Claims.From([1, 1], text)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("note,output,p\n\"#1\",20,0.5")]
    [InlineData("output,p,note\n20,0.5,5\" wide")]
    [InlineData("output,note,p\n20,5” or “6,0.5")]
    [InlineData("output,note,p\n20,\"“a”, # b\nand c\",0.5")]
    [InlineData("output,note,p\n20,很好，对,0.5")]
    [InlineData("""{"note": "“a” // b ＂ # c", "out": [2, 0], "p": 0.5}""")]
    public void ARemarkIsNeverSyntax(string text) => Assert.Equal(["1,1 -> 2,0: p 1/2"], Claims.From([1, 1], text).Spelled());

    [Fact]
    public void TheUserSaysWhatBareNumbersAre()
    {
        ClaimFileOptions options = new() { Input = [1, 1], Values = ClaimedQuantity.Amplitude };
        Assert.Equal(["1,1 -> 2,0: -1/2 0"], Claims.Parse("20: -0.5", 2, options).Spelled());
        Assert.Throws<InvalidInputException>(() =>
            Claims.Parse("20: 0.5j", 2, options with { Values = ClaimedQuantity.Probability })
        );
    }

    [Seeded(2000)]
    public void AnyDamageGivesClaimsOrAClearError(Seed seed)
    {
        Random random = seed.Start();
        byte[] whole =
            random.Next(20) == 0
                ? File.ReadAllBytes(Repository.Data($"forms/{random.Pick("run.npz", "batch.npy", "polar-right.csv")}"))
                : Encoding.UTF8.GetBytes(
                    random.Pick([.. Probabilities.Concat<object[]>(Amplitudes).Select(row => (string)row[0])])
                );
        byte[] bytes = Mutations.Apply(random, whole);
        Exception error = Record.Exception(() => Claims.Parse(bytes, 2, new() { Input = [1, 1] }).Spelled());
        Assert.True(error is null or InvalidInputException, $"{Encoding.UTF8.GetString(bytes)}\n{error}");
    }
}
