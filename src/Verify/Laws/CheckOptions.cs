namespace Bosonic.Verify;

/// <summary>How to check laws.</summary>
public sealed record CheckOptions
{
    /// <summary>Fixes the cases; 1 by default.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The cases generated for each law; 100 by default.</summary>
    public int Cases { get; init; } = 100;

    /// <summary>
    /// The most bosons in a case; 14 by default, which is past 32-bit factorials and within reach of Ryser's sum in
    /// doubles.
    /// </summary>
    public int MaxBosons { get; init; } = 14;

    /// <summary>The name of the only law to check, or null for all that apply.</summary>
    public string? Law { get; init; }

    /// <summary>Each amplitude of a subject may be off by this much of itself; 1e-9 by default.</summary>
    public double RelativeTolerance { get; init; } = 1e-9;

    /// <summary>And by this much more; 1e-8 by default, which Ryser's sum in doubles needs at 14 bosons.</summary>
    public double AbsoluteTolerance { get; init; } = 1e-8;

    /// <summary>The fewest modes in a case, from 1, the default, to 32.</summary>
    public int MinModes { get; init; } = 1;

    /// <summary>The most modes in a case, or null to leave that to each law.</summary>
    public int? MaxModes { get; init; }

    /// <summary>
    /// After the laws, climb towards so many bosons to find where the subject first goes wrong; 0, the default, does not.
    /// The climb starts no call after half a minute, nor one that it foresees to be slow.
    /// </summary>
    public int Reach { get; init; }

    /// <summary>Laws not finished in this time are undecided, and the climb ends. The default, null, is no limit.</summary>
    public TimeSpan? MaxTime { get; init; }

    /// <summary>Asks for the probabilities of events, and checks their laws instead of those of amplitudes.</summary>
    public bool Events { get; init; }

    internal double ClimbSeconds { get; init; } = 27;

    internal Sizes Sizes => new(MaxBosons, MinModes, MaxModes ?? int.MaxValue) { Events = Events };

    internal CheckOptions Checked() =>
        Cases < 1
        || MaxBosons is < 0 or > LawChecker.MaxBosons
        || !(AbsoluteTolerance >= 0 && RelativeTolerance >= 0 && double.IsFinite(AbsoluteTolerance + RelativeTolerance))
            ? throw new InvalidInputException(
                $"a check needs at least one case, from 0 to {LawChecker.MaxBosons} bosons, and finite "
                    + "tolerances that are not negative"
            )
        : MinModes is < 1 or > Sizes.MaxMinModes || MaxModes < MinModes
            ? throw new InvalidInputException($"the fewest modes must be from 1 to {Sizes.MaxMinModes}, and the most no fewer")
        : Reach is < 0 or > Climb.MaxReach
            ? throw new InvalidInputException($"the reach must be from 0 to {Climb.MaxReach} bosons")
        : MaxTime <= TimeSpan.Zero ? throw new InvalidInputException("the time limit must be positive")
        : this;
}
