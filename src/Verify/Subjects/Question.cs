using System.Text.Json.Nodes;

namespace Bosonic.Verify;

/// <summary>One transition to put to a subject.</summary>
internal sealed record Question(Network Network, int[] Input, int[] Output)
{
    public int Modes => Input.Length;

    public int Total => Input.Sum();

    /// <summary>The line of JSON that a program reads.</summary>
    public JsonObject ToRequest(InputsAre inputs)
    {
        Complex[,] matrix = Network.ToComplex(inputs);
        return new()
        {
            ["matrix"] = Json.Array(Enumerable.Range(0, Modes), row =>
                Json.Array(matrix.Row(row), entry => new JsonArray(entry.Real, entry.Imaginary))
            ),
            ["in"] = Json.Array(Input),
            ["out"] = Json.Array(Output),
        };
    }

    public override string ToString() => $"{Occupations.Format(Input)} -> {Occupations.Format(Output)}";
}
