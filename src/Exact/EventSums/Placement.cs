namespace Bosonic.Exact;

/// <summary>
/// A way to sum Π_i λ[kind of boson i, its bin] over all the placements of the bosons in bins for which an event holds. The last
/// bin is the rest: lost or unobserved. λ[k,b] is factor number k · (bins + 1) + b of the circuit, and after them all comes the
/// factor 1.
/// </summary>
internal abstract class Placement(Optics optics, int[][] bins)
{
    /// <summary>The modes of each bin but the rest.</summary>
    public int[][] Bins => bins;

    /// <summary>The predicted size of the circuit, and after them all comes the factor 1.</summary>
    public abstract (double Edges, double Width) Size { get; }

    /// <summary>The predicted work of building it, in table entries.</summary>
    public abstract double TableEntries { get; }

    /// <summary>The circuit's values are to be multiplied by the factorials of these.</summary>
    public virtual int[] Orderings => [];

    protected int One => optics.Source.Kinds * (bins.Length + 1);

    protected Optics Optics => optics;

    public abstract Circuit Build(WorkMeter meter);

    /// <summary>The number of λ[k,b], or <see cref="Circuit.None"/> if it is surely zero.</summary>
    protected int Factor(int kind, int bin) =>
        bin == bins.Length || Array.Exists(bins[bin], mode => optics.Reaches(kind, mode))
            ? (kind * (bins.Length + 1)) + bin
            : Circuit.None;
}
