namespace Bosonic.Verify;

/// <summary>
/// Code under test: the amplitude of a transition through a matrix, in the convention that it was registered with.
/// </summary>
public delegate Complex AmplitudeFunction(Complex[,] matrix, int[] input, int[] output);

/// <summary>Code under test that gives only the probability of a transition.</summary>
public delegate double ProbabilityFunction(Complex[,] matrix, int[] input, int[] output);

/// <summary>Code under test: the probability of a pattern. Every number in the experiment is a double.</summary>
public delegate double EventFunction(Experiment experiment, int[] input, OutputEvent output);

/// <summary>Code under test throws this for a case that it does not support. The case is counted, and is no failure.</summary>
/// <param name="message">Why it is not supported.</param>
public sealed class UnsupportedCaseException(string message) : Exception(message);
