using System.Globalization;

namespace Bosonic.Cli;

/// <summary>A command, with the options that all of them share. Values are parsed here so that their errors read alike.</summary>
internal abstract class Verb : Command
{
    private const double DefaultSeconds = 600;
    private const double MaxSeconds = 1e11;

    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON document and nothing else." };
    private readonly Option<string> _threads = new("--threads")
    {
        Description = "The most threads to use [default: all cores].",
        HelpName = "T",
    };
    private readonly Option<string> _maxTime = new("--max-time")
    {
        Description = "Refuse work that is predicted to take longer, and stop work that does [default: 600].",
        HelpName = "SECONDS",
    };

    private Option<bool>? _explain;
    private ParseResult? _parsed;
    private volatile bool _isFinishing;

    protected Verb(string name, string description, string example, Terminal terminal)
        : base(name, description)
    {
        (Example, Terminal) = (example, terminal);
        Options.Add(_json);
        Options.Add(_threads);
        Options.Add(_maxTime);
        SetAction(parsed =>
        {
            _parsed = parsed;
            _ = Threads;
            Deadline = HasDefaultTimeLimit || Get(_maxTime) is not null ? new(MaxTime) : Deadline.None;
            return (int)RunInTime();
        });
    }

    public string Example { get; }

    public Terminal Terminal { get; }

    /// <summary>The command as it was given, quoted for a shell, less --json; or the call in Python.</summary>
    public string CommandLine => Terminal.Caller?.Call ?? CommandLineWithout();

    protected bool WantsJson => Get(_json);

    protected int? Threads => Whole(_threads, least: 1);

    protected TimeSpan MaxTime => Seconds(_maxTime) ?? TimeSpan.FromSeconds(DefaultSeconds);

    /// <summary>The limit on the whole command, running since before it read anything.</summary>
    protected Deadline Deadline { get; private set; } = Deadline.None;

    protected EvaluationOptions Limits => new() { Threads = Threads, MaxTime = Deadline.Limit, Deadline = Deadline };

    protected OutputGuard Outputs => field ??= new(_parsed!);

    /// <summary>False for work that is kept as it goes, which is long by design.</summary>
    protected virtual bool HasDefaultTimeLimit => true;

    protected bool WantsPlan => _explain is not null && Get(_explain);

    /// <summary>Adds an option that takes a value. It is listed before the shared ones.</summary>
    public Option<string> Value(string name, string helpName, string description, bool required = false) =>
        Insert(
            new Option<string>(name)
            {
                Description = description,
                HelpName = helpName,
                Required = required,
            }
        );

    /// <summary>Adds an option whose values are the names of an enum, the first being the default.</summary>
    public Option<string> Choice<T>(string name, string description, Func<T, bool>? isOffered = null)
        where T : struct, Enum => Choice(name, description, typeof(T), value => isOffered?.Invoke((T)value) != false);

    public T? Get<T>(Option<T> option) => _parsed!.GetValue(option);

    public T Chosen<T>(Option<string> option)
        where T : struct, Enum => Get(option) is { } text ? (T)Chosen(option, text, typeof(T)) : default;

    public int? Whole(Option<string> option, int least, int most = int.MaxValue) =>
        Get(option) is not { } text ? null
        : int.TryParse(text, NumberStyles.Integer | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out int value)
        && value >= least
        && value <= most
            ? value
        : throw new InvalidInputException(
            $"{option.Name} must be a whole number from {least} to {most}, not '{Text.Shorten(text)}'"
        );

    public TimeSpan? Seconds(Option<string> option) =>
        Get(option) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && seconds > 0
            ? TimeSpan.FromTicks(Math.Max(1, (long)(Math.Min(seconds, MaxSeconds) * TimeSpan.TicksPerSecond)))
        : throw new InvalidInputException($"{option.Name} must be a positive number of seconds, not '{Text.Shorten(text)}'");

    /// <summary>Reads an option's text, adding its name to any error.</summary>
    public T? Read<T>(Option<string> option, Func<string, T> parse)
    {
        try
        {
            return Get(option) is { } text ? parse(text) : default;
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{option.Name}: {error.Message}");
        }
    }

    protected abstract ExitCode Run();

    /// <summary>What else would get this command past an obstacle, as a sentence without its full stop.</summary>
    protected virtual string? Advice(Reason reason) => null;

    protected void AddExplain() =>
        _explain = Flag("--explain", "Print the plan, with its predicted time and memory, and do no work.");

    protected ExitCode Explain(Plan plan)
    {
        PlanPrinter.Print(Terminal, plan, WantsJson);
        return ExitCode.Done;
    }

    /// <summary>
    /// From here on the command is not abandoned when its time is up, because it has results to write or things to clear
    /// away. Printing does the same.
    /// </summary>
    protected void Finishing() => _isFinishing = true;

    protected string CommandLineWithout(params Option[] options)
    {
        string[] words = [.. _parsed!.Tokens.Select(token => token.Value)];
        bool Dropped(int index) => index >= 0 && options.Any(option => option.Name == words[index]);
        return Shell.Join(
            words.Where((word, index) => word != _json.Name && !Dropped(index) && !Dropped(index - 1)).Prepend("bosonic")
        );
    }

    /// <summary>Keeps --max-time by the clock, for work whose length cannot be predicted.</summary>
    protected T WithinMaxTime<T>(Func<CancellationToken, T> work)
    {
        using CancellationTokenSource limit = Curfew.After(MaxTime, Terminal.Cancellation);
        try
        {
            return work(limit.Token);
        }
        catch (OperationCanceledException) when (!Terminal.Cancellation.IsCancellationRequested)
        {
            throw new NoAnswerException(
                $"the run passed its --max-time of {Figures.Brief(MaxTime.TotalSeconds)} s; raise that, or ask for less"
            );
        }
    }

    protected Option<string> SeedOption() => Value("--seed", "S", "Fixes what is generated [default: 1].");

    protected long Seed(Option<string> option) =>
        Get(option) is not { } text ? 1
        : long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long seed) ? seed
        : throw new InvalidInputException(
            $"{option.Name} must be a whole number of at most 18 digits, not '{Text.Shorten(text)}'"
        );

    protected Rational? Tolerance(Option<string> option) =>
        Read<Rational?>(option, text =>
            Rational.ParseDecimal(text) is { Sign: >= 0 } value
                ? value
                : throw new InvalidInputException("a tolerance cannot be negative")
        );

    /// <summary>A file to be written, checked before any long work.</summary>
    protected string? OutputPath(Option<string> option, params string[] inputs)
    {
        if (Get(option) is { } path)
        {
            Outputs.Admit(option, path, inputs);
        }

        return Get(option);
    }

    public Option<bool> Flag(string name, string description) => Insert(new Option<bool>(name) { Description = description });

    protected Argument<string> Positional(string name, string description)
    {
        Argument<string> argument = new(name) { Description = description };
        Arguments.Add(argument);
        return argument;
    }

    protected string Get(Argument<string> argument) => _parsed!.GetRequiredValue(argument);

    private ExitCode RunInTime()
    {
        bool IsFinishing() => _isFinishing || Terminal.HasPrinted;
        try
        {
            return Terminal.Caller is { } caller
                ? Watchdog.RunInPlace(Run, Deadline, IsFinishing, () => caller.GiveUp(Deadline.OutOfTime))
                : Watchdog.Run(Run, Deadline, IsFinishing);
        }
        catch (NoAnswerException refusal) when (refusal.Reason is { } reason && Advice(reason) is { } advice)
        {
            throw new NoAnswerException(reason with { Remedy = $"{reason.Remedy}. {advice}" });
        }
    }

    private T Insert<T>(T option)
        where T : Option
    {
        Options.Insert(Options.IndexOf(_json), option);
        return option;
    }

    private static Enum Chosen(Option<string> option, string text, Type choices) =>
        Enum.GetValues(choices)
            .Cast<Enum>()
            .Where(value => Json.Name(value).Equals(text, StringComparison.OrdinalIgnoreCase))
            .FirstOrDefault(value => option.HelpName!.Split('|').Contains(Json.Name(value)))
        ?? throw new InvalidInputException(
            $"{option.Name} must be one of {option.HelpName!.Replace("|", ", ", StringComparison.Ordinal)}, "
                + $"not '{Text.Shorten(text)}'"
        );

    // Not generic, since every start would compile it again for each enum.
    private Option<string> Choice(string name, string description, Type choices, Func<Enum, bool> isOffered)
    {
        string[] names = [.. Enum.GetValues(choices).Cast<Enum>().Where(isOffered).Select(Json.Name)];
        return Value(name, string.Join('|', names), $"{description} [default: {names[0]}].");
    }
}
