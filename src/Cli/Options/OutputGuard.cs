using System.CommandLine.Parsing;

namespace Bosonic.Cli;

/// <summary>Refuses, before any work, a command line that would lose a file or could not write its results.</summary>
internal sealed class OutputGuard(ParseResult parsed)
{
    private readonly List<(Option Option, Destination Destination)> _outputs = [];

    /// <summary>The parser would take the next option for the value of one that has none.</summary>
    public static void RequireValues(string[] arguments, Command command)
    {
        foreach ((string name, string next) in arguments.TakeWhile(word => word != "--").Zip(arguments.Skip(1)))
        {
            if (
                command.Options.OfType<Option<string>>().FirstOrDefault(option => option.Name == name) is { } option
                && next is "--" or "-h" or "-?" or ['-', '-', (>= 'a' and <= 'z') or (>= 'A' and <= 'Z'), ..]
            )
            {
                throw new InvalidInputException(
                    $"{name} needs its {option.HelpName}, but is followed by '{Text.Shorten(next)}'; if that is the value, "
                        + $"write {name}={Text.Shorten(next)}"
                );
            }
        }
    }

    /// <summary>Checks the file that an option names against the inputs, and against the outputs checked before it.</summary>
    public void Admit(Option option, string path, IEnumerable<string> inputs)
    {
        if (
            !FileStatus.IsWindowsDevice(path)
            && (
                Path.GetFileName(path).Length == 0
                || Directory.Exists(path)
                || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))
            )
        )
        {
            throw new InvalidInputException($"{option.Name}: '{path}' must name a file in a folder that exists");
        }

        Protect(option, path, inputs.Concat(Named("NET", "MATRIX", "COMMAND")));
        OutputFile.Require(path);
        Destination destination = Destination.Of(path);
        if (_outputs.Find(other => other.Option != option && destination.Collides(other.Destination)).Option is { } rival)
        {
            throw new InvalidInputException($"{option.Name}: '{path}' is also the file of {rival.Name}");
        }

        _outputs.Add((option, destination));
    }

    /// <summary>Checks a report's folder, in which the files of an earlier report will be replaced.</summary>
    public void AdmitReport(Option option, string folder)
    {
        foreach (string name in Report.CheckFolder(folder))
        {
            Protect(option, Path.Combine(folder, name), Named("NET", "MATRIX", "COMMAND", "FILE"));
        }
    }

    private static void Protect(Option option, string path, IEnumerable<string> inputs)
    {
        if (FileStatus.Of(path) is { } output && inputs.Select(StatusOf).Any(output.IsSameFile))
        {
            throw new InvalidInputException($"{option.Name}: '{path}' is an input, and would be overwritten");
        }
    }

    private static FileStatus? StatusOf(string source) =>
        source == InputFile.StandardInput ? FileStatus.OfStream(0) : FileStatus.Of(Contents.Locate(source).Path);

    // Any word of a shell command may be the program's own source.
    private IEnumerable<string> Named(params string[] kinds) =>
        from result in parsed.CommandResult.Children.OfType<OptionResult>()
        where kinds.Contains(result.Option.HelpName)
        from token in result.Tokens
        from file in result.Option.HelpName == "COMMAND" ? Shell.Words(token.Value) : [Contents.Locate(token.Value).Path]
        select file;
}
