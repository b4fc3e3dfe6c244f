namespace Bosonic.Exact;

/// <summary>The kind of arithmetic that a value is computed in.</summary>
public enum Arithmetic
{
    /// <summary>The cheapest route to the digits. A zero is settled exactly wherever the entries are exact.</summary>
    Auto,

    /// <summary>Exact throughout, which always gives a closed form. The entries must be exact.</summary>
    Exact,

    /// <summary>Proved enclosures only. These cannot show that a sum cancels to zero.</summary>
    Ball,
}

/// <summary>How to compute a certified value.</summary>
public sealed record EvaluationOptions
{
    /// <summary>The significant digits wanted, from 1 to 100,000. The default is 20.</summary>
    public int Digits { get; init; } = 20;

    /// <summary>The formula to use.</summary>
    public Method Method { get; init; }

    /// <summary>The arithmetic to use.</summary>
    public Arithmetic Arithmetic { get; init; }

    /// <summary>The most threads to use, or null for all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// The limit for each call. Work that is predicted to take longer is refused before it starts, and work that does take
    /// longer is stopped. Null, the default, sets no limit.
    /// </summary>
    public TimeSpan? MaxTime { get; init; }

    /// <summary>One limit for all the calls that are given it. If it is set, <see cref="MaxTime"/> is not used.</summary>
    public Deadline? Deadline { get; init; }

    internal LaneWidth Width { get; init; } = Lanes.Widest;

    internal Machine Machine => new(Math.Min(Threads ?? int.MaxValue, Environment.ProcessorCount), Width);

    /// <summary>The shared deadline, or else one that starts now.</summary>
    internal Deadline Clock => Deadline ?? (MaxTime is null ? Deadline.None : new(MaxTime));

    /// <summary>These options with their clock running, for the length of one call.</summary>
    internal EvaluationOptions Started() => Deadline is null && MaxTime is not null ? this with { Deadline = Clock } : this;

    /// <summary>The same request on another machine, with no time limit.</summary>
    internal EvaluationOptions On(Machine machine) =>
        this with { Threads = machine.Threads, Width = machine.Width, MaxTime = null, Deadline = null };

    internal Workers Workers(IProgress<double>? progress, CancellationToken cancellation) =>
        new(Machine.Threads, progress, cancellation) { Deadline = Clock, Width = Width };

    internal EvaluationOptions Checked() =>
        Threads < 1 ? throw new InvalidInputException("the number of threads must be at least 1")
        : MaxTime <= TimeSpan.Zero ? throw new InvalidInputException("the time limit must be positive")
        : !Enum.IsDefined(Method) || !Enum.IsDefined(Arithmetic) ? throw new InvalidInputException("unknown method or arithmetic")
        : this;
}
