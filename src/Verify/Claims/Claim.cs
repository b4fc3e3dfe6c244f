namespace Bosonic.Verify;

/// <summary>What a program says of one transition: its amplitude, its probability, or both.</summary>
public sealed class Claim
{
    // A million claims are held as the text that they came in, which is far smaller than their exact values.
    private readonly Func<ClaimedValues> _values;

    internal Claim(int line, int[] input, int[] output, Func<ClaimedValues> values) =>
        (Line, Input, Output, _values) = (line, input, output, values);

    /// <summary>The line of its file, counted from 1; or 0 if it came from none.</summary>
    public int Line { get; }

    /// <summary>The input occupations.</summary>
    public IReadOnlyList<int> Input { get; }

    /// <summary>The output occupations.</summary>
    public IReadOnlyList<int> Output { get; }

    internal ClaimedValues Values => _values();

    /// <summary>A claim of an amplitude, at its exact binary value.</summary>
    public static Claim OfAmplitude(IReadOnlyList<int> input, IReadOnlyList<int> output, Complex amplitude) =>
        new(0, [.. input], [.. output], () =>
            new((ClaimedNumber.Of(amplitude.Real), ClaimedNumber.Of(amplitude.Imaginary)), null, Figures.Exactly(amplitude))
        );

    /// <summary>A claim of a probability, at its exact binary value.</summary>
    public static Claim OfProbability(IReadOnlyList<int> input, IReadOnlyList<int> output, double probability) =>
        new(0, [.. input], [.. output], () => new(null, ClaimedNumber.Of(probability), Figures.Exactly(probability)));
}

/// <summary>The numbers of a claim, and the text to show for them.</summary>
internal sealed record ClaimedValues((ClaimedNumber Re, ClaimedNumber Im)? Amplitude, ClaimedNumber? Probability, string Text)
{
    /// <summary>The cells of its file, by the name of their column.</summary>
    public IReadOnlyList<(string Name, string? Text)> Cells { get; init; } = [];
}
