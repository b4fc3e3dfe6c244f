namespace Bosonic.Verify;

/// <summary>The outcome for one claim.</summary>
public enum Verdict
{
    /// <summary>Proved to be within the tolerance.</summary>
    Pass,

    /// <summary>Proved to be outside it, or not a finite number.</summary>
    Fail,

    /// <summary>Neither is proved: it is too close to the edge of the tolerance, or the time ran out.</summary>
    Undecided,
}
