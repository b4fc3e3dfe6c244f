namespace Bosonic.Exact;

/// <summary>What kind of thing stood in the way of an answer.</summary>
public enum Obstacle
{
    /// <summary>The time limit passed, or the next step was predicted to pass it.</summary>
    TimeLimit,

    /// <summary>The work is past a limit that no time limit lifts: on bosons, on memory, or of a century.</summary>
    Size,

    /// <summary>The precision rose as far as it is taken unasked, and exact arithmetic does not apply.</summary>
    Precision,

    /// <summary>The method or arithmetic that was asked for cannot do it.</summary>
    Options,
}

/// <summary>Why work was refused, or stopped before it had settled its value.</summary>
/// <param name="Obstacle">The kind of reason, for programs.</param>
/// <param name="Cause">What happened, as a clause.</param>
/// <param name="Remedy">What to do about it, as a clause.</param>
public sealed record Reason(Obstacle Obstacle, string Cause, string Remedy)
{
    /// <summary>The cause and the remedy.</summary>
    public override string ToString() => $"{Cause}; {Remedy}";
}
