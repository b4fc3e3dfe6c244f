using System.Globalization;
using System.Text.Json;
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
        using TemporaryFolder folder = new();
        string command = File.ReadLines(Repository.PathOf("reports", name, "README.md")).Last().Trim();
        Assert.Equal(0, Tool.Run(command["bosonic".Length..command.LastIndexOf(' ')], folder.Root).Code);
        foreach (string file in new[] { "data.csv", "summary.json" })
        {
            string[] committed = Token().Split(File.ReadAllText(Repository.PathOf("reports", name, file))),
                fresh = Token().Split(File.ReadAllText(folder.PathOf(file)));
            Assert.True(committed.Length == fresh.Length, $"{name}/{file} has another shape; run reports/remake");
            Assert.All(committed.Zip(fresh).Where(pair => pair.First != pair.Second), pair =>
                Assert.True(AreClose(pair.First, pair.Second), $"{pair} in {name}/{file}; run reports/remake")
            );
        }
    }

    [Fact]
    public void ThePaperReportKeepsItsPromises()
    {
        JsonElement summary = JsonDocument
            .Parse(File.ReadAllText(Repository.PathOf("reports", "paper", "summary.json")))
            .RootElement;
        Assert.Equal([2, 6, 20, 70, 252], summary.Counts("saddleCounts"));
        Assert.True(summary.GetProperty("foldGain").GetDouble() >= 10);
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

    // Estimates differ in their last digits between maths libraries, and an error at the level of rounding is all such digits.
    private static bool AreClose(string first, string second) =>
        double.TryParse(first, CultureInfo.InvariantCulture, out double a)
        && double.TryParse(second, CultureInfo.InvariantCulture, out double b)
        && Math.Abs(a - b) <= (1e-4 * Math.Abs(a)) + 1e-10;

    [GeneratedRegex(@"(-?[0-9]+\.?[0-9]*(?:[eE][+-]?[0-9]+)?)")]
    private static partial Regex Token();
}
