namespace Bosonic.Exact;

/// <summary>The SplitMix64 generator. Unlike <see cref="Random"/>, its stream is the same on every runtime.</summary>
internal sealed class SplitMix(ulong seed)
{
    private ulong _state = seed;

    /// <summary>A uniform integer in [0, 2^bits).</summary>
    public long NextBits(int bits)
    {
        unchecked
        {
            ulong mixed = _state += 0x9E3779B97F4A7C15;
            mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
            mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
            return (long)((mixed ^ (mixed >> 31)) >> (64 - bits));
        }
    }
}
