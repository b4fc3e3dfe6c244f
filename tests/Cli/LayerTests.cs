using System.Reflection;
using System.Text.RegularExpressions;
using NetArchTest.Rules;

namespace Bosonic.Cli.Tests;

/// <summary>Holds each project to the order of its folders in docs/code.md.</summary>
public partial class LayerTests
{
    [Theory]
    [InlineData("Exact", "Bosonic.Exact")]
    [InlineData("Asymptotic", "Bosonic.Asymptotic")]
    [InlineData("Verify", "Bosonic.Verify")]
    [InlineData("Cli", "bosonic")]
    public void NoFolderUsesOneAboveIt(string project, string assembly)
    {
        List<string> layers = LayersOf(project);
        ILookup<string, string> types = TypesByFolder(project, Assembly.Load(assembly));
        Assert.Equal(layers.Order(), types.Select(folder => folder.Key).Order());
        string[] upward = [.. UpwardUses(Assembly.Load(assembly), layers, types)];
        Assert.True(upward.Length == 0, string.Join('\n', upward));
    }

    [Fact]
    public void AnOrderThatIsWrongIsFoundOut()
    {
        Assembly exact = typeof(Amplitudes).Assembly;
        Assert.Contains(
            "Balls: Bosonic.Exact.Ball uses Fractions",
            UpwardUses(exact, ["Balls", "Fractions"], TypesByFolder("Exact", exact))
        );
    }

    // The first cell of a row lists folders, the first of them with its project; the root is the project alone.
    private static List<string> LayersOf(string project) =>
        [
            .. File.ReadLines(Repository.PathOf("docs", "code.md"))
                .Where(line =>
                    line.StartsWith($"| `{project}/", StringComparison.Ordinal)
                    || line.StartsWith($"| `{project}`", StringComparison.Ordinal)
                )
                .SelectMany(line => line.Split('|')[1].Split(','))
                .Select(name => name.Trim(' ', '`'))
                .Select(name => name == project ? "." : name.Split('/')[^1]),
        ];

    private static ILookup<string, string> TypesByFolder(string project, Assembly assembly)
    {
        string root = Repository.PathOf("src", project);
        ILookup<string, string> names = assembly
            .GetTypes()
            .Where(type => !type.IsNested && type.Namespace == $"Bosonic.{project}")
            .ToLookup(type => type.Name, type => type.FullName);
        return (
            from file in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            let folder = Path.GetRelativePath(root, Path.GetDirectoryName(file))
            where folder.Split(Path.DirectorySeparatorChar)[0] is not ("obj" or "bin")
            from Match declared in Declaration().Matches(File.ReadAllText(file))
            let arity = declared.Groups[2].Success ? $"`{declared.Groups[2].Value.Split(',').Length}" : ""
            from name in names[declared.Groups[1].Value + arity]
            select (folder, name)
        ).ToLookup(type => type.folder, type => type.name);
    }

    private static IEnumerable<string> UpwardUses(Assembly assembly, List<string> layers, ILookup<string, string> types)
    {
        Types all = Types.InAssembly(assembly);
        IEnumerable<string> Users(string lower, IEnumerable<string> higher) =>
            all.That()
                .HaveNameMatching($"^({string.Join('|', types[lower].Select(name => name.Split('.')[^1]))})$")
                .And()
                .AreNotNested()
                .And()
                .HaveDependencyOnAny([.. higher.SelectMany(layer => types[layer])])
                .GetTypes()
                .Select(type => type.FullName);
        return
            from lower in layers.SkipLast(1)
            let above = layers.Skip(layers.IndexOf(lower) + 1)
            where Users(lower, above).Any()
            from higher in above
            from user in Users(lower, [higher])
            select $"{lower}: {user} uses {higher}";
    }

    [GeneratedRegex(
        @"^(?:public|internal) (?:\w+ )*?(?:class|struct|interface|enum|record(?: struct)?|delegate (?:\(.*?\)|\S+)) (\w+)(<.*?>)?",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();
}
