using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>The words of this system's shell: cmd.exe on Windows, and elsewhere a POSIX one.</summary>
internal static partial class Shell
{
    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    /// <summary>The quoted and the bare words of a command, with nothing expanded.</summary>
    public static IEnumerable<string> Words(string command) =>
        OperatingSystem.IsWindows()
            ? CommandPrompt.Words(command)
            : Word().Matches(command).Select(word => word.Groups["text"].Value);

    public static string Quote(string word) => OperatingSystem.IsWindows() ? CommandPrompt.Quote(word) : QuoteForPosix(word);

    public static string QuoteForPosix(string word) =>
        word.Length > 0
        && word.All(character => char.IsAsciiLetterOrDigit(character) || "-_./:,=+".Contains(character, StringComparison.Ordinal))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>Whether a command that has ended did so because the shell could not find or run a program.</summary>
    public static bool LacksProgram(string command, int code, string errors) =>
        OperatingSystem.IsWindows() ? CommandPrompt.LacksProgram(command, code, errors) : code is 126 or 127;

    [GeneratedRegex("""'(?<text>[^']*)'|"(?<text>[^"]*)"|(?<text>[^\s'";&|<>()]+)""")]
    private static partial Regex Word();
}
