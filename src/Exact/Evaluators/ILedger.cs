namespace Bosonic.Exact;

/// <summary>
/// One parallel step of a computation. Its tasks are the same on every machine, and its name says all that fixes their
/// meaning, so that results are never used for another step.
/// </summary>
internal sealed record Round(string Name, int Tasks, Cost Cost);

/// <summary>Keeps the results of tasks outside the process, so that a computation can be shared out and resumed.</summary>
internal interface ILedger
{
    /// <summary>
    /// The result of every task. <paramref name="run"/> computes the tasks given to it and hands over each result.
    /// </summary>
    /// <exception cref="RoundPendingException">Some results have to come from other processes.</exception>
    string[] Settle(Round round, Action<IReadOnlyList<int>, Action<int, string>> run);
}

/// <summary>A computation cannot go on until other processes have done their tasks.</summary>
internal sealed class RoundPendingException : Exception;
