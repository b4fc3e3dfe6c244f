using System.Text.Json;
using System.Xml.Linq;

namespace Bosonic.Cli.Tests;

/// <summary>In one mode every probability is 1, so a line of POSIX shell is a correct program.</summary>
public class ProgramTests
{
    private const string Brief = "check --cases 3 --max-modes 1 --reach 30 --json";

    [PosixFact]
    public void AProgramOfProbabilitiesThatSkipsPassesWithDefaultOptions()
    {
        using TemporaryFolder folder = new();
        Outcome outcome = Tool.Run("check --program", OneMode(), "--junit", folder.PathOf("j.xml"));
        Assert.Equal(0, outcome.Code);
        Assert.Contains(": one mode only", outcome.Output, StringComparison.Ordinal);
        Assert.Contains(
            "are unsupported. No wrong answer up to 200, where the climb ends.",
            outcome.Output,
            StringComparison.Ordinal
        );
        XDocument junit = XDocument.Load(folder.PathOf("j.xml"));
        Assert.Empty(junit.Descendants("error"));
        Assert.NotEmpty(junit.Descendants("skipped"));
    }

    [PosixFact]
    public void AProgramThatSkipsEverythingHasNotPassed()
    {
        const string Program = """while read line; do echo '{"skip": "no"}'; done""";
        using TemporaryFolder folder = new();
        Outcome outcome = Tool.Run($"{Brief} --program", Program);
        Assert.Equal(
            (3, "unsupported", "unsupported"),
            (
                outcome.Code,
                outcome.Json.GetProperty("laws")[0].Text("verdict"),
                outcome.Json.GetProperty("reach").Text("stoppedBy")
            )
        );
        Assert.Equal(3, Tool.Run("report accuracy --max-n 3 --output", folder.Root, "--program", Program).Code);
    }

    [PosixTheory]
    [InlineData("echo Welcome; echo '{\"version\": 2}'; seq 100; sleep 1.2;", "Welcome")]
    [InlineData("printf Loading...;", "Loading...")]
    public void ABannerAndASlowStartArePassedOver(string start, string banner)
    {
        Outcome outcome = Tool.Run($"{Brief} --timeout 1 --program", start + OneMode());
        Assert.Equal((0, "limit"), (outcome.Code, outcome.Json.GetProperty("reach").Text("stoppedBy")));
        Assert.Matches($"^note: passing over .* starting with '{banner}.*\n$", outcome.Errors.ReplaceLineEndings("\n"));
    }

    [PosixTheory]
    [InlineData("""echo '{"probability": 0.5}'; continue""", "wrong", 21)]
    [InlineData("""echo '{"error": "overflow"}'; continue""", "error", null)]
    [InlineData("exit 9", "error", null)]
    [InlineData("""echo '{"skip": "cutoff"}'; continue""", "unsupported", null)]
    [InlineData("sleep 60", "slow", null)]
    public void TheClimbSaysWhyItStoppedAndLeavesTheExitCodeAlone(string fault, string stoppedBy, int? wrongAt)
    {
        Outcome outcome = Tool.Run(
            $"{Brief} --law vacuum --timeout {(stoppedBy == "slow" ? 0.7 : 20)} --program",
            OneMode($"if [ $n -gt 20 ]; then {fault}; fi;")
        );
        JsonElement reach = outcome.Json.GetProperty("reach");
        Assert.Equal(
            (0, stoppedBy, 20, wrongAt),
            (
                outcome.Code,
                reach.Text("stoppedBy"),
                reach.GetProperty("rightUpTo").GetInt32(),
                reach.GetProperty("wrongAt").Deserialize<int?>()
            )
        );
    }

    [PosixFact]
    public void ReachZeroTurnsTheClimbOff() =>
        Assert.Equal(
            JsonValueKind.Null,
            Tool.Run("check --cases 1 --reach 0 --json --program", OneMode()).Json.GetProperty("reach").ValueKind
        );

    [PosixFact]
    public void ACounterexamplesNetworkGivesItsCertifiedValue()
    {
        JsonElement result = Tool.Run(
            "check --cases 9 --inputs columns --json --program",
            """while read line; do echo '{"re": 1, "im": 0}'; done"""
        ).Json;
        JsonElement[] examples =
        [
            .. result
                .GetProperty("laws")
                .EnumerateArray()
                .Append(result.GetProperty("reach"))
                .Select(law => law.GetProperty("counterexample"))
                .Where(example => example.ValueKind != JsonValueKind.Null),
        ];
        Assert.InRange(examples.Length, 9, 16);
        Assert.All(examples, example =>
        {
            JsonElement truth = Tool.Run(
                "amplitude --json --in",
                string.Join(',', example.Counts("in")),
                "--out",
                string.Join(',', example.Counts("out")),
                "--network",
                example.Text("network")
            ).Json;
            Assert.All(["re", "im"], part =>
                Assert.Equal(
                    Rational.ParseDecimal(truth.Text(part)).ToDouble(),
                    Rational.ParseDecimal(example.GetProperty("certified").Text(part)).ToDouble(),
                    1e-14
                )
            );
        });
    }

    [PosixFact]
    public void WhenTheTimeIsUpWhatWasFoundIsKept()
    {
        using TemporaryFolder folder = new();
        Outcome check = Tool.Run("check --max-time 0.5 --json --program", "exec sleep 60");
        Assert.Equal(
            (3, 0, 15),
            (check.Code, check.Json.GetProperty("failed").GetInt32(), check.Json.GetProperty("undecided").GetInt32())
        );
        Assert.Contains("--max-time", check.Errors, StringComparison.Ordinal);
        Outcome report = Tool.Run("report accuracy --max-time 0.5 --json --output", folder.Root, "--program", "exec sleep 60");
        Assert.Equal((3, JsonValueKind.Null), (report.Code, report.Json.GetProperty("losesAllAt").ValueKind));
    }

    [Theory]
    [InlineData("--min-modes 3 --max-modes 2", "--max-modes")]
    [InlineData("--min-modes 0", "--min-modes")]
    [InlineData("--reach -1", "--reach")]
    [InlineData("--start-timeout 0", "--start-timeout")]
    public void BadBoundsAreNamed(string options, string named)
    {
        Outcome outcome = Tool.Run($"check {options} --program cat");
        Assert.Equal(2, outcome.Code);
        Assert.StartsWith($"error: {named} must be", outcome.Errors, StringComparison.Ordinal);
    }

    private static string OneMode(string fault = "") =>
        $$"""
            while read line; do
              n=${line##*[}; n=${n%]*}
              case $n in *,*) echo '{"skip": "one mode only"}'; continue;; esac
              {{fault}} echo '{"probability": 1}'
            done
            """;
}
