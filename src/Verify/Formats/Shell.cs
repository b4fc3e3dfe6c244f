using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>The words of a POSIX shell.</summary>
internal static partial class Shell
{
    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    /// <summary>The quoted and the bare words of a command, with nothing expanded.</summary>
    public static IEnumerable<string> Words(string command) => Word().Matches(command).Select(word => word.Groups["text"].Value);

    public static string Quote(string word) =>
        word.Length > 0
        && word.All(character => char.IsAsciiLetterOrDigit(character) || "-_./:,=+".Contains(character, StringComparison.Ordinal))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    [GeneratedRegex("""'(?<text>[^']*)'|"(?<text>[^"]*)"|(?<text>[^\s'";&|<>()]+)""")]
    private static partial Regex Word();
}
