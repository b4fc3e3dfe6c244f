using System.Text;

namespace Bosonic.Verify.Tests;

public class ClaimReaderTests
{
    public static TheoryData<string, int> Forms =>
        new()
        {
            { "input,output,re,im\n\"(1, 1)\",\"(2, 0)\",0.5,-0.25\n", 2 },
            { "Results of run 7\n\n# Input State\tOutput State\tReal\tImag\tseconds\n\n|1,1>\t|2,0>\t5e-1\t-2.5E-01\t9", 5 },
            { "sep=;\nIN;OUT;Amplitude\n;;\n1 1;[2 0];0,5-0,25i\n", 4 },
            { ",input,output,amp\n0,(1, 1),|2,0>,(0.5-0.25j)\n", 2 },
            { "```json\n# run 3\n{\"in\": [\"1\", \"1\"], \"out\": [2, 0], \"re\": 0.5, \"im\": -0.25}\n```", 3 },
            { "[run 3]\ninput,output,amplitude\ninput,output,amplitude\n11,20,\"(1/2, -1/4)\"", 4 },
            { "\n{\"in\": [1, 1], \"out\": [2, 0], \"re\": 0.5, \"im\": \"-0.25\", \"note\": NaN}\n", 2 },
            { "[\n\n {\"input\": \"|1,1>\", \"output\": [2, 0], \"amplitude\": {\"real\": 0.5, \"imag\": -0.25}},\n]", 3 },
            { "{\"rows\": [\n{\"out\": [2, 0], \"amplitude\": [0.5, -0.25]}], \"in\": [1, 1]}", 2 },
        };

    [Theory]
    [MemberData(nameof(Forms))]
    public void ReadsEachFormWithItsLine(string text, int line)
    {
        Claim claim = Assert.Single(Claims.Parse(text));
        (ClaimedNumber re, ClaimedNumber im) = claim.Values.Amplitude.Value;
        Assert.Equal(
            $"{line} 1,1 2,0 1/2 -1/4",
            $"{claim.Line} {Occupations.Format(claim.Input)} {Occupations.Format(claim.Output)} {re.Value} {im.Value}"
        );
    }

    [Theory]
    [InlineData("", "no claims")]
    [InlineData("input,output,re,im\n\n", "no claims")]
    [InlineData("[]", "no claims")]
    [InlineData("a,b\nc,d", "no line is a header")]
    [InlineData("output,probability\n20,0.5", "line 2: the input is missing")]
    [InlineData("input,output,re\n11,20,0.5", "line 2: the imaginary part is missing")]
    [InlineData("input,output,re,im\n11,20,0.5,0\n11,20,,\n", "line 3: the value is missing")]
    [InlineData("input,output,re,im\n11,20,1.2.3,0", "line 2: cannot read '1.2.3'")]
    [InlineData("input,output,re,im\n11,20,0,5,0,1", "line 2: the row has 6 cells")]
    [InlineData("input,output,p\n11,20,0.5,\"x\n11,20,0.1", "line 2")]
    [InlineData("input,output,p,note\n11,20,0.5,\"5 wide\n11,20,0.1,7\"", "line 2")]
    [InlineData("input,output,p\n11,20,0.5\nTotal,,0.5", "line 3")]
    [InlineData("11,20,0.5\ninput,output,p\n11,20,0.5", "line 1: a claim stands above")]
    [InlineData("input,output,p,prob\n11,20,0.5,0.4", "more than one column")]
    [InlineData("{\"in\": [1,1], \"out\": [2,0], \"p\": 0.5}\n{\"in\": [1,1], \"out\"", "line 2: it is not valid JSON")]
    [InlineData("[{\"in\": [1,1], \"out\": [2,0], \"p\": 0.5},\n7]", "line 2: a claim must be a JSON object")]
    public void NoRowIsDroppedSilently(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InvalidInputException>(() => Claims.Parse(text)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("0.120", "3/25", "1/2000")]
    [InlineData("-1.5e2", "-150", "5")]
    [InlineData("1/3", "1/3", "0")]
    [InlineData("-Infinity", null, "0")]
    [InlineData("(nan+nanj)", null, "0")]
    public void ANumberKeepsItsLastPlace(string text, string value, string halfUnit) =>
        Assert.Equal(
            (value, halfUnit),
            (ClaimedNumber.Parse(text).Value?.ToString(), ClaimedNumber.Parse(text).HalfUnit.ToString())
        );

    [Seeded(2000)]
    public void AnyDamageGivesClaimsOrAClearError(Seed seed)
    {
        Random random = seed.Start();
        byte[] bytes = Mutations.Apply(random, Encoding.UTF8.GetBytes(random.Pick([.. Forms.Select(row => (string)row[0])])));
        Exception error = Record.Exception(() => Claims.Parse(bytes));
        Assert.True(error is null or InvalidInputException, error?.ToString());
    }
}
