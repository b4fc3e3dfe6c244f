using System.Diagnostics.CodeAnalysis;

namespace Bosonic.Verify;

/// <summary>The way in and out of Bosonic for one type of number. <see cref="HighPrecision"/> has them all.</summary>
/// <remarks>Numbers that come in are taken exactly. Those that go out are rounded only where they say so.</remarks>
public abstract class NumberType<T>
    where T : notnull
{
    private const int DefaultDigits = 100;

    private protected NumberType() { }

    /// <summary>The exact value of a number.</summary>
    /// <exception cref="InvalidInputException">It is NaN or infinite, or its exponent is beyond that of 10^±100,000.</exception>
    public Rational ToRational(T value) =>
        NotFinite(value) is { } name ? throw new InvalidInputException($"{name} is not a finite number") : Exactly(value);

    /// <summary>A claim of an amplitude. NaN and infinity are claims that fail.</summary>
    /// <exception cref="InvalidInputException">The exponent of a part is out of range.</exception>
    public Claim ClaimAmplitude(IReadOnlyList<int> input, IReadOnlyList<int> output, T real, T imaginary) =>
        (NotFinite(real) ?? NotFinite(imaginary)) is { } name ? Claim.OfText(input, output, name, name, null)
        : Printed(real) is { } text ? Claim.OfText(input, output, text, Printed(imaginary), null)
        : Claim.OfExactAmplitude(input, output, Exactly(real), Exactly(imaginary));

    /// <summary>A claim of a probability. NaN and infinity are claims that fail.</summary>
    /// <exception cref="InvalidInputException">Its exponent is out of range.</exception>
    public Claim ClaimProbability(IReadOnlyList<int> input, IReadOnlyList<int> output, T probability) =>
        (NotFinite(probability) ?? Printed(probability)) is { } text
            ? Claim.OfText(input, output, null, null, text)
            : Claim.OfExactProbability(input, output, Exactly(probability));

    /// <summary>The exact entries of a matrix of any shape, as <see cref="Permanents"/> takes them.</summary>
    /// <exception cref="InvalidInputException">An entry has no exact value; see <see cref="ToRational"/>.</exception>
    public Scalar[,] ToScalars((T Real, T Imaginary)[,] matrix)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        return matrix.Map(entry => Join(ToRational(entry.Real), ToRational(entry.Imaginary)));
    }

    /// <summary>The network of exactly this square matrix.</summary>
    /// <exception cref="InvalidInputException">It is not square, or an entry has no exact value.</exception>
    public Network ToNetwork((T Real, T Imaginary)[,] matrix, InputsAre inputs) => Network.FromMatrix(ToScalars(matrix), inputs);

    /// <summary>A matrix whose entries are exact if this type can hold them, and otherwise rounded to the digits.</summary>
    public (T Real, T Imaginary)[,] ToMatrix(Network network, InputsAre inputs, int digits = DefaultDigits)
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(digits);
        (T, T) Entry(Scalar entry)
        {
            Enclosure value = entry.Enclose(digits + 3);
            if (value.Radius.IsZero && TryHold(value.Real, out T? re) && TryHold(value.Imaginary, out T? im))
            {
                return (re, im);
            }

            (T real, T imaginary, _) = Round(value, digits);
            return (real, imaginary);
        }

        return (inputs == InputsAre.Rows ? network : network.Transposed).Entries().Map(Entry);
    }

    /// <summary>
    /// A result in this type, with about so many significant digits in its larger part. The true value is within the radius
    /// of that centre: the radius includes the rounding. Fractions are not rounded.
    /// </summary>
    /// <exception cref="OverflowException">The exponent does not fit this type.</exception>
    public (T Real, T Imaginary, T Radius) FromEnclosure(Enclosure value, int digits)
    {
        ArgumentNullException.ThrowIfNull(value);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(digits);
        return Round(value, digits);
    }

    /// <summary>A subject for the laws. It is given matrices by <see cref="ToMatrix"/>, and judged on exactly those.</summary>
    public Subject SubjectOfAmplitudes(AmplitudeFunction<T> amplitude, InputsAre inputs, int digits = DefaultDigits)
    {
        ArgumentNullException.ThrowIfNull(amplitude);
        return SubjectOf(inputs, digits, (matrix, n, m) =>
        {
            (T re, T im) = amplitude(matrix, n, m);
            return Unbounded(re) ?? Unbounded(im) ?? Number(Exactly(re), Exactly(im), digits);
        });
    }

    /// <summary>The same, for a function that gives only probabilities.</summary>
    public Subject SubjectOfProbabilities(ProbabilityFunction<T> probability, InputsAre inputs, int digits = DefaultDigits)
    {
        ArgumentNullException.ThrowIfNull(probability);
        return SubjectOf(inputs, digits, (matrix, n, m) =>
        {
            T value = probability(matrix, n, m);
            return Unbounded(value) ?? Number(Exactly(value), 0, digits) with { Amplitude = null, Probability = Exactly(value) };
        });
    }

    private protected abstract bool IsNaN(T value);

    private protected abstract bool IsFinite(T value);

    /// <summary>The value of a finite number.</summary>
    private protected abstract Rational Exactly(T value);

    /// <summary>A finite decimal as exact text, in which a claim may have any exponent; null for other types.</summary>
    private protected virtual string? Printed(T value) => null;

    private protected abstract bool TryHold(Rational value, [NotNullWhen(true)] out T? held);

    private protected abstract (T Real, T Imaginary, T Radius) Round(Enclosure value, int digits);

    private static Scalar Join(Rational real, Rational imaginary) => real + (Scalar.ImaginaryOne * imaginary);

    private static Answer Number(Rational real, Rational imaginary, int digits) =>
        new(AnswerKind.Number, Join(real, imaginary).Enclose(digits).ToDecimal(digits).Centre) { Amplitude = (real, imaginary) };

    private string? NotFinite(T value) =>
        value is null ? throw new ArgumentNullException(nameof(value))
        : IsFinite(value) ? null
        : IsNaN(value) ? "NaN"
        : "infinity";

    private Answer? Unbounded(T value) => NotFinite(value) is null ? null : Answer.NotFinite(IsNaN(value));

    private Subject SubjectOf(InputsAre inputs, int digits, Func<(T, T)[,], int[], int[], Answer> answer)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(digits);
        return Subject.Of(
            inputs,
            network => ToNetwork(ToMatrix(network, inputs, digits), inputs),
            (network, n, m) => answer(ToMatrix(network, inputs, digits), n, m)
        );
    }
}
