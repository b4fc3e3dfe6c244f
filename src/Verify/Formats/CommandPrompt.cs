using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>The words of cmd.exe, the shell of Windows.</summary>
internal static partial class CommandPrompt
{
    // Its own level for a name that it does not know, which the stand-in for a Python that is not installed also gives.
    private const int NotRecognised = 9009;

    /// <remarks>
    /// The word passes through cmd.exe, and then the C runtime. A doubled quote leaves both of them inside the quotes. Only the
    /// second knows backslashes, and only before a quote. The first expands %NAME% even in quotes, so each % is followed by a
    /// quote, with which no variable's name starts.
    /// </remarks>
    public static string Quote(string word) =>
        word.Length > 0
        && word.All(letter => char.IsAsciiLetterOrDigit(letter) || @"-_./\:,=+".Contains(letter, StringComparison.Ordinal))
            ? word
            : string.Join(
                '%',
                word.Split('%')
                    .Select(piece => BeforeAQuote().Replace(piece, "$0$0").Replace("\"", "\"\"", StringComparison.Ordinal))
                    .Select(piece => $"\"{piece}\"")
            );

    /// <summary>The quoted and the bare words of a command, each also as the files that it could run.</summary>
    public static IEnumerable<string> Words(string command) =>
        Word().Matches(command).SelectMany(word => WithExtensions(word.Groups["text"].Value));

    /// <summary>Whether a command that has ended did so for want of a program.</summary>
    /// <remarks>
    /// Windows may then exit with a mere 1, and a message in any language, so the programs are looked for. One that follows
    /// another command may be in another folder, and counts only if the message quotes it.
    /// </remarks>
    public static bool LacksProgram(string command, int code, string errors) =>
        code == NotRecognised
        || (
            code != 0
            && Command()
                .Matches(Environment.ExpandEnvironmentVariables(command))
                .Select(match => (IsFirst: match.Index == 0, Name: match.Groups["program"].Value))
                .Where(program =>
                    program.IsFirst
                    || "'\"".Any(quote => errors.Contains($"{quote}{program.Name}{quote}", StringComparison.Ordinal))
                )
                .Any(program => program.Name.Length > 0 && !BuiltIn().IsMatch(program.Name) && !IsFound(program.Name))
        );

    private static bool IsFound(string program) =>
        Listed("PATH")
            .Prepend(".")
            .SelectMany(folder => WithExtensions(Path.Combine(folder.Trim('"'), program)))
            .Any(File.Exists);

    private static IEnumerable<string> WithExtensions(string name) =>
        Listed("PATHEXT").Concat([".exe", ".bat", ".cmd"]).Select(extension => name + extension).Prepend(name);

    private static string[] Listed(string variable) =>
        Environment.GetEnvironmentVariable(variable)?.Split(';', StringSplitOptions.RemoveEmptyEntries) ?? [];

    [GeneratedRegex("""\\+(?="|\z)""")]
    private static partial Regex BeforeAQuote();

    [GeneratedRegex("""
        "(?<text>[^"]*)"|(?<text>[^\s";&|<>()]+)
        """)]
    private static partial Regex Word();

    // One command of a line. A bare name ends at a slash, as in ./a, unless it has a drive.
    [GeneratedRegex(
        """[\s@(]*(?i:call\s+)?(?:"(?<program>[^"]*)"|(?<program>\w:[^\s"&|<>()]+|[^\s"&|<>()/,;=]+))?(?:"[^"]*"|>&|[^&|])*"""
    )]
    private static partial Regex Command();

    [GeneratedRegex(
        @"(?i)^\w:$|^(cd|chdir|cls|copy|del|dir|echo|endlocal|exit|for|if|md|mkdir|move|path|pause|popd|pushd|rem|set|setlocal|"
            + @"start|title|type|ver)($|[.\\])"
    )]
    private static partial Regex BuiltIn();
}
