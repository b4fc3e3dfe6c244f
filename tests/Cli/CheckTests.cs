using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Xml.Linq;

namespace Bosonic.Cli.Tests;

/// <summary>The programs here are for a POSIX shell.</summary>
public class CheckTests
{
    [PosixTheory]
    [InlineData("read line; echo oops >&2; exit 7", "exited with code 7 before it answered: oops")]
    [InlineData("exec sleep 60", "no answer within 0.5 s")]
    [InlineData(
        "while read line; do echo 0.5; done",
        "within 0.5 s: it hangs, does not flush its output, or needs a longer --start-timeout. It printed '0.5'"
    )]
    [InlineData("while read line; do echo '{\"re\": 1, \"im\": 0}'; echo done; done", "printed 'done'")]
    [InlineData("yes", "printed 'y'")]
    [InlineData("tr '\\0' x < /dev/zero", "printed 'xxx")]
    [InlineData("exec >&-; exec sleep 60", "closed its output")]
    [InlineData("while read line; do echo '{\"re\": NaN, \"im\": 0}'; done", "is NaN")]
    [InlineData("while read line; do echo '{\"error\": \"too big\"}'; done", "reported an error: too big")]
    [InlineData("while read line; do head -c 99999 /dev/zero >&2; echo '{\"re\": 5, \"im\": 0}'; done", "the amplitude is 5")]
    public void AProgramThatMisbehavesGivesAFindingNotAHang(string program, string finding)
    {
        Outcome outcome = Tool.Run(
            "check --cases 3 --reach 0 --json --start-timeout",
            finding.Contains("within", StringComparison.Ordinal) ? "0.5" : "20",
            "--program",
            program
        );
        Assert.Equal(1, outcome.Code);
        Assert.Contains(
            finding,
            outcome.Json.GetProperty("laws")[0].GetProperty("counterexample").Text("finding"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void TheSameSeedGivesTheSameRunAndAnotherSeedAnother()
    {
        string With(string options) => Tool.Run("check --cases 8 --json " + options).Json.GetProperty("laws").GetRawText();
        Assert.Equal(With("--seed 5"), With("--seed 5 --threads 1"));
        Assert.NotEqual(With("--seed 5"), With("--seed 6"));
    }

    [PosixFact]
    public void TheRepeatCommandRepeatsAndJUnitRecordsIt()
    {
        const string AlwaysOne = "while read line; do echo '{\"re\": 1, \"im\": 0}'; done";
        using TemporaryFolder folder = new();
        JsonElement all = Tool.Run(
            "check --seed 9 --cases 20 --json --junit",
            folder.PathOf("j.xml"),
            "--program",
            AlwaysOne
        ).Json;
        JsonElement example = all.GetProperty("laws")[3].GetProperty("counterexample");
        Assert.EndsWith("' --seed 9 --law total-probability", example.Text("repeat"), StringComparison.Ordinal);
        JsonElement again = Tool.Run("check --cases 20 --seed 9 --law total-probability --json --program", AlwaysOne)
            .Json.GetProperty("laws")[0]
            .GetProperty("counterexample");
        Assert.Equal(
            example.GetProperty("matrix").GetRawText() + example.Text("finding"),
            again.GetProperty("matrix").GetRawText() + again.Text("finding")
        );
        Assert.Equal(all.GetProperty("failed").GetInt32(), XDocument.Load(folder.PathOf("j.xml")).Descendants("failure").Count());
    }

    [Fact]
    public void VectorsAreCorrectlyRoundedAndTheSameForGood()
    {
        string text = Tool.Run("vectors --seed 3 --count 60 --max-n 40 --inputs columns").Output;
        Assert.Equal("c181442f745c45aa", Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..16]);
        foreach (JsonElement vector in text.TrimEnd().Split('\n').Select(line => JsonDocument.Parse(line).RootElement))
        {
            JsonElement rows = vector.GetProperty("matrix");
            Complex[,] matrix = Grid.Create(rows.GetArrayLength(), rows.GetArrayLength(), (k, l) =>
                new Complex(rows[k][l][0].GetDouble(), rows[k][l][1].GetDouble())
            );
            CertifiedValue truth = Amplitudes.Compute(
                Network.FromMatrix(matrix, InputsAre.Columns),
                vector.Counts("in"),
                vector.Counts("out"),
                new() { Digits = 400 }
            );
            Assert.Equal(
                (truth.Enclosure.ToComplex(), truth.IsZero),
                (
                    new Complex(vector.GetProperty("re").GetDouble(), vector.GetProperty("im").GetDouble()),
                    vector.GetProperty("isZero").GetBoolean()
                )
            );
        }
    }

    [Fact]
    public void ACertificateRepeatsItsOwnVerdicts()
    {
        using TemporaryFolder folder = new();
        (string certificate, string claims) = (
            folder.PathOf("c.json"),
            folder.Write(
                OperatingSystem.IsWindows() ? "b.csv" : "<b>.csv",
                "in;out;amplitude\n10;01;0,96i\n10;10;0,2801\n10;10;nan"
            )
        );
        Outcome first = Tool.Run(
            "certify --network [[0.28,0.96i],[0.96i,0.28]] --inputs columns --as-printed --rtol 1e-6 --json",
            claims,
            "--certificate",
            certificate,
            "--html",
            folder.PathOf("c.html"),
            "--junit",
            folder.PathOf("c.xml")
        );
        string repeat = JsonDocument.Parse(File.ReadAllText(certificate)).RootElement.Text("repeat");
        Outcome second = Tool.InSystemShell($"{repeat} --json", folder.Root);
        static string Verdicts(Outcome outcome) =>
            string.Join(' ', outcome.Json.GetProperty("rows").EnumerateArray().Select(row => row.Text("verdict")));
        Assert.Equal(("pass fail fail", "pass fail fail"), (Verdicts(first), Verdicts(second)));
        Assert.Equal(2, XDocument.Load(folder.PathOf("c.xml")).Descendants("failure").Count());
        Assert.DoesNotContain("<b>", File.ReadAllText(folder.PathOf("c.html")), StringComparison.Ordinal);
        Assert.Equal(2, Tool.Run("certify --network bs", claims, "--html", claims).Code);
    }

    [Fact]
    public void CertifyReadsADistribution()
    {
        string rows = Tool.Run("distribution --network haar:3:4 --in 7,0,12").Output;
        Assert.Equal(
            210,
            Tool.Pipe(rows, "certify - --network haar:3:4 --rtol 1e-19 --atol 0 --json").Json.GetProperty("passed").GetInt32()
        );
    }

    [Fact]
    public void AClosedPipeEndsAStreamQuietly()
    {
        System.Diagnostics.Process tool = Tool.Start("distribution --network tritter --in 1200,1200,1200 --max-time 1e6");
        tool.StandardOutput.ReadLine();
        tool.StandardOutput.Close();
        Assert.Equal("", tool.StandardError.ReadToEnd());
        tool.WaitForExit();
        Assert.Equal(0, tool.ExitCode);
    }
}
