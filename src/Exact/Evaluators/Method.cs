namespace Bosonic.Exact;

/// <summary>A formula for a permanent with repeated rows and columns.</summary>
public enum Method
{
    /// <summary>Whichever is predicted to be fastest.</summary>
    Auto,

    /// <summary>The sum over contingency tables. For small cases.</summary>
    Table,

    /// <summary>Ryser's formula, reduced for repeated columns.</summary>
    Ryser,

    /// <summary>A mean over roots of unity; Glynn's formula when nothing repeats. Best for few bosons a mode.</summary>
    Roots,

    /// <summary>Contiguity relations that add one boson at a time. Best for many bosons a mode.</summary>
    Walk,

    /// <summary>The mean over a thinned grid of roots, near its peaks only. Best for very many bosons in a few modes.</summary>
    Peaks,

    /// <summary>One row or column at a time, with few left open. Best for sparse matrices, such as shallow circuits.</summary>
    Sweep,

    /// <summary>For events only: the generating function of the counts, for any source and any event.</summary>
    General = 16,

    /// <summary>For events only: binomial moments. Best for a few observed modes, however many the bosons.</summary>
    Moments,
}
