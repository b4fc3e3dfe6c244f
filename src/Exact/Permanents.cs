namespace Bosonic.Exact;

/// <summary>Certified permanents of any matrix, with repeated rows and columns.</summary>
public static class Permanents
{
    /// <summary>The permanent of the square matrix made by repeating the rows and columns of a given one.</summary>
    /// <param name="matrix">Any matrix, rectangular too.</param>
    /// <param name="rows">How often each row is taken; null for once each.</param>
    /// <param name="columns">How often each column is taken; null for once each.</param>
    /// <param name="options">Digits, method and limits; null for the defaults.</param>
    /// <param name="progress">Receives the fraction done. It starts again if the precision has to rise.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">The repeats do not fit the matrix, or do not make it square.</exception>
    /// <exception cref="NoAnswerException">The work is past a limit, or the options do not apply.</exception>
    public static CertifiedValue Compute(
        Scalar[,] matrix,
        IReadOnlyList<int>? rows = null,
        IReadOnlyList<int>? columns = null,
        EvaluationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => ValueRequest.Permanent(matrix, rows, columns, options).Compute(progress, cancellation);
}
