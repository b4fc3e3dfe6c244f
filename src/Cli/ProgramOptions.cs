namespace Bosonic.Cli;

/// <summary>The options that name a program under test.</summary>
internal sealed class ProgramOptions(Verb verb, bool required)
{
    private const double DefaultTimeout = 10;

    private readonly Option<string> _program = verb.Value(
        "--program",
        "COMMAND",
        """A shell command that reads lines {"matrix": [[[re,im],...],...], "in": [...], "out": [...]} and answers each with a line {"re": ..., "im": ...}.""",
        required
    );

    private readonly Option<string> _inputs = NetworkOptions.InputsOption(verb);
    private readonly Option<string> _timeout = verb.Value(
        "--timeout",
        "SECONDS",
        "How long to wait for each answer [default: 10]."
    );

    public string? Command => verb.Get(_program);

    public InputsAre Inputs => verb.Chosen<InputsAre>(_inputs);

    public ExternalProgram? Open(CancellationToken cancellation) =>
        Command is null ? null
        : string.IsNullOrWhiteSpace(Command) ? throw new InvalidInputException("--program is empty")
        : new(Command, verb.Seconds(_timeout) ?? TimeSpan.FromSeconds(DefaultTimeout), cancellation);
}
