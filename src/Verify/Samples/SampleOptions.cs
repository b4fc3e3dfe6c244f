namespace Bosonic.Verify;

/// <summary>How to test samples.</summary>
public sealed record SampleOptions
{
    /// <summary>The most that the chance of rejecting a true sampler may be. The default is 0.001.</summary>
    public double Level { get; init; } = 0.001;

    /// <summary>Whether bosons can be lost even if the experiment sets no loss and the network looks unitary.</summary>
    public bool Lost { get; init; }

    /// <summary>The most threads to use; null for all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// Null, the default, sets no limit. There is no answer if the true probabilities do not fit it. A rival that does not is
    /// left out, with a note.
    /// </summary>
    public TimeSpan? MaxTime { get; init; }

    /// <summary>A limit that is shared with other work. It takes the place of <see cref="MaxTime"/>.</summary>
    public Deadline? Deadline { get; init; }
}
