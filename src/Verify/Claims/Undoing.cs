namespace Bosonic.Verify;

/// <summary>What a claim would have been without a mistake. These serve suggestions only, so doubles will do.</summary>
internal static class Undoing
{
    private const int MaxBosonsForFactorials = 20_000;

    public static ClaimedValues Conjugate(ClaimedValues values) =>
        values with
        {
            Amplitude = values.Amplitude is var (re, im) ? (re, im with { Value = -im.Value }) : null,
            Phase = values.Phase is { } phase ? phase with { Number = phase.Number with { Value = -phase.Number.Value } } : null,
        };

    public static ClaimedValues AsRealAmplitude(CertifiedClaim row) =>
        row.Claim.Values is { IsAboutAmplitude: false, Probability: { } number } values && row.Amplitude is not null
            ? values with
            {
                Amplitude = (number, number with { Value = (Rational)0 }),
                Probability = null,
            }
            : row.Claim.Values;

    public static ClaimedValues Normalise(CertifiedClaim row, int inputPower, int outputPower)
    {
        if (Occupations.Total(row.Claim.Input) > MaxBosonsForFactorials)
        {
            return row.Claim.Values;
        }

        // 1/√(Π counts!^power), as a double and a power of two.
        (double mantissa, int exponent) = (1, 0);
        foreach (
            (int count, int power) in row
                .Claim.Input.Select(n => (n, inputPower))
                .Concat(row.Claim.Output.Select(m => (m, outputPower)))
        )
        {
            for (int factor = 2; factor <= count; factor++)
            {
                mantissa *= Math.Pow(factor, -power / 2.0);
                (mantissa, exponent) = (Math.ScaleB(mantissa, -Math.ILogB(mantissa)), exponent + Math.ILogB(mantissa));
            }
        }

        return Scale(row.Claim.Values, 1, Rational.FromDouble(mantissa) * ((Rational)2).Pow(exponent));
    }

    public static ClaimedValues Scale(ClaimedValues values, Complex phase, Rational size)
    {
        (Rational cos, Rational sin) = (size * Rational.FromDouble(phase.Real), size * Rational.FromDouble(phase.Imaginary));
        static ClaimedNumber? Times(ClaimedNumber? number, Rational factor) =>
            number is { } some ? some with { Value = some.Value * factor, HalfUnit = some.HalfUnit * factor } : null;
        return values with
        {
            Amplitude =
                values.Amplitude is var (re, im) && re.Exponent == im.Exponent
                    ? (
                        new(
                            (re.Value * cos) - (im.Value * sin),
                            (re.HalfUnit * cos.Abs()) + (im.HalfUnit * sin.Abs()),
                            re.Exponent
                        ),
                        new(
                            (re.Value * sin) + (im.Value * cos),
                            (re.HalfUnit * sin.Abs()) + (im.HalfUnit * cos.Abs()),
                            re.Exponent
                        )
                    )
                    : values.Amplitude,
            Probability = Times(values.Probability, size * size),
            Modulus = Times(values.Modulus, size),
            Phase = values.Phase?.Turned(phase.Phase),
        };
    }

    // For each N, the phase that mends the claim whose modulus is most nearly right. One claim alone would always fit its
    // own phase.
    public static Dictionary<long, Complex> Phases(List<CertifiedClaim> rows)
    {
        Complex? Ratio(CertifiedClaim row)
        {
            Complex claimed = row.Claim.Values switch
            {
                { Amplitude: ({ Value: Rational a, Exponent: 0 }, { Value: Rational b, Exponent: 0 }) } => new(
                    a.ToDouble(),
                    b.ToDouble()
                ),
                { Modulus: { Value: Rational modulus, Exponent: 0 }, Phase: { } phase } => Complex.FromPolarCoordinates(
                    modulus.ToDouble(),
                    phase.Angle
                ),
                _ => 0,
            };
            Complex ratio = claimed == 0 ? 0 : row.Amplitude!.ToComplex() / claimed;
            return Complex.IsFinite(ratio) && ratio != 0 ? ratio : null;
        }

        (long Total, Complex Ratio)[] ratios =
        [
            .. rows.Select(row => (Occupations.Total(row.Claim.Input), Ratio: Ratio(row)))
                .Where(pair => pair.Ratio is not null)
                .Select(pair => (pair.Item1, pair.Ratio!.Value)),
        ];
        Complex Best(IEnumerable<(long Total, Complex Ratio)> group) =>
            group.MinBy(pair => Math.Abs(pair.Ratio.Magnitude - 1)).Ratio;
        return ratios
            .GroupBy(pair => pair.Total)
            .ToDictionary(
                group => group.Key,
                group => Complex.FromPolarCoordinates(1, Best(group.Count() > 1 ? group : ratios).Phase)
            );
    }
}
