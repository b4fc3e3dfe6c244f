namespace Bosonic.Exact;

/// <summary>
/// One way to compute c, the coefficient of z^m in Π_k (Σ_l U[k,l] z_l)^(n_k), in any ring. Every count is positive.
/// Making an evaluator is cheap however large its sum, so that the planner can compare them.
/// </summary>
internal abstract class Evaluator(Margins margins)
{
    public Margins Margins => margins;

    public abstract Method Method { get; }

    /// <summary>Tells this evaluator from the others for the same margins. Stored jobs record it.</summary>
    public abstract string Name { get; }

    /// <summary>The predicted work, in ring products.</summary>
    public abstract double Products { get; }

    /// <summary>Those of the <see cref="Products"/> that are real ones, and so take longer at a higher precision.</summary>
    public virtual double LongProducts => Products;

    /// <summary>How many ring values are held at once.</summary>
    public abstract double Storage { get; }

    /// <summary>The work done once, whatever the number of primes, in table entries.</summary>
    public virtual double TableEntries => 0;

    /// <summary>Inversions and roots of unity, which are done lane by lane for each vector, in vector products.</summary>
    public virtual double SetupProducts => Walk.FixedProducts;

    /// <summary>The ring must hold the roots of unity of this order.</summary>
    public virtual long RootOrder => 1;

    /// <summary>Into how many slices the sum can usefully be cut.</summary>
    public virtual double MaxSlices => 1;

    /// <summary>The same value along another path, for the check at the spare prime.</summary>
    public abstract Evaluator Alternative { get; }

    /// <summary>A cheap value that is undefined exactly when this one divides by zero; null if it never does.</summary>
    public virtual Evaluator? DivisionProbe => null;

    /// <summary>The same sum with other arbitrary choices, for when one of them divides by zero; null if it has none.</summary>
    public virtual Evaluator? Redirected => null;

    public abstract T Evaluate<T, TRing>(TRing ring, T[,] matrix, Slice slice, WorkMeter meter)
        where TRing : struct, IRing<T>;
}
