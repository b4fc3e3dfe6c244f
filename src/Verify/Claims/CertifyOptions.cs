namespace Bosonic.Verify;

/// <summary>What passes through the network.</summary>
public enum Particles
{
    /// <summary>Indistinguishable bosons, which have amplitudes.</summary>
    Bosons,

    /// <summary>Classical particles, which have only probabilities.</summary>
    Classical,
}

/// <summary>
/// How to judge claims. An amplitude passes within t = atol + rtol·|A| of the truth A, and a probability within
/// (|A| + t)² − |A|² of |A|². The probability P of any other event passes within atol + rtol·P.
/// </summary>
public sealed record CertifyOptions
{
    /// <summary>rtol; 1e-9 by default.</summary>
    public Rational RelativeTolerance { get; init; } = new(1, 1_000_000_000);

    /// <summary>atol; 1e-12 by default.</summary>
    public Rational AbsoluteTolerance { get; init; } = new(1, 1_000_000_000_000);

    /// <summary>Whether each printed number may also be off by half a unit in its last place.</summary>
    public bool AsPrinted { get; init; }

    /// <summary>Whether the claims are conditional on the outputs that are listed for their input.</summary>
    public bool PostSelected { get; init; }

    /// <summary>Whether bosons can be lost even if the experiment sets no loss and the network looks unitary.</summary>
    public bool Lost { get; init; }

    /// <summary>What passes through the network.</summary>
    public Particles Particles { get; init; }

    /// <summary>The most threads to use, or null for all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// Work that is predicted to take longer is refused, and work that does is stopped. Null, the default, sets no limit.
    /// </summary>
    public TimeSpan? MaxTime { get; init; }

    /// <summary>
    /// A limit that is already running, and is shared with other work. It takes the place of <see cref="MaxTime"/>.
    /// </summary>
    public Deadline? Deadline { get; init; }

    internal Deadline Clock => Deadline ?? Deadline.None;

    internal EvaluationOptions Evaluation(int digits) =>
        new()
        {
            Digits = digits,
            Threads = Threads,
            Deadline = Clock,
        };
}
