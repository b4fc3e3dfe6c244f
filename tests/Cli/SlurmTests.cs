using System.Diagnostics;
using System.Runtime.Versioning;

namespace Bosonic.Cli.Tests;

/// <summary>What submit.sh hands to sbatch, which is stood in for by a script that writes its arguments down.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class SlurmTests : IDisposable
{
    private const string Command = "amplitude --network haar:3:1 --in 9,8,7 --out 7,8,9";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [PosixTheory]
    [InlineData("", "0,1,2,3,4,5")]
    [InlineData("1,3-4%2", "1,3,4%2")]
    [InlineData("%3", "0,1,2,3,4,5%3")]
    [InlineData("--array=0-5:2%1", "0,2,4%1")]
    [InlineData("--array 5", "5")]
    [InlineData("-a2-3", "2,3")]
    public void AnArrayAndItsLimitNeverReachTheMerge(string arguments, string array)
    {
        string[] calls = Submit(6, arguments + " --partition=long");
        Assert.Equal(
            [
                $"--parsable --array={array} --output=logs/part-%A-%a.txt --partition=long ./parts.sbatch 0",
                "--dependency=afterany:1 --output=logs/merge-%j.txt --partition=long ./merge.sbatch",
            ],
            calls
        );
    }

    [PosixFact]
    public void ALimitHoldsAcrossArraysAndADependencyOnlyDelaysTheParts()
    {
        string[] calls = Submit(1500, "999-1000%1 --dependency=afterok:77");
        Assert.StartsWith("--parsable --array=999%1 --dependency=afterok:77 ", calls[0], StringComparison.Ordinal);
        Assert.StartsWith("--parsable --array=0%1 --dependency=afterany:1 ", calls[1], StringComparison.Ordinal);
        Assert.Equal("--dependency=afterany:1:2 --output=logs/merge-%j.txt ./merge.sbatch", calls[2]);
    }

    [PosixFact]
    public void MemoryForEachCpuReplacesTheScriptsOwnRequest() =>
        Assert.All(Submit(2, "--mem-per-cpu=2G"), call =>
        {
            string script = call.Split(' ').Single(word => word.EndsWith(".sbatch", StringComparison.Ordinal));
            Assert.Contains("--mem-per-cpu=2G", call, StringComparison.Ordinal);
            Assert.DoesNotContain("--mem=", File.ReadAllText(_folder.PathOf(script)), StringComparison.Ordinal);
        });

    [PosixTheory]
    [InlineData("6")]
    [InlineData("3-1")]
    [InlineData("--array=all")]
    [InlineData("1%0")]
    public void ABadListSubmitsNothing(string arguments) => Assert.Empty(Submit(6, arguments, exit: 2));

    [Theory]
    [InlineData(5000, false)]
    [InlineData(9500, true)]
    public void ManyPartsDrawAWarning(int parts, bool warns) =>
        Assert.Equal(
            warns,
            Tool.Run($"{Command} --slurm {parts} --work", _folder.Root).Errors.Contains("MaxJobCount", StringComparison.Ordinal)
        );

    private string[] Submit(int parts, string arguments, int exit = 0)
    {
        Assert.Equal(0, Tool.Run($"{Command} --slurm {parts} --work", _folder.Root).Code);
        string calls = _folder.Write("calls", "");
        File.SetUnixFileMode(
            _folder.Write("sbatch", "#!/bin/sh\necho \"$@\" >> calls\nwc -l < calls | tr -d ' '\n"),
            (UnixFileMode)0b111_000_000
        );
        ProcessStartInfo start = new(_folder.PathOf("submit.sh"), arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["PATH"] = $"{_folder.Root}:{start.Environment["PATH"]}";
        Assert.Equal(exit, Process.Start(start).Finish().Code);
        return File.ReadAllLines(calls);
    }
}
