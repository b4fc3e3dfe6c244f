using System.Text.Json;

namespace Bosonic.Cli.Tests;

public class SamplesTests
{
    private const string Splitter = "samples - --network bs --in 1,1";

    public static TheoryData<string> Files =>
        [.. Repository.Rows("results/expected.json").Where(row => row.Text("kind") == "samples").Select(row => row.Text("file"))];

    [Theory]
    [MemberData(nameof(Files))]
    public void ALibrarysSamplesAreConsistentButNotWithTheTranspose(string file)
    {
        JsonElement row = Repository.Rows("results/expected.json").Single(row => row.Text("file") == file);
        string line = $"samples {file} {string.Join(' ', row.GetProperty("args").EnumerateArray())} --json";
        Outcome right = SavedFileTests.In("results", line),
            wrong = SavedFileTests.In("results", line.Replace("columns", "rows", StringComparison.Ordinal));
        Assert.Equal(
            (0, "consistent", row.GetProperty("samples").GetInt32()),
            (right.Code, right.Json.Text("verdict"), right.Json.GetProperty("samples").GetInt32())
        );
        Assert.Equal((1, "transposed"), (wrong.Code, wrong.Json.GetProperty("diagnoses")[0].GetString()));
    }

    [Fact]
    public void AnImpossibleOutputIsNamedOnThePageToo()
    {
        using TemporaryFolder folder = new();
        Outcome outcome = Tool.Pipe("{'20': 26, '11': 49, '02': 25}", $"{Splitter} --json --html", folder.PathOf("page.html"));
        Assert.Equal((1, "rejected", "0"), (outcome.Code, outcome.Json.Text("verdict"), outcome.Json.Text("pValue")));
        Assert.Equal("[[1,1]]", JsonSerializer.Serialize(outcome.Json.GetProperty("impossible")));
        Assert.Equal("classical", outcome.Json.GetProperty("diagnoses")[0].GetString());
        string page = File.ReadAllText(folder.PathOf("page.html"));
        Assert.Contains("probability 0: 1,1", page, StringComparison.Ordinal);
        Assert.Equal(3, page.Split("<img").Length - 1);
    }

    [Theory]
    [InlineData("1 1\n2 2\n", "--outputs modes --first-mode 1", 0, "Consistent, but not conclusive: 2 samples")]
    [InlineData("{'20': 250, '11': 500, '02': 250}", "--particles classical", 0, "Consistent: 1,000 samples")]
    [InlineData("{'20': 50, '02': 50}", "--particles classical", 1, "Likely cause, indistinguishable")]
    [InlineData("{'10': 5, '01': 5, '00': 3}", "", 1, "fewer bosons is impossible")]
    [InlineData("{'20': 50, '02': 50}", "--efficiency 0.5", 1, "pass --given \"[0,1] == 2\"")]
    [InlineData("{'20': 50, '02': 50}", "--efficiency 0.5 --given [0,1]==2", 0, "Consistent")]
    [InlineData("{'20': 50, '01': 50}", "--efficiency 0.5 --given [0,1]==2", 1, "do not meet the condition")]
    [InlineData("{'20': 70, '02': 30}", "--level 0.1", 1, "at level 0.1")]
    [InlineData("20\n", "--explain", 0, "Predicted")]
    [InlineData("10\n20\n", "--detectors click", 2, "line 2: a click detector")]
    [InlineData("20\n", "--level 1", 2, "--level")]
    [InlineData("20\n", "--first-mode 1", 2, "--outputs modes")]
    public void EachCaseGetsItsAnswer(string file, string options, int code, string words)
    {
        Outcome outcome = Tool.Pipe(file, $"{Splitter} {options}");
        Assert.Contains(words, outcome.Output + outcome.Errors, StringComparison.Ordinal);
        Assert.Equal(code, outcome.Code);
    }

    [Theory]
    [InlineData("state,count\n20,17")]
    [InlineData("Counter({(2, 0): 17, (0, 2): 1})")]
    public void CertifyPointsHere(string file)
    {
        Outcome outcome = Tool.Pipe(file, "certify - --network bs --in 1,1");
        Assert.Equal(2, outcome.Code);
        Assert.Contains("'bosonic samples'", outcome.Errors, StringComparison.Ordinal);
    }
}
