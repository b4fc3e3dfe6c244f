using System.Text.Json.Nodes;

namespace Bosonic.Verify;

/// <summary>
/// Code under test: the amplitude of a transition through a matrix, in the convention that it was registered with.
/// </summary>
public delegate Complex AmplitudeFunction(Complex[,] matrix, int[] input, int[] output);

/// <summary>One question to a subject, as the line of JSON that a program reads.</summary>
internal sealed record Request(Complex[,] Matrix, int[] Input, int[] Output)
{
    public static Request Of(Network network, InputsAre inputs, int[] input, int[] output) =>
        new(network.ToComplex(inputs), [.. input], [.. output]);

    public JsonObject ToJson() =>
        new()
        {
            ["matrix"] = Json.Array(Enumerable.Range(0, Input.Length), row =>
                Json.Array(Matrix.Row(row), entry => new JsonArray(entry.Real, entry.Imaginary))
            ),
            ["in"] = Json.Array(Input),
            ["out"] = Json.Array(Output),
        };
}

/// <summary>A subject gave no usable answer.</summary>
/// <param name="message">What it did instead.</param>
/// <param name="isFatal">Whether it has stopped following the protocol, so that further laws would only say the same.</param>
internal sealed class SubjectException(string message, bool isFatal) : Exception(message)
{
    public bool IsFatal => isFatal;

    /// <summary>Whether asking again would cost another wait for nothing.</summary>
    public bool TimedOut { get; init; }
}
