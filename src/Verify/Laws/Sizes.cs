namespace Bosonic.Verify;

/// <summary>The bounds on cases: the most bosons, and a range of modes.</summary>
internal readonly record struct Sizes(int Bosons, int MinModes, int MaxModes)
{
    /// <summary>The greatest lower bound on modes. Exact values are out of reach well before it, unless N is small.</summary>
    public const int MaxMinModes = 32;

    /// <summary>Whether a subject is asked about events, not transitions.</summary>
    public bool Events { get; init; }

    public static implicit operator Sizes(int bosons) => new(bosons, 1, int.MaxValue);

    public bool Allows(int modes) => modes >= MinModes && modes <= MaxModes;

    /// <exception cref="UnsupportedCaseException">The number of modes is out of bounds.</exception>
    public void Require(int modes)
    {
        if (!Allows(modes))
        {
            throw new UnsupportedCaseException($"the law needs {(modes < MinModes ? "fewer" : "more")} modes than are allowed");
        }
    }

    public int Nearest(int modes) => Math.Clamp(modes, MinModes, MaxModes);

    /// <summary>The bounds for a case to which a law adds so many bosons and modes.</summary>
    public Sizes Leaving(int bosons, int modes) =>
        new(Math.Max(0, Bosons - bosons), MinModes, MaxModes == int.MaxValue ? MaxModes : Math.Max(MinModes, MaxModes - modes));
}
