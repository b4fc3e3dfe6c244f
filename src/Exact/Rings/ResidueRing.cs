using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bosonic.Exact;

/// <summary>
/// Residues modulo one prime p &lt; 2^49 in each lane, held as integers of magnitude at most 3p/4. A lane that has
/// divided by zero holds NaN from then on.
/// </summary>
/// <remarks>
/// Why nothing is ever rounded away. One factor may be a loose sum of two values, so |ab| ≤ (3p/2)(3p/4) = 9p²/8.
/// The quotient ab/p is then below 2^50, and its estimate suffers at most three roundings of relative size 2^−53:
/// an error below 3 · 9/8 · 2^49 · 2^−53 &lt; 1/4. Its nearest integer q thus has |ab − qp| &lt; 3p/4. With h = fl(ab),
/// both h − qp and ab − h are integers below 2^53, so a fused multiply-add gives each exactly, and so is their sum.
/// A loose sum of 20 values is below 15p &lt; 2^53, so it is exact too.
/// </remarks>
internal readonly struct ResidueRing<TVector, TLanes> : IRing<TVector>
    where TVector : unmanaged
    where TLanes : struct, ILanes<TVector>
{
    private readonly TVector _primes;
    private readonly TVector _inverses;
    private readonly long[] _moduli;

    public ResidueRing(long[] primes)
    {
        _moduli = primes;
        _primes = Pack(Array.ConvertAll(primes, prime => (double)prime));
        _inverses = Pack(Array.ConvertAll(primes, prime => 1.0 / prime));
    }

    /// <summary>Packs one residue in [0, p) for each lane.</summary>
    public TVector FromResidues(long[] residues) => Settle(Pack(Array.ConvertAll(residues, residue => (double)residue)));

    /// <summary>The residue in [0, p) of each lane, or <see cref="Residue.Undefined"/>.</summary>
    public long[] ToResidues(TVector value)
    {
        ReadOnlySpan<double> lanes = MemoryMarshal.Cast<TVector, double>(new ReadOnlySpan<TVector>(in value));
        long[] residues = new long[lanes.Length];
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            residues[lane] = double.IsNaN(lanes[lane]) ? Residue.Undefined : ((long)lanes[lane] + _moduli[lane]) % _moduli[lane];
        }

        return residues;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector FromInteger(long value) => Settle(TLanes.Broadcast(value));

    public TVector RootOfUnity(int order) => FromResidues(Array.ConvertAll(_moduli, prime => WordMath.RootOfUnity(order, prime)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector Add(TVector a, TVector b) => Settle(TLanes.Add(a, b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector Subtract(TVector a, TVector b) => Settle(TLanes.Subtract(a, b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector Multiply(TVector a, TVector b) => TLanes.MultiplyReduce(a, b, _primes, _inverses);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector AddLoosely(TVector a, TVector b) => TLanes.Add(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector SubtractLoosely(TVector a, TVector b) => TLanes.Subtract(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector Settle(TVector loose) => TLanes.Reduce(loose, _primes, _inverses);

    public Span<TVector> Allocate(int count) => new Aligned<TVector>(count).Span;

    public TVector Invert(TVector value)
    {
        long[] residues = ToResidues(value);
        double[] inverses = new double[residues.Length];
        for (int lane = 0; lane < residues.Length; lane++)
        {
            inverses[lane] = residues[lane] is 0 or Residue.Undefined
                ? double.NaN
                : WordMath.Invert(residues[lane], _moduli[lane]);
        }

        return Settle(Pack(inverses));
    }

    private static TVector Pack(double[] lanes) => MemoryMarshal.Cast<double, TVector>(lanes.AsSpan())[0];
}

internal static class Residue
{
    /// <summary>Every prime is below 2 to this power.</summary>
    public const int PrimeBits = 49;

    /// <summary>Stands for a lane that divided by zero.</summary>
    public const long Undefined = -1;
}
