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
}
