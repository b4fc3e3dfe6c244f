namespace Bosonic.Verify;

/// <summary>A mistake of convention.</summary>
public enum Mistake
{
    /// <summary>The claims are for the transposed matrix: rows and columns were taken the other way round.</summary>
    Transposed,

    /// <summary>The claims are the complex conjugates of the amplitudes.</summary>
    Conjugated,

    /// <summary>The claims are for the conjugate transpose: the network run backwards.</summary>
    Adjoint,

    /// <summary>The claims lack the division by √(Π n! Π m!), or by one half of it.</summary>
    Unnormalised,

    /// <summary>The claims differ from the amplitudes by one phase for each number of bosons.</summary>
    GlobalPhase,

    /// <summary>The claims are the probabilities of classical particles, which do not interfere.</summary>
    Classical,

    /// <summary>The claims are conditional on the outputs that are listed.</summary>
    PostSelected,

    /// <summary>A vector that has no states lists its outputs in another order.</summary>
    BasisOrder,

    /// <summary>What was read as probabilities is real amplitudes.</summary>
    RealAmplitudes,

    /// <summary>The claims are for bosons that each survive with one chance, which <see cref="Diagnosis.Value"/> gives.</summary>
    Loss,

    /// <summary>The claims are for a source whose visibility <see cref="Diagnosis.Value"/> gives.</summary>
    Visibility,
}

/// <summary>A mistake that would explain most of the failures.</summary>
public sealed class Diagnosis
{
    internal Diagnosis(Mistake mistake, string explanation) => (Mistake, Explanation) = (mistake, explanation);

    /// <summary>The mistake.</summary>
    public Mistake Mistake { get; }

    /// <summary>The evidence and the remedy, in words.</summary>
    public string Explanation { get; }

    /// <summary>The transmission or the visibility that was fitted, which is an estimate; null for other mistakes.</summary>
    public double? Value { get; internal init; }
}
