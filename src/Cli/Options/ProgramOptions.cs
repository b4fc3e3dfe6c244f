namespace Bosonic.Cli;

/// <summary>The options that name a program under test.</summary>
internal sealed class ProgramOptions(Verb verb, bool required)
{
    private static readonly TimeSpan s_timeout = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan s_startTimeout = TimeSpan.FromSeconds(120);

    private readonly Option<string> _program = verb.Value(
        "--program",
        "COMMAND",
        """A shell command that reads lines {"matrix": [[[re,im],...],...], "in": [...], "out": [...]} and answers each with """
            + """a line {"re": ..., "im": ...}, {"probability": ...} or {"skip": "why"}.""",
        required
    );

    private readonly Option<bool> _events = EventsOption(verb);
    private readonly Option<string> _inputs = NetworkOptions.InputsOption(verb);
    private readonly Option<string> _minModes = verb.Value("--min-modes", "M", "The fewest modes in a case [default: 1].");
    private readonly Option<string> _maxModes = verb.Value("--max-modes", "M", "The most modes in a case.");
    private readonly Option<string> _timeout = verb.Value(
        "--timeout",
        "SECONDS",
        "How long to wait for each answer [default: 10]."
    );

    private readonly Option<string> _startTimeout = verb.Value(
        "--start-timeout",
        "SECONDS",
        "How long to wait for the first answer [default: 120, or --timeout if that is longer]."
    );

    public string? Command => verb.Get(_program);

    public bool Events => verb.Get(_events);

    public InputsAre Inputs => verb.Chosen<InputsAre>(_inputs);

    public int MinModes => verb.Whole(_minModes, 1, Sizes.MaxMinModes) ?? 1;

    public int? MaxModes => verb.Whole(_maxModes, MinModes);

    public TimeSpan Timeout => verb.Seconds(_timeout) ?? s_timeout;

    private TimeSpan StartTimeout => verb.Seconds(_startTimeout) ?? (Timeout > s_startTimeout ? Timeout : s_startTimeout);

    public static Option<bool> EventsOption(Verb verb) =>
        verb.Flag(
            "--events",
            """Ask for probabilities of events instead: "event", such as "1,*,1+", takes the place of "out", with """
                + "\"transmission\", \"efficiency\", \"visibility\" or \"overlap\"."
        );

    /// <summary>The subject, to be disposed of if it can be. For a caller's function, --program is only its name.</summary>
    public Subject? Open() =>
        Command is null ? null
        : verb.Terminal.Caller?.Function is { } function ? new RemoteFunction(function, Inputs, Timeout, StartTimeout)
        : string.IsNullOrWhiteSpace(Command) ? throw new InvalidInputException("--program is empty")
        : new ExternalProgram(Command, Inputs, Timeout, StartTimeout, note => verb.Terminal.Tell("note", note));
}
