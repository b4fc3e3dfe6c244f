namespace Bosonic.Exact;

/// <summary>The certified value of one output of a <see cref="Distribution"/>.</summary>
public sealed class DistributionRow
{
    internal DistributionRow(int[] output, Enclosure? amplitude, Enclosure probability, ZeroStatus status) =>
        (Output, Amplitude, Probability, Status) = (output, amplitude, probability, status);

    /// <summary>The output occupations.</summary>
    public IReadOnlyList<int> Output { get; }

    /// <summary>Holds the amplitude; null for classical particles.</summary>
    public Enclosure? Amplitude { get; }

    /// <summary>Holds the probability.</summary>
    public Enclosure Probability { get; }

    /// <summary>
    /// True or false when that is proved; null when the enclosure holds zero but the value is not known exactly.
    /// </summary>
    public bool? IsZero => Status.IsZero;

    /// <summary>Whether the value is proved zero, proved not to be, or unsettled, and then why.</summary>
    public ZeroStatus Status { get; }
}
