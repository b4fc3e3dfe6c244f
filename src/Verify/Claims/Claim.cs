namespace Bosonic.Verify;

/// <summary>What a program says of one transition: its amplitude, its probability, or both.</summary>
public sealed class Claim
{
    private readonly ClaimSource _source;
    private readonly long _handle;

    internal Claim(int line, int[] input, IReadOnlyList<int> output, ClaimSource source, long handle = 0) =>
        (Line, Input, Output, _source, _handle) = (line, input, output, source, handle);

    internal Claim(int line, int[] input, int[] output, Func<ClaimedValues> values)
        : this(line, input, output, ClaimSource.Of(values)) { }

    /// <summary>The line of its file, counted from 1; or 0 if it came from none.</summary>
    public int Line { get; }

    /// <summary>The input occupations.</summary>
    public IReadOnlyList<int> Input { get; }

    /// <summary>The output occupations; empty if the claim is about an <see cref="Event"/>.</summary>
    public IReadOnlyList<int> Output { get; }

    /// <summary>The pattern or condition that it is about; null if it is about plain counts.</summary>
    public OutputEvent? Event { get; internal init; }

    internal OutputEvent AsEvent => Event ?? OutputEvent.Of(Output);

    internal ClaimedValues Values => _source.Values(_handle);

    internal PlainValues? Plain => _source.Plain(_handle);

    internal string Text => _source.Text(_handle);

    internal int Digits => Plain?.Digits ?? Values.Digits;

    internal bool IsAboutAmplitude => Plain is { } plain ? plain.Amplitude is not null : Values.IsAboutAmplitude;

    /// <summary>Its place among the claims of its line, counted from 1; 0 if it has the line to itself.</summary>
    internal int Place { get; set; }

    /// <summary>What tells it from the other claims of its file: <c>5</c>, <c>1 #7</c>, or <c>#7</c> in an array.</summary>
    internal string Where =>
        Place == 0 ? $"{Line}"
        : Line == 0 ? $"#{Place}"
        : $"{Line} #{Place}";

    /// <summary>How many fewer bosons the output has than the input; 0 for an event.</summary>
    internal long Missing => Event is null ? Occupations.Total(Input) - Occupations.Total(Output) : 0;

    internal string Transition => $"{Occupations.Format(Input)} -> {Event?.ToString() ?? Occupations.Format(Output)}";

    /// <summary>A claim of an amplitude, at its exact binary value.</summary>
    public static Claim OfAmplitude(IReadOnlyList<int> input, IReadOnlyList<int> output, Complex amplitude) =>
        new(0, [.. input], [.. output], ClaimSource.Of(amplitude));

    /// <summary>A claim of a probability, at its exact binary value.</summary>
    public static Claim OfProbability(IReadOnlyList<int> input, IReadOnlyList<int> output, double probability) =>
        new(0, [.. input], [.. output], ClaimSource.Of(probability));

    /// <summary>A claim of the probability of an event, at its exact binary value.</summary>
    public static Claim OfEvent(IReadOnlyList<int> input, OutputEvent output, double probability)
    {
        ArgumentNullException.ThrowIfNull(output);
        return new(0, [.. input], [.. output.Counts ?? []], ClaimSource.Of(probability))
        {
            Event = output.Counts is null ? output : null,
        };
    }

    /// <summary>A claim of an amplitude of any precision.</summary>
    public static Claim OfExactAmplitude(
        IReadOnlyList<int> input,
        IReadOnlyList<int> output,
        Rational real,
        Rational imaginary
    ) =>
        new(0, [.. input], [.. output], () =>
            new((new(real, 0), new(imaginary, 0)), null, ScalarText.Exactly(real + (Scalar.ImaginaryOne * imaginary)))
        );

    /// <summary>A claim of a probability of any precision.</summary>
    public static Claim OfExactProbability(IReadOnlyList<int> input, IReadOnlyList<int> output, Rational probability) =>
        new(0, [.. input], [.. output], () => new(null, new(probability, 0), ScalarText.Exactly(probability)));

    /// <summary>A claim whose numbers are written as in a file. It needs both parts, or the probability.</summary>
    internal static Claim OfText(IReadOnlyList<int> input, IReadOnlyList<int> output, string? re, string? im, string? probability)
    {
        ClaimedValues values = ClaimedValues.Parse(new(re, im, null, probability, null, null), binary: false);
        return new(0, [.. input], [.. output], () => values);
    }

    internal Claim With(Func<ClaimedValues, ClaimedValues> change) =>
        new(Line, [.. Input], [.. Output], () => change(Values)) { Event = Event };

    /// <summary>The same numbers, for other states.</summary>
    internal Claim Between(IReadOnlyList<int> input, IReadOnlyList<int> output) =>
        new(Line, input as int[] ?? [.. input], PackedCounts.Of([.. output]), _source, _handle);
}
