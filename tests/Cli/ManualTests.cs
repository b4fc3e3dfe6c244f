using System.Text.RegularExpressions;

namespace Bosonic.Cli.Tests;

/// <summary>Runs what the manual shows. In its output, "..." stands for any text.</summary>
public partial class ManualTests
{
    private static readonly string[] s_pages =
    [
        "README.md",
        .. Directory.GetFiles(Repository.PathOf("docs")).Select(path => $"docs/{Path.GetFileName(path)}"),
    ];

    private static readonly bool s_hasPython =
        !OperatingSystem.IsWindows() && Shell("command -v python3", Repository.Root).Length > 0;

    public static TheoryData<string> PagesWithCommands => [.. s_pages.Where(page => Blocks(page, "console").Any())];

    public static TheoryData<string> Commands =>
        [
            "amplitude",
            "probability",
            "permanent",
            "distribution",
            "estimate",
            "certify",
            "samples",
            "check",
            "vectors",
            "network",
            "part",
            "merge",
            "report scaling",
            "report profile",
            "report paper",
            "report reliability",
            "report accuracy",
        ];

    [PosixTheory]
    [MemberData(nameof(PagesWithCommands))]
    public void EachCommandPrintsWhatThePageShows(string page)
    {
        using TemporaryFolder folder = new();
        Directory.CreateSymbolicLink(folder.PathOf("examples"), Repository.PathOf("examples"));
        foreach (
            string[] step in Blocks(page, "console")
                .SelectMany(block => ("\n" + block).Split("\n$ ").Skip(1))
                .Select(step => (step + "\n").Split('\n', 2))
        )
        {
            if (s_hasPython || !step[0].Contains("python3", StringComparison.Ordinal))
            {
                string pattern = Regex
                    .Escape(step[1].Trim())
                    .Replace(@"\n\.\.\.", ".*", StringComparison.Ordinal)
                    .Replace(@"\.\.\.", ".*", StringComparison.Ordinal);
                string printed = Shell($"{{ {step[0]}; }} 2>&1 | grep -v '^note: '", folder.Root);
                Assert.True(
                    Regex.IsMatch(
                        printed,
                        $@"\A{pattern}{(step[1].TrimEnd().EndsWith("...", StringComparison.Ordinal) ? "" : @"\z")}",
                        RegexOptions.Singleline
                    ),
                    $"{step[0]} printed:\n{printed}"
                );
            }
        }
    }

    [Fact]
    public void TheReadmesMainJobFindsWhatItSays()
    {
        string command = Blocks("README.md", "sh").First().Split('\n')[0].Split(" -- ")[1];
        Outcome outcome = Tool.InSystemShell($"bosonic {command}", Repository.Root);
        Assert.StartsWith("All 35 claims pass", outcome.Output, StringComparison.Ordinal);
        Assert.Equal(0, outcome.Code);
    }

    [Fact]
    public void EverySampleOfCSharpIsPartOfAnExampleProject()
    {
        string[] sources =
        [
            .. Directory.GetFiles(Repository.PathOf("examples"), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText),
            File.ReadAllText(Repository.PathOf("tests", "Exact", "RouteTests.cs")),
        ];
        Assert.All(s_pages.SelectMany(page => Blocks(page, "csharp")), sample =>
            Assert.Contains(sources, source => source.Contains(sample, StringComparison.Ordinal))
        );
    }

    [Fact]
    public void EveryLinkLeadsSomewhere()
    {
        foreach (string page in s_pages.Append("reports/README.md"))
        {
            foreach (Match link in LocalLink().Matches(File.ReadAllText(Repository.PathOf(page))))
            {
                string[] parts = link.Groups[1].Value.Split('#');
                string target = Repository.PathOf(
                    Path.GetDirectoryName(page),
                    parts[0] is "" ? Path.GetFileName(page) : parts[0]
                );
                Assert.True(Path.Exists(target), target);
                Assert.All(parts.Skip(1), anchor =>
                    Assert.Contains(anchor, File.ReadLines(target).Where(line => line is ['#', ..]).Select(Anchor))
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void HelpHasAnExample(string command) =>
        Assert.Contains(
            $"Example:\n  bosonic {command} ",
            Tool.Run(command + " --help").Output.ReplaceLineEndings("\n"),
            StringComparison.Ordinal
        );

    private static string Anchor(string heading) =>
        string.Concat(heading.TrimStart('#', ' ').Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-'))
            .Replace(' ', '-')
            .ToLowerInvariant();

    private static IEnumerable<string> Blocks(string page, string language) =>
        File.ReadAllText(Repository.PathOf(page))
            .Split($"```{language}\n")
            .Skip(1)
            .Select(rest => rest[..rest.IndexOf("\n```", StringComparison.Ordinal)]);

    private static string Shell(string script, string folder) => Tool.Shell(script, folder).TrimEnd();

    [GeneratedRegex(@"\]\((?!https:)([^)]+)\)")]
    private static partial Regex LocalLink();
}
