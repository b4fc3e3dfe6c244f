using System.IO.Compression;

namespace Bosonic.Verify;

/// <summary>
/// One thing that a file holds: text, which a sheet also becomes, or an array. It is read when it is asked for.
/// </summary>
internal sealed record Content(string Name, Lazy<string>? Text, Lazy<NumberArray>? Array)
{
    /// <summary>The same text, if it is long and can be read without holding it as a string.</summary>
    public AsciiText? Ascii { get; init; }
}

/// <summary>Tells what kind of file some bytes are, and lists what is in it.</summary>
internal static class Contents
{
    private static readonly string[] s_containers = [".npz", ".xlsx", ".xlsm", ".xls"];

    /// <summary>Splits <c>run.npz:U</c> into a file and the name of one of its arrays or sheets.</summary>
    public static (string Path, string? Member) Locate(string source)
    {
        int colon = source.LastIndexOf(':');
        return
            colon > 0
            && !Path.Exists(source)
            && s_containers.Contains(Path.GetExtension(source[..colon]), StringComparer.OrdinalIgnoreCase)
            ? (source[..colon], source[(colon + 1)..])
            : (source, null);
    }

    /// <summary>
    /// The contents of a file, or only the one that is named. A file that is no container has one, with no name.
    /// </summary>
    public static List<Content> Of(byte[] bytes, string? member)
    {
        List<Content> all = bytes switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => Unzipped(bytes),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => Workbook.Sheets(bytes),
            _ when NumberArray.Matches(bytes) => [new("", null, new(new NumberArray(bytes)))],
            _ => [new("", new(Text.Decode(bytes)), null)],
        };
        return all.Count == 0 ? throw new InvalidInputException("it is empty")
            : member is null ? all
            : all.FindAll(content => content.Name == member) is [_] named ? named
            : throw new InvalidInputException($"nothing in it is named '{Text.Shorten(member)}'; it has {Names(all)}");
    }

    public static string Names(IEnumerable<Content> contents) => Text.Listing(contents.Select(content => content.Name));

    public static InvalidInputException Ambiguous(List<Content> contents) =>
        new($"it holds {Names(contents)}; choose one by adding its name to the file's, as in FILE:{contents[0].Name}");

    private static List<Content> Unzipped(byte[] bytes)
    {
        try
        {
            using ZipArchive archive = new(new MemoryStream(bytes));
            if (archive.Entries.Sum(entry => (double)entry.Length) > InputFile.MaxBytes)
            {
                throw new InvalidInputException($"unpacked, it is larger than the limit of {InputFile.MaxBytes >> 20} MiB");
            }

            return archive.Entries.Any(entry => entry.FullName.StartsWith("xl/", StringComparison.Ordinal))
                    ? Workbook.Sheets(bytes)
                : archive.Entries.All(entry => entry.FullName.EndsWith(".npy", StringComparison.Ordinal))
                    ? [.. archive.Entries.Select(Member)]
                : throw new InvalidInputException(
                    "it is a zip archive, but neither .npz nor .xlsx; unpack it, or save it as CSV"
                );
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or NotSupportedException)
        {
            throw new InvalidInputException($"it is a damaged zip archive: {error.Message}");
        }
    }

    private static Content Member(ZipArchiveEntry entry)
    {
        byte[] bytes = new byte[entry.Length];
        using Stream stream = entry.Open();
        stream.ReadExactly(bytes);
        string name = entry.FullName[..^".npy".Length];
        return new(name, null, new(() => InputFile.Within($"the array '{Text.Shorten(name)}'", () => new NumberArray(bytes))));
    }
}
