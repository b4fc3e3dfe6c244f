using System.CommandLine.Parsing;
using Bosonic.Asymptotic;

namespace Bosonic.Cli;

/// <summary>Parses a command line, runs it, and turns every way that it can end into a message and an exit code.</summary>
internal static class Application
{
    private static readonly (string Name, Func<Terminal, Command> Create)[] s_commands =
    [
        ("amplitude", terminal => new AmplitudeCommand(terminal)),
        ("probability", terminal => new ProbabilityCommand(terminal)),
        ("permanent", terminal => new PermanentCommand(terminal)),
        ("distribution", terminal => new DistributionCommand(terminal)),
        ("estimate", terminal => new EstimateCommand(terminal)),
        ("certify", terminal => new CertifyCommand(terminal)),
        ("samples", terminal => new SamplesCommand(terminal)),
        ("check", terminal => new CheckCommand(terminal)),
        ("vectors", terminal => new VectorsCommand(terminal)),
        ("network", terminal => new NetworkCommand(terminal)),
        ("report", Reports),
        ("part", terminal => new PartCommand(terminal)),
        ("merge", terminal => new MergeCommand(terminal)),
    ];

    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            int code = Dispatch(arguments, terminal);
            terminal.Output.Flush();
            return code;
        }
        catch (Exception error)
        {
            (ExitCode code, string message) = Explain(error);
            terminal.Tell(
                code == ExitCode.BadInput ? "error"
                    : code == ExitCode.NoAnswer ? "no answer"
                    : "stopped",
                message
            );
            return (int)code;
        }
    }

    private static int Dispatch(string[] arguments, Terminal terminal)
    {
        // Making every command would be most of the time of a small request to the server, so a run makes only its own.
        RootCommand root = new("True amplitudes of bosons in linear networks, and certificates for other programs' results.");
        bool isNamed = Array.Exists(s_commands, command => command.Name == arguments.FirstOrDefault());
        foreach ((_, Func<Terminal, Command> create) in s_commands.Where(command => !isNamed || command.Name == arguments[0]))
        {
            root.Add(create(terminal));
        }

        // A file name may start with @, so it must not be taken for a response file.
        ParseResult parsed = root.Parse(
            arguments.Length == 0 ? ["--help"] : arguments,
            new() { ResponseFileTokenReplacer = null }
        );
        OutputGuard.RequireValues(arguments, parsed.CommandResult.Command);
        if (parsed.Errors.Count > 0 && parsed.Action is not System.CommandLine.Help.HelpAction)
        {
            foreach (ParseError error in parsed.Errors.DistinctBy(error => error.Message))
            {
                terminal.Tell("error", Text.Shorten(error.Message, 300));
            }

            terminal.Tell("see", $"{string.Join(' ', PathOf(parsed.CommandResult))} --help");
            return (int)ExitCode.BadInput;
        }

        int code = parsed.Invoke(
            new()
            {
                Output = terminal.HelpOutput,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            }
        );
        if (parsed is { Action: System.CommandLine.Help.HelpAction, CommandResult.Command: Verb verb })
        {
            terminal.Line("Example:");
            terminal.Line($"  {verb.Example}");
        }

        return arguments.Length == 0 ? (int)ExitCode.BadInput : code;
    }

    private static Command Reports(Terminal terminal) =>
        new("report", "Write a report: a web page, Markdown with SVG figures, data.csv and summary.json.")
        {
            new ScalingCommand(terminal),
            new ProfileCommand(terminal),
            new PaperCommand(terminal),
            new ReliabilityCommand(terminal),
            new AccuracyCommand(terminal),
        };

    private static IEnumerable<string> PathOf(CommandResult command) =>
        command.Parent is CommandResult parent ? PathOf(parent).Append(command.Command.Name) : ["bosonic"];

    private static (ExitCode, string) Explain(Exception error) =>
        error switch
        {
            AggregateException { InnerException: { } inner } => Explain(inner),
            InvalidInputException => (ExitCode.BadInput, error.Message),
            OperationCanceledException => (ExitCode.Interrupted, "interrupted"),
            NoAnswerException { Reason: null, PredictedSeconds: double seconds } => (
                ExitCode.NoAnswer,
                $"{error.Message}; {(double.IsFinite(seconds) ? "raise the time limit (--max-time), or " : "")}ask for less"
            ),
            NoAnswerException => (ExitCode.NoAnswer, error.Message),
            NoEstimateException => (
                ExitCode.NoAnswer,
                $"{error.Message.Replace("uniform estimate", "uniform estimate (--uniform)", StringComparison.Ordinal)}. "
                    + "'bosonic amplitude' gives the true value"
            ),
            OutOfMemoryException => (ExitCode.NoAnswer, "there is not enough memory; try a smaller job, or fewer --threads"),
            IOException => (ExitCode.NoAnswer, $"cannot write the results: {error.Message}"),
            _ => (
                ExitCode.NoAnswer,
                $"a fault in Bosonic ({error.GetType().Name} in {error.TargetSite?.DeclaringType?.Name}: "
                    + $"{error.Message}); please report it with this command line"
            ),
        };
}
