using System.Diagnostics;
using System.Text.Json;

namespace Bosonic.Cli.Tests;

public class CommandLineTests
{
    [Theory]
    [InlineData(2, "totals differ", "amplitude --network bs --in 1,1 --out 1,2")]
    [InlineData(2, "totals differ", "estimate --network bs --in 1,1 --out 1,2")]
    [InlineData(2, "negative", "amplitude --network bs --in -1,3 --out 1,1")]
    [InlineData(2, "3 modes", "amplitude --network tritter --in 1,1 --out 1,1")]
    [InlineData(2, "ragged", "amplitude --network [[1,0],[0]] --in 1,1 --out 1,1")]
    [InlineData(2, "no such file", "amplitude --network missing.txt --in 1,1 --out 1,1")]
    [InlineData(2, "unknown name 'x'", "amplitude --network [[1,0],[0,x]] --in 1,1 --out 1,1")]
    [InlineData(2, "amplifies", "amplitude --network [[1,1],[1,-1]] --in 1,1 --out 1,1")]
    [InlineData(2, "1024 modes", "amplitude --network fourier:1000000 --in 1 --out 1")]
    [InlineData(2, "power of two", "amplitude --network sylvester:3 --in 1,1,1 --out 1,1,1")]
    [InlineData(2, "--out", "amplitude --network bs --in 1,1")]
    [InlineData(2, "--digits", "amplitude --network bs --in 1,1 --out 1,1 --digits 0")]
    [InlineData(2, "--method", "amplitude --network bs --in 1,1 --out 1,1 --method 3")]
    [InlineData(2, "--max-time", "amplitude --network bs --in 1,1 --out 1,1 --max-time nan")]
    [InlineData(2, "--threads", "estimate --network bs --in 1,1 --out 1,1 --threads 0")]
    [InlineData(2, "totals differ", "permanent --matrix [[1,2,3],[4,5,6]]")]
    [InlineData(2, "no claims", "certify - --network bs")]
    [InlineData(2, "--rtol", "certify - --network bs --rtol -1")]
    [InlineData(2, "frobnicate", "frobnicate")]
    [InlineData(
        3,
        "predicted to take",
        "amplitude --network haar:8:1 --in 900,900,900,900,900,900,900,900 --out 900,900,900,900,900,900,900,900 --max-time 5"
    )]
    [InlineData(3, "bosonic estimate", "amplitude --network bs --in 5000000,5000000 --out 5000000,5000000 --method walk")]
    [InlineData(3, "not recognised as exact", "permanent --matrix [[cos(1)]] --arithmetic exact")]
    [InlineData(3, "bosonic amplitude", "estimate --network fourier:4 --in 20,20,20,20 --out 20,20,20,20")]
    [InlineData(3, "--uniform", "estimate --network bs --in 10,40 --out 5,45")]
    public void RefusalsNameTheirCauseAndPrintNoResult(int code, string cause, string line)
    {
        Outcome outcome = Tool.Run(line + " --json");
        Assert.Equal((code, ""), (outcome.Code, outcome.Output));
        Assert.Contains(cause, outcome.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[[0.6,0.8],[-0.8,0.6]]", "note: assuming that rows are inputs")]
    [InlineData("[[0.6,0.8],[-0.8,0.6]] --inputs rows", "")]
    [InlineData("[[0.6,0.8],[0.8,-0.6]]", "")]
    [InlineData("[[0.707,0.707],[0.707,-0.707]]", "warning: the network is not unitary: its deviation is 3.0e-4, so at N = 20")]
    public void SaysWhatItAssumes(string network, string message)
    {
        Outcome outcome = Tool.Run($"amplitude --in 10,10 --out 10,10 --network {network}");
        Assert.Equal((0, message.Length > 0 ? 1 : 0), (outcome.Code, outcome.Errors.Count(character => character == '\n')));
        Assert.StartsWith(message, outcome.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("amplitude --network tritter --in 1,1,1 --out 1,1,1", "re im radius probability isZero exact method")]
    [InlineData("amplitude --network bs --in 1,1 --out 1,1 --particles classical", "probability radius exact")]
    [InlineData("permanent --matrix [[1,2],[3,4]]", "re im radius isZero exact method")]
    [InlineData("estimate --network bs --in 9,9 --out 8,10", "re im envelope errorEstimate reliable regime saddles")]
    public void JsonKeepsItsFields(string line, string fields) =>
        Assert.Superset(
            fields.Split(' ').ToHashSet(),
            Tool.Run(line + " --json").Json.EnumerateObject().Select(field => field.Name).ToHashSet()
        );

    [Fact]
    public void AnUndecidedZeroIsNullNotTrue() =>
        Assert.Equal(
            JsonValueKind.Null,
            Tool.Run("amplitude --network bs --in 1,1 --out 1,1 --arithmetic ball --json").Json.GetProperty("isZero").ValueKind
        );

    [Fact]
    public void EscapeSequencesDoNotReachTheTerminal() =>
        Assert.DoesNotContain('\u001B', Tool.Pipe("input,output,p\n11,\u001B[2J,1", "certify - --network bs").Errors);

    [Fact]
    public void AReportWritesItsFilesAndItsVerdict()
    {
        using TemporaryFolder folder = new();
        JsonElement result = Tool.Run(
            "report scaling --network tritter --in 2,1,1 --out 1,2,1 --max-n 2000 --json --output",
            folder.Root
        ).Json;
        Assert.Equal("holds", result.Text("verdict"));
        Assert.Equal(-1, result.GetProperty("slopes")[0].GetDouble(), 0.1);
        Assert.All(["index.html", "README.md", "data.csv", "summary.json", "error.svg"], name =>
            Assert.True(File.Exists(folder.PathOf(name)))
        );
        Assert.DoesNotMatch("src=\"(?!data:)", File.ReadAllText(folder.PathOf("index.html")));
    }

    [Theory]
    [InlineData("amplitude --network haar:4:1 --in 30,20,25,25 --out 25,25,40,10 --arithmetic exact")]
    [InlineData("amplitude --network fourier:6 --in 3,6,4,6,7,4 --out 6,5,3,3,3,10")]
    public void ProcessorsWithNarrowerVectorsPrintTheSameValue(string line)
    {
        string Value(params (string, string)[] environment)
        {
            JsonElement json = Tool.Start(line + " --json", environment).Finish().Json;
            return $"{json.Text("re")} {json.Text("im")} {json.Text("radius")} {json.Text("exact")}";
        }

        Assert.Single(
            new[] { Value(), Value(("DOTNET_EnableAVX512", "0")), Value(("DOTNET_EnableHWIntrinsic", "0")) }.Distinct()
        );
    }

    [Fact]
    public void ASignalStopsLongWorkWithNoResult()
    {
        // SIGTERM shares its handler with Ctrl-C, and unlike SIGINT is not ignored by the children of a background job.
        Process tool = Tool.Start(
            "amplitude --network haar:6:1 --in 900,900,900,900,900,900 --out 900,900,900,900,900,900 --max-time 1e6 --inputs rows"
        );
        Thread.Sleep(2500);
        if (OperatingSystem.IsWindows())
        {
            tool.Kill();
        }
        else
        {
            Process.Start("sh", ["-c", $"kill {tool.Id}"]).WaitForExit();
        }

        Outcome outcome = tool.Finish();
        Assert.Equal((OperatingSystem.IsWindows() ? -1 : 130, ""), (outcome.Code, outcome.Output));
    }
}
