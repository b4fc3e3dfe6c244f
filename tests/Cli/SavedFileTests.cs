using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Bosonic.Cli.Tests;

/// <summary>Files as real libraries and their users save them.</summary>
public class SavedFileTests
{
    private const string C = "[[0.6,0.8i],[0.8i,0.6]]";
    private const string R = "[[0.6,0.8],[0.8,-0.6]]";

    public static TheoryData<string> Results =>
        [
            .. Repository
                .Rows("results/expected.json")
                .Where(row => row.Text("command") == "certify")
                .Select(row => row.Text("file")),
        ];

    [Theory]
    [MemberData(nameof(Results))]
    public void EachLibrarysResultsPassAndFailOnAnotherNetwork(string file)
    {
        JsonElement row = Repository.Rows("results/expected.json").Single(row => row.Text("file") == file);
        string line = $"certify {file} {string.Join(' ', row.GetProperty("args").EnumerateArray())} --json";
        Outcome outcome = In("results", line);
        Assert.Equal((0, row.GetProperty("passed").GetInt32()), (outcome.Code, outcome.Json.GetProperty("passed").GetInt32()));

        // The gate's matrix is symmetric.
        string other = Regex.Replace(line, "columns", "rows").Replace("cnot.npy", "haar:8:1", StringComparison.Ordinal);
        Assert.Equal(1, In("results", other).Code);
    }

    [Theory]
    [InlineData($"polar-wrong.csv --network {R} --in 1,0", 0, 2, "")]
    [InlineData($"polar-right.csv --network {C} --in 1,0", 2, 0, "")]
    [InlineData($"hash-id.csv --network {C}", 1, 1, "")]
    [InlineData($"printed-distribution.txt --network {C} --in 1,1", 3, 0, "")]
    [InlineData($"curly-note.json --network {C}", 1, 0, "")]
    [InlineData($"inch-note.csv --network {C}", 1, 0, "")]
    [InlineData($"claims-cp932.csv --network {R} --in 1,0", 2, 0, "")]
    [InlineData("distinguishable.csv --network bs --in 1,1", 0, 3, "classical")]
    [InlineData("postselected.csv --network tritter --in 1,1,0", 0, 3, "post-selected")]
    [InlineData("postselected.csv --network tritter --in 1,1,0 --post-selected", 3, 0, "")]
    [InlineData("run.npz --network run.npz --in 1,1", 3, 0, "")]
    [InlineData("run.xlsx:results --network run.xlsx --in 1,1", 2, 1, "")]
    public void EachFormGetsItsVerdicts(string line, int passed, int failed, string diagnoses)
    {
        JsonElement json = In("forms", $"certify {line} --json").Json;
        Assert.Equal(
            (passed, failed, diagnoses),
            (
                json.GetProperty("passed").GetInt32(),
                json.GetProperty("failed").GetInt32(),
                string.Join(' ', json.GetProperty("diagnoses").EnumerateArray())
            )
        );
    }

    [Theory]
    [InlineData("lightworks-indist.csv --in 1,1,1,0", "visibility", "visibility", 0.9)]
    [InlineData("lightworks-bunched-v80.csv --in 2,1,0,1 --visibility 0.5", "visibility", "visibility", 0.8)]
    public void AnImperfectSourceIsRecognised(string line, string diagnosis, string option, double value)
    {
        JsonElement json = In("results", $"certify {line} --network U.npy --inputs columns --json").Json;
        Assert.Equal(diagnosis, Assert.Single(json.GetProperty("diagnoses").EnumerateArray()).GetString());
        Assert.Equal(value, json.GetProperty("fitted").GetProperty(option).GetDouble());
    }

    [Theory]
    [InlineData("--transmission 0.7312", "", 0.7312)]
    [InlineData("--efficiency 1/3 --visibility 0.9", "--visibility 0.9", 1.0 / 3)]
    [InlineData("--transmission 0.05 --detectors click", "--detectors click", 0.05)]
    public void UniformLossIsRecognised(string made, string told, double value)
    {
        string rows = Tool.Run($"distribution --network haar:3:2 --in 2,1,1 {made}").Output;
        JsonElement json = Tool.Pipe(rows, $"certify - --network haar:3:2 {told} --json").Json;
        Assert.Equal("loss", Assert.Single(json.GetProperty("diagnoses").EnumerateArray()).GetString());
        Assert.Equal(value, json.GetProperty("fitted").GetProperty("transmission").GetDouble(), 1e-8);
    }

    [Theory]
    [InlineData("--transmission 0.9,1/2,1,0.8 --efficiency 0.7 --visibility 1/3 --herald 3=1")]
    [InlineData("--overlap [[1,0.5i,0],[-0.5i,1,0],[0,0,1]] --bins 0,2;1 --herald 3=1")]
    [InlineData("--detectors click --given [0]>=1 --herald 3=1")]
    [InlineData("--lost --particles classical --herald 3=1")]
    [InlineData("--herald 3=1")]
    public void ACertificateKeepsItsExperiment(string options)
    {
        using TemporaryFolder folder = new();
        string rows = Tool.Run($"distribution --network haar:4:2 --in 1,1,0 {options}").Output;
        Outcome first = Tool.Pipe(
            rows,
            $"certify - --network haar:4:2 {options} --rtol 1e-18 --certificate",
            folder.PathOf("run.json")
        );
        Assert.Equal(0, first.Code);
        string repeat = JsonDocument.Parse(File.ReadAllText(folder.PathOf("run.json"))).RootElement.Text("repeat");
        Assert.StartsWith(first.Output.Split('\n')[0], Tool.InSystemShell(repeat, folder.Root).Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("amplitude --in 1,1 --out 1,1 --network imag-first.csv", -0.28)]
    [InlineData("amplitude --in 1,1 --out 1,1 --network lossy-labelled.csv", -0.1176)]
    [InlineData("amplitude --in 1,1 --out 1,1 --network batch-of-one.txt", -0.28)]
    [InlineData("amplitude --in 1,1 --out 1,1 --network batch.npy", -0.28)]
    [InlineData("amplitude --in 1,1 --out 1,1 --network parts.npz", -0.28)]
    [InlineData("amplitude --in 1,1 --out 1,1 --network remark-column.csv", 0.28)]
    [InlineData("amplitude --in 1,1 --out 1,1 --network split_re.csv --imaginary split_im.csv", -0.28)]
    [InlineData("amplitude --in 1,1 --out 1,1,0 --network rectangular-network.txt", 0.05)]
    [InlineData("amplitude --in 1,1,0 --out 1,1 --network rectangular-network.txt --inputs columns", 0.05)]
    [InlineData("permanent --matrix labelled-parts.csv", -0.28)]
    [InlineData("permanent --matrix batch-of-one.txt", -0.28)]
    [InlineData("permanent --matrix split_re.csv --imaginary split_im.csv", -0.28)]
    [InlineData("permanent --matrix size-line.txt", 2)]
    [InlineData("permanent --matrix sparse.mtx", 26)]
    [InlineData("permanent --matrix [[1,2,3,4],[5,6,7,8]] --layout blocks", -36)]
    public void EachMatrixGivesItsValue(string line, double value) =>
        Assert.Equal(value, double.Parse(In("forms", $"{line} --json").Json.Text("re"), provider: null), 1e-15);

    [Theory]
    [InlineData("certify run.xlsx --network bs --in 1,1", "'U', 'results'; choose one")]
    [InlineData("network run.npz:V", "nothing in it is named 'V'")]
    [InlineData("network split_re.csv --imaginary size-line.txt", "different shapes")]
    [InlineData("network size-line.txt --layout blocks", "an even number of columns")]
    public void AnUnclearFileIsRefused(string line, string cause)
    {
        Outcome outcome = In("forms", line);
        Assert.Equal(2, outcome.Code);
        Assert.Contains(cause, outcome.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("format-1.json")]
    [InlineData("format-2.json")]
    public void ACertificateOfEachVersionRepeatsItsVerdicts(string file)
    {
        JsonElement stored = JsonDocument.Parse(File.ReadAllText(Repository.Data($"certificates/{file}"))).RootElement;
        JsonElement repeated = In("certificates", $"{stored.Text("repeat")["bosonic".Length..]} --json").Json;
        Assert.Equal(
            stored.GetProperty("claims").EnumerateArray().Select(row => row.GetProperty("certified").Text("verdict")),
            repeated.GetProperty("rows").EnumerateArray().Select(row => row.Text("verdict"))
        );
    }

    [Theory]
    [InlineData("results", "piquasso-probs.npy --network U.npy --inputs columns --in 1,1,1,0 --rtol 5e-17 --atol 0")]
    [InlineData("forms", $"polar-right.csv --network {C} --in 1,0 --rtol 1e-17 --atol 0")]
    public void ACertificateKeepsDoublesAndPhasesExactly(string folder, string line)
    {
        using TemporaryFolder temporary = new();
        string path = temporary.PathOf("run.json");
        static IEnumerable<string> Verdicts(Outcome outcome) =>
            outcome
                .Json.GetProperty("rows")
                .EnumerateArray()
                .Select(row => $"{row.Text("verdict")} {row.Text("probability")[..1]}");
        Outcome first = In(folder, $"certify {line} --json --certificate {path}");
        string repeat = JsonDocument.Parse(File.ReadAllText(path)).RootElement.Text("repeat");
        Assert.Equal(1, first.Code);
        Assert.Equal(
            Verdicts(first),
            Verdicts(Tool.Run($"{repeat["bosonic".Length..].Replace("run.json", path, StringComparison.Ordinal)} --json"))
        );
    }

    [Fact]
    public void JUnitNamesEachRowOfOneLineAndSumsUpPastTheWorst()
    {
        using TemporaryFolder folder = new();
        string rows = string.Join(
            ", ",
            Enumerable.Range(0, 5200).Select(row => $"((2, 0), {(row < 100 ? "0.5" : $"0.6{row:0000}")})")
        );
        Assert.Equal(1, Tool.Pipe($"[{rows}]", "certify - --network bs --in 1,1 --junit", folder.PathOf("junit.xml")).Code);
        string[] names =
        [
            .. XDocument.Load(folder.PathOf("junit.xml")).Descendants("testcase").Select(each => each.Attribute("name").Value),
        ];
        Assert.Equal(5002, names.Distinct().Count());
        Assert.Equal(["line 1 #5200: 1,1 -> 2,0", "100 more claims: pass", "100 more claims: fail"], names[^3..]);
    }

    // A word that names a file of the folder becomes its path.
    internal static Outcome In(string folder, string line) =>
        Tool.Run(
            "",
            [
                .. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(word =>
                        File.Exists(Repository.Data($"{folder}/{word.Split(':')[0]}"))
                            ? Repository.Data($"{folder}/{word}")
                            : word
                    ),
            ]
        );
}
