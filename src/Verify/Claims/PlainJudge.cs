using Range = (double Lower, double Upper);

namespace Bosonic.Verify;

/// <summary>
/// Compares plain claims in hardware floating point. Its bounds hold those of <see cref="Judge"/>, and it declines unless they
/// settle the verdict and the count of correct digits, so the two never differ.
/// </summary>
/// <remarks>
/// Each bound is a few sums, products and roots of numbers that are not negative, all far from underflow and overflow. Rounding
/// moves it by a few parts in 2^53, and <see cref="Slack"/> is a thousand times that. A difference is taken only of bounds.
/// </remarks>
internal sealed class PlainJudge(CertifyOptions options, Ranking ranking)
{
    private const double Slack = 1e-12;

    private readonly double? _absolute = Tolerance(options.AbsoluteTolerance);
    private readonly double? _relative = Tolerance(options.RelativeTolerance);

    public Judgement? Compare(in PlainValues claim, Truth truth)
    {
        if (_absolute is null || _relative is null)
        {
            return null;
        }

        Judgement? amplitude = claim.Amplitude is var (re, im)
            ? Part(re, im, truth.Amplitude!, isSquare: false, claim.Digits)
            : null;
        if (claim.Probability is not { } number || (claim.Amplitude is not null && amplitude is null))
        {
            return amplitude;
        }

        Judgement? probability = Part(number, number with { High = 0, Low = 0 }, truth.Probability, !truth.IsEvent, claim.Digits);
        return amplitude is null ? probability : probability?.Worse(amplitude.Value);
    }

    private static double? Tolerance(Rational value) =>
        value.IsZero ? 0
        : value.ToDouble() is > 1e-60 and < 1e60 and double plain ? plain
        : null;

    // The leading parts' difference is exact unless it is large, and the others are at most 2^−51 of their numbers. So the three
    // roundings err by less than 2^−52 of the result, and 2^−102 of the two numbers.
    private static double Gap(in PlainNumber claim, double leading, double trailing) =>
        Math.Abs(claim.High - leading + (claim.Low - trailing));

    private static double Norm(double x, double y) => Math.Sqrt((x * x) + (y * y));

    private static Range Around(double centre, double radius) =>
        (Math.Max(0, (centre * (1 - Slack)) - (radius * (1 + Slack))), (centre + radius) * (1 + Slack));

    // The largest d up to the cap with error · 10^d ≤ size, if that is the same at both ends of the ranges.
    private static int? CorrectDigits(Range error, Range size, int cap)
    {
        if (error.Upper == 0 || size.Upper == 0)
        {
            return error.Upper == 0 ? cap : 0;
        }

        int digits = 0;
        double power = 10;
        for (; digits < cap && error.Upper * power * (1 + Slack) <= size.Lower; power *= 10)
        {
            digits++;
        }

        return digits == cap || error.Lower * power * (1 - Slack) > size.Upper ? digits : null;
    }

    private Judgement? Part(in PlainNumber re, in PlainNumber im, Enclosure truth, bool isSquare, int cap)
    {
        if (!truth.TryGetDoubles(out Complex leading, out Complex trailing, out double radius))
        {
            return null;
        }

        // The truth is zero, or above 1e-120, so the term for conversions also covers a square that underflows.
        (double x, double y) = (Gap(re, leading.Real, trailing.Real), Gap(im, leading.Imaginary, trailing.Imaginary));
        double modulus = Norm(leading.Real, leading.Imaginary),
            doubt = radius + (2 * PlainNumber.Error * (modulus + Math.Abs(re.High) + Math.Abs(im.High)));
        (Range size, Range error) = (Around(modulus, radius), Around(Norm(x, y), doubt));
        Range distance = options.AsPrinted
            ? Around(Norm(Math.Max(0, x - re.HalfUnit), Math.Max(0, y - im.HalfUnit)), doubt + (Slack * (x + y)))
            : error;
        bool passes = distance.Upper <= Allowed(size.Lower, isSquare) * (1 - Slack),
            fails = distance.Lower > Allowed(size.Upper, isSquare) * (1 + Slack);
        int? correct = CorrectDigits(error, size, passes ? cap : Judge.MaxDigits);
        if (!(passes || fails) || correct is null)
        {
            return null;
        }

        double logSize = PortableMath.Log(size.Lower) / PortableMath.Ln10,
            logError = PortableMath.Log(error.Upper) / PortableMath.Ln10;
        return new(
            passes ? Verdict.Pass : Verdict.Fail,
            correct.Value,
            correct.Value,
            isSquare ? ranking.OfProbability(logError, logSize) : ranking.OfAmplitude(logError, logSize)
        );
    }

    private double Allowed(double size, bool isSquare)
    {
        (double a, double r) = (_absolute!.Value, _relative!.Value);
        return isSquare ? (r * (2 + r) * size) + (a * a) + (2 * a * (1 + r) * Math.Sqrt(size)) : a + (r * size);
    }
}
