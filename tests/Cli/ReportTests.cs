using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Bosonic.Cli.Tests;

/// <summary>Remakes the committed reports by the command that each gives, and compares their numbers.</summary>
public partial class ReportTests
{
    [Theory]
    [InlineData("scaling")]
    [InlineData("profile-2-modes")]
    [InlineData("profile-3-modes")]
    [InlineData("paper")]
    [InlineData("reliability")]
    public void ACommittedReportMatchesTheCode(string name)
    {
        using TemporaryFolder folder = Remake(name);
        string committed = Repository.PathOf("reports", name);
        AssertMatch(Data(committed), Data(folder.Root), $"{name}/data.csv");
        AssertMatch([Summary(committed)], [Summary(folder.Root)], $"{name}/summary.json");
    }

    // The whole takes a minute. Its cases are drawn in turn, so fewer of them give its first rows.
    [Fact]
    public void TheReportAtAMillionBosonsBeginsAsTheCodeDoes()
    {
        const string Name = "reliability-million";
        using TemporaryFolder folder = Remake(Name, "--cases", "24");
        AssertMatch(Data(Repository.PathOf("reports", Name)).Take(25), Data(folder.Root), Name);
    }

    [Fact]
    public void ThePaperReportKeepsItsPromises()
    {
        JsonElement summary = JsonDocument
            .Parse(File.ReadAllText(Repository.PathOf("reports", "paper", "summary.json")))
            .RootElement;
        Assert.Equal([2, 6, 20, 70, 252], summary.Counts("saddleCounts"));
        Assert.True(summary.GetProperty("foldGain").GetDouble() >= 10);
        JsonElement caustic = summary.GetProperty("caustic");
        Assert.True(caustic.GetProperty("plainBeside").EnumerateArray().All(error => error.GetDouble() > 0.2));
        Assert.True(caustic.GetProperty("uniformOn").EnumerateArray().All(error => error.GetDouble() < 1e-3));
        Assert.All(summary.GetProperty("slopes").EnumerateObject(), ray =>
            Assert.All(ray.Value.EnumerateArray().Index(), order => Assert.Equal(-1 - order.Index, order.Item.GetDouble(), 0.15))
        );
    }

    [Fact]
    public void TheUniformEstimateCrossesTheCausticsOfTheBeamSplitter() =>
        Assert.All(
            Enumerable
                .Range(3, 12)
                .Concat(Enumerable.Range(46, 12))
                .Select(first => $"--in 10,50 --out {first},{60 - first}")
                .Append("--in 10,40 --out 5,45"),
            transition =>
            {
                double Real(string command) =>
                    double.Parse(
                        Tool.Run($"{command} --network bs {transition} --json").Json.Text("re"),
                        CultureInfo.InvariantCulture
                    );
                Assert.Equal(Real("amplitude"), Real("estimate --uniform"), 5e-4);
            }
        );

    private static TemporaryFolder Remake(string name, params string[] options)
    {
        TemporaryFolder folder = new();
        string command = File.ReadLines(Repository.PathOf("reports", name, "README.md")).Last().Trim();
        Assert.Equal(0, Tool.Run(command["bosonic".Length..command.LastIndexOf(' ')], [folder.Root, .. options]).Code);
        return folder;
    }

    // Far along a ray the errors are those of rounding, so only the certified values are compared.
    private static IEnumerable<string> Data(string folder)
    {
        string[][] rows = [.. File.ReadLines(Path.Combine(folder, "data.csv")).Select(line => line.Split(','))];
        (int total, int radius) = (Array.IndexOf(rows[0], "n"), Array.IndexOf(rows[0], "exactRadius"));
        bool IsFar(string[] row) => total >= 0 && radius >= 0 && long.TryParse(row[total], out long bosons) && bosons > 3000;
        return rows.Select(row => string.Join(',', IsFar(row) ? row[..(radius + 1)] : row));
    }

    // Without what is read off rounding, or repeats the data.
    private static string Summary(string folder)
    {
        JsonObject summary = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "summary.json"))).AsObject();
        Array.ForEach(["points", "floors", "caustic"], name => summary.Remove(name));
        return summary.ToJsonString();
    }

    private static void AssertMatch(IEnumerable<string> lines, IEnumerable<string> freshLines, string name)
    {
        string[] committed = Token().Split(string.Join('\n', lines)),
            fresh = Token().Split(string.Join('\n', freshLines));
        Assert.True(committed.Length == fresh.Length, $"{name} has another shape; run reports/remake");
        Assert.All(committed.Zip(fresh).Where(pair => pair.First != pair.Second), pair =>
            Assert.True(AreClose(pair.First, pair.Second), $"{pair} in {name}; run reports/remake")
        );
    }

    // Estimates differ in their last digits between maths libraries, and an error at the level of rounding is all such digits.
    private static bool AreClose(string first, string second) =>
        double.TryParse(first, CultureInfo.InvariantCulture, out double a)
        && double.TryParse(second, CultureInfo.InvariantCulture, out double b)
        && Math.Abs(a - b) <= (1e-4 * Math.Abs(a)) + 1e-10;

    [GeneratedRegex(@"(-?[0-9]+\.?[0-9]*(?:[eE][+-]?[0-9]+)?)")]
    private static partial Regex Token();
}
