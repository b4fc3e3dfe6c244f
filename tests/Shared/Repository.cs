using System.Text.Json;

namespace Bosonic.Tests;

/// <summary>The files of the checkout that the tests run in.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    public static string Data(string name) => PathOf("tests", "data", name);

    public static JsonElement[] Rows(string name) =>
        [.. JsonDocument.Parse(File.ReadAllText(Data(name))).RootElement.EnumerateArray()];

    public static TheoryData<int> Indices(string name) => [.. Enumerable.Range(0, Rows(name).Length)];

    public static int[] Counts(this JsonElement row, string name) =>
        [.. row.GetProperty(name).EnumerateArray().Select(count => count.GetInt32())];

    public static string Text(this JsonElement row, string name) =>
        row.TryGetProperty(name, out JsonElement value) ? value.GetString() : null;

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Verify.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}

public sealed class TemporaryFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("bosonic-").FullName;

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
