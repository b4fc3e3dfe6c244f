namespace Bosonic.Asymptotic;

/// <summary>The saddle-point method does not apply to this input, or cannot be carried out on it.</summary>
/// <param name="message">Which of its hypotheses fails.</param>
public sealed class NoEstimateException(string message) : Exception(message);
