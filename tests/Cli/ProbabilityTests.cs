using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Bosonic.Cli.Tests;

public class ProbabilityTests
{
    private const string Pair = "--network bs --in 1,1";

    public static TheoryData<int> Rows => Repository.Indices("events.json");

    [Theory]
    [MemberData(nameof(Rows))]
    public void EnclosesEveryReferenceAtThirtyDigits(int index)
    {
        JsonElement row = Repository.Rows("events.json")[index];
        static string Located(string value) => value.EndsWith(".txt", StringComparison.Ordinal) ? Repository.Data(value) : value;
        JsonElement result = Tool.Run(
            $"probability --json --digits 30 --in {string.Join(',', row.Counts("in"))}",
            [
                "--network",
                Located(row.Text("network")),
                "--out",
                row.Text("out"),
                .. row.GetProperty("options")
                    .EnumerateObject()
                    .SelectMany(option => new[] { $"--{option.Name}", Located($"{option.Value}") }),
            ]
        ).Json;
        (Rational expected, Rational radius) = (Number(row, "probability"), Number(result, "radius"));
        Assert.True((expected - Number(result, "probability")).Abs() <= radius + (expected * ((Rational)10).Pow(-39)));
        Assert.True(radius <= expected * ((Rational)10).Pow(-29));
        Assert.Equal(expected.IsZero, result.GetProperty("isZero").GetBoolean());
    }

    [Theory]
    [InlineData("--out 1,1 --visibility 0.9", "1/20")]
    [InlineData("--out 1,1 --particles classical", "1/2")]
    [InlineData("--out 1,1 --overlap [[1,0.6i],[-0.6i,1]]", "8/25")]
    [InlineData("--out |20> --efficiency 0.5,1", "1/8")]
    [InlineData("--out 1,0 --detectors click --efficiency 1/2", "3/8")]
    [InlineData("--out 1 --bins 0,1 --detectors click", "1")]
    [InlineData("--out [0,1]==2 --detectors click --visibility 0", "1/2")]
    [InlineData("--out 0 --modes 1 --transmission [1,0]", "1/2")]
    [InlineData("--out collision-free --visibility 2/3", "1/6")]
    [InlineData("--out 3,*", "0")]
    [InlineData("--out *,*", "1")]
    public void GivesTheClosedFormsOfTwoPhotons(string options, string exact) =>
        Assert.Equal(exact, Tool.Run($"probability --json {Pair} {options}").Json.Text("exact"));

    [Theory]
    [InlineData("--out 1,1 --overlap [[1,0.5],[0.4,1]]", "Hermitian")]
    [InlineData("--out 1,1 --overlap [[1,0.5],[0.5,0.9]]", "diagonal")]
    [InlineData("--out 1,1 --overlap [[1,1.001],[1.001,1]]", "positive semidefinite")]
    [InlineData("--out 1,1 --overlap [[1,0,0],[0,1,0],[0,0,1]]", "those of 3 bosons, but the input has 2")]
    [InlineData("--out 1,1 --efficiency 1.01", "--efficiency: the efficiency must be a real number from 0 to 1, not 1.01")]
    [InlineData("--out 1,1 --transmission 1,1,1", "one for each of the network's 2 input modes")]
    [InlineData("--out 1,1 --visibility 0.5i", "real number")]
    [InlineData("--out 1,1 --visibility=-1e-40", "from 0 to 1")]
    [InlineData("--out 1,1 --given 1,1", "has probability 0")]
    [InlineData("--out 1,1 --given [0]>2", "has probability 0")]
    [InlineData("--out 1,*,0", "the network has 2 modes, but the pattern has 3")]
    [InlineData("--out 1,1 --modes 0", "the pattern has 2")]
    [InlineData("--out 1 --herald 0=1", "less 1 that are heralded")]
    [InlineData("--out 2,0 --detectors click", "only 0 or 1")]
    [InlineData("--out [0,2]==1", "no output mode 2")]
    [InlineData("--out [0,0]==1", "twice")]
    [InlineData("--out [0]=1", "is not a list of modes")]
    [InlineData("--out [0]==1|[1]==1", "only by &")]
    [InlineData("--out 1,-1", "negative")]
    [InlineData("--out 1,1 --visibility 1 --overlap [[1,1],[1,1]]", "--visibility and --overlap")]
    [InlineData("--out 1,1 --visibility 1 --particles classical", "contradicts")]
    [InlineData("--out 1 --modes 0 --bins 0,1", "--modes and --bins")]
    [InlineData("--out 1,1 --bins 0,1;1", "listed twice")]
    [InlineData("--out 1 --modes 0 --herald 0=1", "is heralded")]
    [InlineData("--out 1 --herald 0=1,0=0", "heralded twice")]
    [InlineData("--out 1 --herald 0=2 --detectors click", "cannot herald")]
    public void RefusesBadInputWithItsCause(string options, string cause)
    {
        Outcome outcome = Tool.Run($"probability {Pair} {options}");
        Assert.Equal((2, ""), (outcome.Code, outcome.Output));
        Assert.Contains(cause, outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void AllowsForRoundedOverlapsAndWarnsOfARoundedNetwork()
    {
        Outcome outcome = Tool.Run(
            "probability --json --network [[0.7072,0.7072],[0.7072,-0.7072]] --in 1,1 --out 1,0 "
                + "--overlap [[1,1.0000004],[0.9999999,1]]"
        );
        Assert.True(Number(outcome.Json, "probability").Sign < 0);
        Assert.Contains("even below 0, by about 5.3e-4", outcome.Errors, StringComparison.Ordinal);
        Assert.Contains("the probability is below 0", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void SaysWhyAZeroOfInexactEntriesIsUnsettled()
    {
        const string Line = "probability --json --network [[cos(0.3),sin(0.3)],[-sin(0.3),cos(0.3)]] --in 2,1";
        JsonElement result = Tool.Run($"{Line} --out [0,1]<3").Json;
        Assert.Equal(JsonValueKind.Null, result.GetProperty("isZero").ValueKind);
        Assert.Contains("not recognised as exact", result.GetProperty("unsettled").Text("cause"), StringComparison.Ordinal);
        Assert.Equal(3, Tool.Run($"{Line} --out 1,1 --given [0,1]<3").Code);
    }

    [Theory]
    [InlineData("", "2,0 1,1 0,2", true)]
    [InlineData("--visibility 0.5", "2,0 1,1 0,2", false)]
    [InlineData("--lost", "0,0 1,0 0,1 2,0 1,1 0,2", false)]
    [InlineData("--efficiency 0.5 --given [0,1]>0", "0,0 1,0 0,1 2,0 1,1 0,2", false)]
    [InlineData("--detectors click", "0,0 1,0 0,1 1,1", false)]
    [InlineData("--modes 1", "0 1 2", false)]
    [InlineData("--bins 0,1", "2", false)]
    public void ADistributionListsWhatTheDetectorsCanShow(string options, string outputs, bool hasAmplitudes)
    {
        JsonElement result = Tool.Run($"distribution --json {Pair} {options}").Json;
        JsonElement[] rows = [.. result.GetProperty("rows").EnumerateArray()];
        Assert.Equal(outputs, string.Join(' ', rows.Select(row => string.Join(',', row.Counts("out")))));
        Assert.All(rows, row => Assert.Equal(hasAmplitudes, row.Text("re") is not null));
        Assert.Equal(1, rows.Sum(row => Number(row, "probability").ToDouble()), 1e-15);
        Assert.Equal(options.Contains("--given", StringComparison.Ordinal) ? "0.75" : null, result.Text("givenProbability"));
    }

    [Theory]
    [InlineData("--network haar:9:1 --in 1,1,1,1,1,1,1,1,1 --out 1,1,1,1,1,1,1,1,1 --visibility 0.9")]
    [InlineData("--network haar:4:1 --in 2,1,1 --out 1,0,1+ --herald 3=1 --efficiency 0.9 --given [0]>=1 --arithmetic exact")]
    [InlineData("--network haar:3:1 --in 9,9,9 --out 1,7,* --transmission cos(0.3) --digits 40")]
    [InlineData(
        "--network tritter --in 2,0,1 --out 1,1 --bins 0,2;1 --detectors click "
            + "--overlap [[1,0.5,0],[0.5,1,0.5i],[0,-0.5i,1]]"
    )]
    public void PartsMergeToTheSameAnswer(string options)
    {
        using TemporaryFolder folder = new();
        string work = folder.PathOf("work");
        Assert.All([2, 0, 1], part => Assert.Equal(0, Tool.Run($"probability {options} --shard {part}/3 --work", work).Code));
        Outcome direct = Tool.Run($"probability --json {options}");
        Assert.Equal((0, direct.Output), (direct.Code, Tool.Run("merge --json", work).Output));
    }

    [Fact]
    public void AHeraldedAmplitudeIsThatOfTheWholeStates()
    {
        const string Gate = "--json --network haar:5:2";
        string heralded = Tool.Run($"amplitude {Gate} --herald 3=0,1=2 --in 1,0,1 --out 0,2,0").Output;
        Assert.Equal(Tool.Run($"amplitude {Gate} --in 1,2,0,0,1 --out 0,2,2,0,0").Output, heralded);
        JsonElement row = Tool.Run($"distribution {Gate} --herald 3=0,1=2 --in 1,0,1")
            .Json.GetProperty("rows")
            .EnumerateArray()
            .Single(row => row.Counts("out") is [0, 2, 0]);
        Assert.Equal(JsonDocument.Parse(heralded).RootElement.Text("re"), row.Text("re"));
        Assert.Equal(2, Tool.Run($"amplitude {Gate} --herald 1=2 --in 1,2,0,0,1 --out 0,2,2,0,0").Code);
    }

    [Fact]
    public void AMarginalOfManyPhotonsIsPlannedByItsMoments()
    {
        string options = $"--network haar:60:1 --in {string.Join(',', Enumerable.Repeat(1, 60))} --visibility 0.9";
        JsonElement plan = Tool.Run($"probability --json --explain {options} --out [7]>=2").Json;
        Assert.Equal("moments", Assert.Single(plan.GetProperty("steps").EnumerateArray()).Text("method"));
        Outcome refused = Tool.Run($"probability {options} --out collision-free");
        Assert.Equal(3, refused.Code);
    }

    [Fact]
    public void VectorsOfEventsAreRequestsWithTheirProbabilities()
    {
        string vectors = Tool.Run("vectors --events --inputs columns --count 25 --max-n 6").Output;
        foreach (JsonElement vector in vectors.TrimEnd().Split('\n').Select(line => JsonDocument.Parse(line).RootElement))
        {
            static string Literal(JsonElement json, int depth) =>
                depth > 0 ? $"[{string.Join(',', json.EnumerateArray().Select(item => Literal(item, depth - 1)))}]"
                : json.ValueKind == JsonValueKind.Array ? $"{Literal(json[0], 0)}+i*({Literal(json[1], 0)})"
                : $"{Rational.FromDouble(json.GetDouble())}";
            IEnumerable<string> options = new[] { ("transmission", 1), ("efficiency", 1), ("visibility", 0), ("overlap", 2) }
                .Where(part => vector.TryGetProperty(part.Item1, out _))
                .Select(part => $"--{part.Item1} {Literal(vector.GetProperty(part.Item1), part.Item2)}");
            JsonElement result = Tool.Run(
                $"probability --json --digits 40 --inputs columns --network {Literal(vector.GetProperty("matrix"), 2)} "
                    + $"--in {string.Join(',', vector.Counts("in"))} --out {vector.Text("event")} {string.Join(' ', options)}"
            ).Json;
            Assert.Equal(Number(result, "probability").ToDouble(), vector.GetProperty("probability").GetDouble());
        }

        // They are cited by their seeds.
        Assert.Equal("cb8401918f142b37", Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(vectors)))[..16]);
    }

    private static Rational Number(JsonElement json, string name) => Rational.ParseDecimal(json.Text(name));
}
