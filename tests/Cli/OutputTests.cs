using System.Xml.Linq;

namespace Bosonic.Cli.Tests;

/// <summary>Users' files are safe. The links and pipes here are made by a POSIX shell, in a folder of the test's own.</summary>
public sealed class OutputTests : IDisposable
{
    private const string Claims = "in,out,probability\n11,20,0.5\n";
    private const string Check = "check --law vacuum --cases 1";

    private readonly TemporaryFolder _folder = new();

    public OutputTests() => _folder.Write("claims.csv", Claims);

    public void Dispose() => _folder.Dispose();

    [PosixTheory]
    [InlineData("ln -s claims.csv out")]
    [InlineData("ln claims.csv out")]
    [InlineData("mkdir -p a/b; ln -s a/b c; ln -s ../../claims.csv a/b/d; ln -s c/d out")]
    public void AnInputIsKnownUnderAnyName(string setup)
    {
        Shell(setup);
        foreach (string option in new[] { "--junit", "--html", "--certificate" })
        {
            AssertRefused("is an input", Certify(option, At("out")));
        }

        AssertRefused("is an input", Tool.Run($"{Check} --junit", At("out"), "--program", $"sh '{At("claims.csv")}' -x"));
        Assert.Equal(Claims, File.ReadAllText(At("claims.csv")));
    }

    [PosixFact]
    public void StandardInputIsAnInputToo() =>
        Assert.Equal(
            "2\n" + Claims,
            Shell("bosonic certify - --network bs --html claims.csv < claims.csv; echo $?; cat claims.csv")
        );

    // Whether the two names are one file is for the file system to say.
    [Fact]
    public void LetterCaseCountsAsTheFileSystemHasIt()
    {
        Assert.Equal(File.Exists(At("CLAIMS.CSV")) ? 2 : 0, Certify("--html", At("CLAIMS.CSV")).Code);
        Assert.Equal(Claims, File.ReadAllText(At("claims.csv")));
    }

    [PosixTheory]
    [InlineData("ln -s one two")]
    [InlineData("echo > one; ln one two")]
    public void TwoOutputsCannotShareAFile(string setup)
    {
        Shell(setup);
        AssertRefused("is also the file of --junit", Certify("--junit", At("one"), "--html", At("two")));
    }

    [PosixTheory]
    [InlineData("mkdir d; seq 9999 > d/real; ln -s d/real out", "test -L out")]
    [InlineData("mkdir d; ln -s d/real out", "test -L out")]
    [InlineData("mkdir d; seq 9999 > d/real; ln d/real out", "test out -ef d/real")]
    [InlineData("mkdir d; echo > d/real; chmod 604 d/real; ln -s d/real out", "ls -l d/real | grep -q '^-rw----r--'")]
    public void LinksAreWrittenThroughAndPermissionsKept(string setup, string test)
    {
        Shell(setup);
        Assert.Equal(0, Tool.Run($"{Check} --junit", At("out")).Code);
        Assert.Single(XDocument.Load(At("d/real")).Descendants("testcase"));
        Assert.Equal("real\n", Shell($"{test} && ls -A d"));
    }

    [PosixFact]
    public async Task APipeIsWrittenThrough()
    {
        Shell("mkfifo out");
        Task<string> read = Task.Factory.StartNew(() => Shell("cat out"), TaskCreationOptions.LongRunning);
        Assert.Equal(0, Certify("--junit", At("out")).Code);
        Assert.Single(XDocument.Parse(await read.WaitAsync(TimeSpan.FromMinutes(1))).Descendants("testcase"));
        Assert.Equal("pipe\n", Shell("test -p out && echo pipe"));
    }

    // The link stands for /dev/stdout, so that a fault here could replace nothing outside the folder.
    [PosixTheory]
    [InlineData("ln -s /dev/fd/1 out; { echo first; bosonic certify claims.csv --network bs --junit out; } > all")]
    [InlineData("echo first > all; bosonic certify claims.csv --network bs --junit all >> all")]
    public void AFileThatIsStandardOutputGetsBothResults(string script) =>
        Assert.Matches(@"(?s)\Afirst\n<\?xml.*</testsuites>.*pass", Shell($"{script}; cat all"));

    [PosixTheory]
    [InlineData("ln -s missing/real out", "its folder does not exist")]
    [InlineData("ln -s out out", "go round in a circle")]
    [InlineData("ln -s /dev/fd/987 out", "not open for writing")]
    [InlineData("ln -s $(printf %0300d 0) out", "too long")]
    public void AnUnwritableOutputIsFoundBeforeTheWork(string setup, string cause)
    {
        Shell(setup);
        AssertRefused(cause, Tool.Run("check --junit", At("out"), "--program", $"touch '{At("started")}'"));
        Assert.False(File.Exists(At("started")));
    }

    [PosixFact]
    public void AReportProtectsItsInputAndWritesThroughLinks()
    {
        Outcome Profile(string network) => Tool.Run("report profile --in 2,2 --output", At("r"), "--network", network);
        Assert.Equal(0, Profile("bs").Code);
        Shell("echo '0.6 0.8; -0.8 0.6' > u.txt; rm r/data.csv; ln -s ../u.txt r/data.csv");
        AssertRefused("is an input", Profile(At("u.txt")));
        Assert.Equal(0, Profile("bs").Code);
        Assert.Equal("6\n", Shell("test -L r/data.csv && grep -c , u.txt"));
        Shell("rm r/index.html; mkdir r/index.html");
        AssertRefused("it is a folder", Tool.Run("report accuracy --output", At("r"), "--program", $"touch '{At("started")}'"));
        Assert.False(File.Exists(At("started")));
    }

    [Fact]
    public void ARefusedRunLeavesNothingBehind()
    {
        Assert.Equal(2, Tool.Run("certify --network bs", At("missing.csv"), "--junit", At("out")).Code);
        Assert.Equal(2, Tool.Run("report profile --network bs --in 1,2,3 --output", At("r/s")).Code);
        Assert.Equal([At("claims.csv")], Directory.GetFileSystemEntries(_folder.Root));
    }

    [Theory]
    [InlineData("check --junit --json", "--junit needs its FILE")]
    [InlineData("certify claims.csv --network bs --html --all", "--html needs its FILE")]
    [InlineData("report paper --output --max-time=5", "--output needs its DIR")]
    [InlineData("amplitude --network bs --in 1,1 --out 2,0 --work --jsno", "--work needs its DIR")]
    [InlineData("amplitude --network --in 1,1 --out 2,0", "--network needs its NET")]
    public void AnOptionNeverTakesTheNextForItsValue(string line, string message) => AssertRefused(message, Tool.Run(line));

    [PosixFact]
    public void AFullDiskUnderStandardErrorChangesNoResult()
    {
        const string Warns = "bosonic amplitude --network [[0.7,0.7],[-0.7,0.7]] --in 1,1 --out 2,0 --json";
        string full = File.Exists("/dev/full") ? "2>/dev/full" : "2>&-";
        Assert.Matches(@"(?s)""re"".*\n0\n2\n\z", Shell($"set -f; {Warns} {full}; echo $?; bosonic amplitude {full}; echo $?"));
    }

    private static void AssertRefused(string cause, Outcome outcome)
    {
        Assert.Contains(cause, outcome.Errors, StringComparison.Ordinal);
        Assert.Equal((2, ""), (outcome.Code, outcome.Output));
    }

    private string At(string name) => _folder.PathOf(name);

    private Outcome Certify(params string[] options) => Tool.Run("certify --network bs", [At("claims.csv"), .. options]);

    private string Shell(string script) => Tool.Shell(script, _folder.Root);
}
