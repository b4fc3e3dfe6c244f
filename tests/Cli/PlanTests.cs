using System.IO.Pipes;
using System.Text.Json;

namespace Bosonic.Cli.Tests;

/// <summary>What the commands say of their plans, their limits, and what they could not settle.</summary>
public class PlanTests
{
    private const string Weak = "[[cos(0.01),sin(0.01)],[-sin(0.01),cos(0.01)]]";
    private const string NearlyBalanced = "[[cos(pi/4+1e-3000),sin(pi/4+1e-3000)],[-sin(pi/4+1e-3000),cos(pi/4+1e-3000)]]";

    [Theory]
    [InlineData(
        "amplitude --network haar:8:1 --in 900,900,900,900,900,900,900,900 --out 900,900,900,900,900,900,900,900",
        "walk",
        "exact"
    )]
    [InlineData("permanent --matrix haar:40:1 --digits 6", "roots", "ball")]
    [InlineData("distribution --network tritter --in 2000,2000,2000", "recurrence", "exact")]
    public void APlanIsShownHoweverLongItsWork(string command, string method, string arithmetic)
    {
        JsonElement plan = Tool.Run($"{command} --explain --json --max-time 5").Json,
            step = plan.GetProperty("steps").EnumerateArray().Single();
        Assert.Equal((method, arithmetic), (step.Text("method"), step.Text("arithmetic")));
        Assert.True(step.GetProperty("tasks").GetInt64() > 0 && plan.GetProperty("predictedBytes").GetDouble() > 0);
        Assert.InRange(plan.GetProperty("predictedSeconds").GetDouble(), 5, step.GetProperty("predictedSeconds").GetDouble());
        Assert.Contains(method, Tool.Run($"{command} --explain").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void ThePlanOfManyVectorsGrowsWithTheirNumber()
    {
        static double Seconds(int count) =>
            Tool.Run($"vectors --count {count} --explain --json").Json.GetProperty("predictedSeconds").GetDouble();
        Assert.InRange(Seconds(100_000) / Seconds(100), 999, 1001);
    }

    [Fact]
    public void ExplainingClaimsNoFolder()
    {
        using TemporaryFolder folder = new();
        Assert.Equal(0, Tool.Run("permanent --matrix tritter --explain --slurm 2 --work", folder.Root).Code);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    // The second is 30000! times 10^3000000000.
    [Theory]
    [InlineData("amplitude --network [[1,1e-200],[-1e-200,1]] --in 20000,0 --out 0,20000", "1.0000000000000000000e-4000000")]
    [InlineData("permanent --matrix [[1e100000]] --rows 30000 --columns 30000", "2.7595372462193845994e3000121287")]
    [InlineData(
        "permanent --matrix [[-159472906176770,1,1],[1,0,1],[1,1,2]] --method walk --arithmetic exact",
        "-159472906176766"
    )]
    public void HardCasesHaveTheirValues(string command, string value) =>
        Assert.Equal(value, Tool.Run(command + " --json").Json.Text("re"));

    [Fact]
    public void TheWalkTurnsAsideFromAZeroMinor()
    {
        Block block = Block
            .Split(
                (k, l) =>
                    Formulas.Number(
                        new long[,]
                        {
                            { -159472906176770, 1, 1 },
                            { 1, 0, 1 },
                            { 1, 1, 2 },
                        }[k, l]
                    ),
                new([1, 1, 1], [1, 1, 1])
            )
            .Single();
        Step step = new(Method.Walk, "interpolated walk", [], 2, default);
        Assert.Contains("direction 2", new ResidueRoute(block).Prepare(step, Workers.Serial).Name, StringComparison.Ordinal);
    }

    [Fact]
    public void AnUnsettledRowIsNoBareZeroAndItsRemedyWorks()
    {
        Outcome table = Tool.Run($"distribution --network {NearlyBalanced} --in 1,1");
        Assert.Matches(@"""\(1,1\)"",0e-\d{4},0e-\d{4},0e-\d{4}\n", table.Output);
        Assert.Contains("1 row is unsettled", table.Errors, StringComparison.Ordinal);
        JsonElement row = Tool.Run($"distribution --network {NearlyBalanced} --in 1,1 --json").Json.GetProperty("rows")[1];
        Assert.Equal(
            (JsonValueKind.Null, "precision"),
            (row.GetProperty("isZero").ValueKind, row.GetProperty("unsettled").Text("obstacle"))
        );
        string digits = row.GetProperty("unsettled").Text("remedy").Split("--digits ")[1].Split(' ')[0];
        Assert.Matches(
            @"^-2\.0+e-3000$",
            Tool.Run($"amplitude --network {NearlyBalanced} --in 1,1 --out 1,1 --json --digits {digits}").Json.Text("re")
        );
        Assert.Contains("\"(1,1)\",0,0,0\n", Tool.Run("distribution --network bs --in 1,1").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void BallsSayThatExactArithmeticWouldSettleAZero()
    {
        Outcome outcome = Tool.Run("amplitude --network bs --in 3,3 --out 3,3 --arithmetic ball");
        Assert.Contains("unsettled", outcome.Output, StringComparison.Ordinal);
        Assert.Contains("--arithmetic auto", outcome.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData($"distribution --network {Weak} --in 3000,3000 --max-time 2", "--max-time", "estimate")]
    [InlineData(
        "amplitude --network bs --in 50000001,0 --out 25000000,25000001 --method walk",
        "limit of 50000000",
        "--max-time"
    )]
    [InlineData("amplitude --network haar:4:1 --in 50,50,50,50 --out 50,50,50,50 --method table", "to the planner", "GB")]
    [InlineData("permanent --matrix haar:18:1 --method walk", "GB of memory", "--max-time")]
    [InlineData("permanent --matrix haar:40:1", "--slurm", "estimate")]
    [InlineData("permanent --matrix haar:100:1", "centuries", "--max-time")]
    [InlineData(
        "amplitude --network haar:8:1 --in 900,900,900,900,900,900,900,900 --out 900,900,900,900,900,900,900,900 --max-time 1",
        "estimate",
        "planner"
    )]
    public void ARefusalGivesItsRealReasonAndNoVainRemedy(string command, string said, string unsaid)
    {
        Outcome refusal = Tool.Run(command);
        Assert.Equal((3, ""), (refusal.Code, refusal.Output));
        Assert.Contains(said, refusal.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain(unsaid, refusal.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void FiveBosonsInAHundredModesAreNotSentToTheEstimate()
    {
        string errors = Tool.Run(
            $"distribution --network haar:100:1 --digits 30 --in 1,1,1,1,1{string.Concat(Enumerable.Repeat(",0", 95))}"
        ).Errors;
        Assert.Matches("91962520 outputs would need .* GB of memory.*'bosonic amplitude'", errors);
        Assert.DoesNotContain("estimate", errors, StringComparison.Ordinal);
    }

    [Fact]
    public void WorkThatNeverLooksAtTheClockIsAbandoned()
    {
        using AnonymousPipeServerStream silent = new(PipeDirection.Out);
        using StringWriter errors = new();
        Stream Input() => new AnonymousPipeClientStream(PipeDirection.In, silent.ClientSafePipeHandle);
        Terminal terminal = new(TextWriter.Null, errors, Input, showsProgress: false, default);
        Assert.Equal(3, Application.Run(["permanent", "--matrix", "-", "--max-time", "0.01"], terminal));
        Assert.Contains("the time limit of 0.01 s has passed", errors.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void AListThatIsCutShortIsWholeAsFarAsItGoesAndSaysSo()
    {
        Reason reason = new Deadline(TimeSpan.FromSeconds(2)).OutOfTime;
        IEnumerable<DistributionRow> rows = Distribution
            .OfBosons(Network.Tritter, [1, 1, 1])
            .Rows()
            .Select((row, index) => index < 4 ? row : throw new NoAnswerException(reason));
        using StringWriter output = new();
        DistributionPrinter printer = new(
            new(output, TextWriter.Null, () => Stream.Null, showsProgress: false, default),
            digits: 5
        );
        NoAnswerException stop = Assert.Throws<NoAnswerException>(() =>
            printer.Print([1, 1, 1], rows, hasAmplitudes: true, asJson: true)
        );
        JsonElement json = JsonDocument.Parse(output.ToString()).RootElement;
        Assert.Equal(
            (4, "time-limit"),
            (json.GetProperty("rows").GetArrayLength(), json.GetProperty("cutShort").Text("obstacle"))
        );
        Assert.Contains("cut short after 4 rows", stop.Message, StringComparison.Ordinal);
    }
}
