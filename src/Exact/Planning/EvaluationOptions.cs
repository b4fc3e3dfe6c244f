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

    /// <summary>Work that is predicted to take longer is refused before it starts. Null, the default, sets no limit.</summary>
    public TimeSpan? MaxTime { get; init; }

    internal LaneWidth Width { get; init; } = Lanes.Widest;

    internal ILedger? Ledger { get; init; }

    internal int UsableThreads => Math.Min(Threads ?? int.MaxValue, Environment.ProcessorCount);

    internal EvaluationOptions Checked() =>
        Threads < 1 ? throw new InvalidInputException("the number of threads must be at least 1")
        : MaxTime <= TimeSpan.Zero ? throw new InvalidInputException("the time limit must be positive")
        : !Enum.IsDefined(Method) || !Enum.IsDefined(Arithmetic) ? throw new InvalidInputException("unknown method or arithmetic")
        : this;
}
