using System.Text.Json;
using System.Xml.Linq;

namespace Bosonic.Cli.Tests;

/// <summary>What Windows and POSIX systems do in different ways, through the system's own shell and files.</summary>
public sealed class PlatformTests : IDisposable
{
    private const string Claims = "in,out,probability\r\n11,20,0.5\r\n";
    private const string Brief = "check --law certified-value --cases 2 --max-modes 1 --max-n 2 --reach 0 --json";
    private const string Exact = "amplitude --network haar:3:1 --in 9,8,7 --out 7,8,9 --arithmetic exact --json";

    private readonly TemporaryFolder _folder = new();

    public PlatformTests() => _folder.Write("claims.csv", Claims);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void APipeGetsUtf8AndLineFeeds()
    {
        string output = Shell("bosonic amplitude --network haar:2:1 --in 1,1 --out 2,0").Output;
        Assert.Equal(Tool.Run("amplitude --network haar:2:1 --in 1,1 --out 2,0").Output, output);
        Assert.Matches(@"\A[^\r]*±[^\r]*\z", output);
        Assert.Contains("√é.txt: no such file", Shell("bosonic network √é.txt").Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("right", 0, "holds")]
    [InlineData("skips", 3, "±√π")]
    [InlineData("skips-in-code-page", 3, "trop élevé")]
    [InlineData("dies", 1, "code 1 before it answered: √√√")]
    [InlineData("hangs", 1, "no answer within")]
    public void AProgramIsHeardRightly(string behaviour, int code, string said)
    {
        int seconds = behaviour == "hangs" ? 1 : 100;
        Outcome outcome = Tool.Run($"{Brief} --start-timeout {seconds} --program", Puppet.Command(behaviour));
        Assert.True(code == outcome.Code, $"exit {outcome.Code}: {outcome.Errors}");
        Assert.Contains(said, outcome.Output, StringComparison.Ordinal);
        Assert.DoesNotContain('\uFFFD', outcome.Output);
    }

    [Theory]
    [InlineData("no-such-program-anywhere -x")]
    [InlineData("\"no such folder/program\" -x")]
    [InlineData("cd . && no-such-program-anywhere")]
    public void AMissingProgramIsBadUsage(string program)
    {
        Outcome outcome = Tool.Run($"{Brief} --program", program);
        Assert.StartsWith("error: the program cannot be started", outcome.Errors, StringComparison.Ordinal);
        Assert.Equal(2, outcome.Code);
    }

    [Fact]
    public void TheShellReadsARepeatLineBackAsItWas()
    {
        static string Repeat(Outcome outcome) => outcome.Json.GetProperty("laws")[0].GetProperty("counterexample").Text("repeat");
        string repeat = Repeat(Tool.Run($"{Brief} --program", Puppet.Command("""wrong "a&b|c" 'd' %OS% $e é "f\\" g\\""")));
        Assert.Equal(repeat, Repeat(Shell($"{repeat} --json")));
    }

    [Fact]
    public void AnInputIsKnownAsAHardLinkAndAsStandardInput()
    {
        Shell(OperatingSystem.IsWindows() ? "mklink /H out claims.csv" : "ln claims.csv out");
        Assert.All([Certify("--html", At("out")), Shell("bosonic certify - --network bs --html out < claims.csv")], outcome =>
            Assert.Contains("is an input", outcome.Errors, StringComparison.Ordinal)
        );
        Assert.Equal(Claims, File.ReadAllText(At("claims.csv")));
    }

    [Fact]
    public void AnInputIsKnownAtTheEndOfALongPath()
    {
        string folder = Directory.CreateDirectory(Path.Combine(At(new('a', 150)), new('b', 150))).FullName,
            claims = Path.Combine(folder, "claims.csv");
        File.WriteAllText(claims, Claims);
        Outcome outcome = Tool.Run("certify --network bs", claims, "--html", claims);
        Assert.Contains("is an input", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void AnOutputMayBeTheNullDeviceOrAFileThatIsOpenElsewhere()
    {
        Assert.Equal(0, Certify("--html", OperatingSystem.IsWindows() ? "NUL" : "/dev/null").Code);
        using (new FileStream(_folder.Write("out", new('x', 9999)), FileMode.Open, FileAccess.Read, FileShare.ReadWrite))
        {
            Assert.Equal(0, Certify("--junit", At("out")).Code);
        }

        Assert.Single(XDocument.Load(At("out")).Descendants("testcase"));
        Assert.Equal(2, Directory.GetFiles(_folder.Root).Length);
    }

    [Fact]
    public void AColonNamesAnArrayButNeverAHiddenStream()
    {
        Assert.Contains(
            "nothing in it is named 'nothing'",
            Tool.Run("network", Repository.Data("forms/run.npz") + ":nothing").Errors,
            StringComparison.Ordinal
        );
        Assert.Equal(OperatingSystem.IsWindows() ? 2 : 0, Certify("--html", At("12:30.html")).Code);
        Assert.False(File.Exists(At("12")));
    }

    [Theory]
    [InlineData(FileShare.ReadWrite | FileShare.Delete)]
    [InlineData(FileShare.Read)]
    public void APartFinishesWhileItsFileIsOpenElsewhere(FileShare share)
    {
        Tool.Run($"{Exact} --slurm 1 --work", At("job"));
        WorkFolder folder = WorkFolder.Open(At("job"));
        folder.Save(folder.NewPart(0));
        using (new FileStream(At("job/part-00000.bosonic"), FileMode.Open, FileAccess.Read, share))
        {
            Assert.Equal(0, Tool.Run("part", At("job"), "0").Code);
            Assert.Equal(Tool.Run(Exact).Output, Tool.Run("merge --json", At("job")).Output);
        }

        JsonElement again = Tool.Run("part --json", At("job"), "0").Json;
        Assert.Equal(0, again.GetProperty("tasksComputed").GetInt32());
        folder.Save(folder.NewPart(0));
        Assert.Single(Directory.GetFiles(At("job"), "part-*"));
        Assert.Equal(Tool.Run(Exact).Output, Tool.Run("merge --json", At("job")).Output);
    }

    private string At(string name) => _folder.PathOf(name);

    private Outcome Certify(params string[] options) => Tool.Run("certify --network bs", [At("claims.csv"), .. options]);

    private Outcome Shell(string line) => Tool.InSystemShell(line, _folder.Root);
}
