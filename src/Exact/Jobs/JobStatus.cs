namespace Bosonic.Exact;

/// <summary>What a merge found: the value, or what is still to do.</summary>
public sealed class JobStatus
{
    internal JobStatus() { }

    /// <summary>The value, or null if a part is owing or a file is damaged.</summary>
    public CertifiedValue? Value { get; internal init; }

    /// <summary>The parts that are missing or unfinished, in order.</summary>
    public IReadOnlyList<int> Owing { get; internal init; } = [];

    /// <summary>The files whose checksum does not match. Running a part again replaces its file.</summary>
    public IReadOnlyList<string> Damaged { get; internal init; } = [];

    /// <summary>Whether a finished round did not give the digits, so that the parts owe a further one.</summary>
    public bool IsFurtherRound { get; internal init; }

    /// <summary>The rounds that are waiting for parts, each whole, on one core of the reference machine.</summary>
    public Plan Waiting { get; internal init; } = new([]);

    /// <summary>What one part should ask of a cluster for those rounds, with room for a slower processor.</summary>
    public (int Minutes, int Megabytes) PartRequest { get; internal init; }

    /// <summary>What the merge should ask.</summary>
    public (int Minutes, int Megabytes) MergeRequest { get; internal init; }
}
