namespace Bosonic.Verify;

/// <summary>The cells of one claim, each with its meaning settled; null where there is none.</summary>
internal readonly record struct ClaimedCells(
    string? Re,
    string? Im,
    string? Amplitude,
    string? Probability,
    string? Modulus,
    string? Phase
);

/// <summary>The numbers of a claim, and the text to show for them.</summary>
internal sealed record ClaimedValues((ClaimedNumber Re, ClaimedNumber Im)? Amplitude, ClaimedNumber? Probability, string Text)
{
    public const int LeastDigits = 20;
    public const int SpareDigits = 4;

    /// <summary>The modulus of the amplitude, if that is not given by its parts.</summary>
    public ClaimedNumber? Modulus { get; init; }

    /// <summary>Its phase, likewise.</summary>
    public ClaimedPhase? Phase { get; init; }

    /// <summary>Cells that read back as the same claim.</summary>
    public Func<ClaimedCells> Cells { get; init; } = () => default;

    public bool IsPolar => Modulus is not null || Phase is not null;

    public bool IsAboutAmplitude => Amplitude is not null || IsPolar;

    /// <summary>Enough digits to count all of its correct ones.</summary>
    public int Digits =>
        (int)
            Math.Clamp(
                new[] { Amplitude?.Re, Amplitude?.Im, Probability, Modulus }.Max(number => number?.Digits ?? 0) + SpareDigits,
                LeastDigits,
                Judge.MaxDigits
            );

    /// <param name="cells">Parts take precedence over an amplitude.</param>
    /// <param name="binary">Whether each number stands for the double that it is the shortest decimal of.</param>
    public static ClaimedValues Parse(ClaimedCells cells, bool binary)
    {
        ClaimedNumber Meant(ClaimedNumber number) => binary ? number.AsDouble() : number;
        ClaimedNumber? Real(string? text) => text is null ? null : Meant(ClaimedNumber.Parse(text));
        (ClaimedNumber Re, ClaimedNumber Im)? amplitude =
            cells.Re is not null ? (Real(cells.Re)!.Value, Real(cells.Im)!.Value)
            : cells.Amplitude is not null && ClaimedNumber.ParseComplex(cells.Amplitude) is var (re, im) ? (Meant(re), Meant(im))
            : null;
        ClaimedValues values = new(amplitude, Real(cells.Probability), Shown(cells))
        {
            Modulus = Real(cells.Modulus),
            Phase = cells.Phase is null ? null : ClaimedPhase.Parse(cells.Phase, binary),
        };
        return values with
        {
            Cells = () =>
                !binary
                    ? cells with
                    {
                        Amplitude = cells.Re is null ? cells.Amplitude : null,
                    }
                    : new(
                        Fraction(amplitude?.Re),
                        Fraction(amplitude?.Im),
                        null,
                        Fraction(values.Probability),
                        Fraction(values.Modulus),
                        values.Phase is { } phase ? $"{Fraction(phase.Number)}{phase.Unit}" : null
                    ),
        };
    }

    private static string? Fraction(ClaimedNumber? number) =>
        number is null ? null
        : number.Value.Value is Rational value ? $"{value.Numerator}/{value.Denominator}"
        : "nan";

    public static string Shown(ClaimedCells cells)
    {
        string? phase = cells.Phase is null ? null : $"phase {Spelling.Unwrap(cells.Phase)}";
        string? amplitude =
            cells.Re is not null ? Figures.Sum(Spelling.Unwrap(cells.Re), Spelling.Unwrap(cells.Im!))
            : cells.Amplitude is not null ? Spelling.Unwrap(cells.Amplitude)
            : cells.Modulus is not null ? $"modulus {Spelling.Unwrap(cells.Modulus)}{(phase is null ? "" : ", ")}{phase}"
            : phase;
        return cells.Probability is null ? amplitude!
            : amplitude is null ? Spelling.Unwrap(cells.Probability)
            : $"{amplitude} (probability {Spelling.Unwrap(cells.Probability)})";
    }
}
