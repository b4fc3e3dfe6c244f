using System.Runtime.InteropServices;
using Range = (Bosonic.Exact.Rational Lower, Bosonic.Exact.Rational Upper);

namespace Bosonic.Verify;

/// <summary>A verdict on a claim.</summary>
/// <param name="Verdict">The verdict.</param>
/// <param name="CorrectDigits">The digits that are proved correct.</param>
/// <param name="MostDigits">The most that a narrower truth could prove correct.</param>
/// <param name="Miss">For ranking: about the decimal logarithm of the error over the tolerance, both as of an amplitude.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Judgement(Verdict Verdict, int CorrectDigits, int MostDigits, double Miss)
{
    /// <summary>The judgement of a claim that has both parts.</summary>
    public Judgement Worse(Judgement other) =>
        new(
            Verdict == Verdict.Fail || other.Verdict == Verdict.Pass ? Verdict : other.Verdict,
            Math.Min(CorrectDigits, other.CorrectDigits),
            Math.Min(MostDigits, other.MostDigits),
            Math.Max(Miss, other.Miss)
        );
}

/// <summary>
/// Compares claims with enclosures in exact fractions. The distance and the tolerance are each known between two bounds,
/// so a pass needs the largest distance within the least tolerance, and a failure the least distance beyond the largest.
/// </summary>
internal sealed class Judge(CertifyOptions options)
{
    public const int MaxDigits = 100_000;

    private static readonly Judgement s_notFinite = new(Verdict.Fail, 0, 0, double.PositiveInfinity);

    private readonly Ranking _ranking = new(options);
    private readonly PlainJudge _plain = new(options, new(options));

    /// <summary>The same as for its values, but in hardware floating point where that is enough.</summary>
    public Judgement Compare(Claim claim, Truth truth, int digits) =>
        (claim.Plain is { } plain ? _plain.Compare(plain, truth) : null) ?? Compare(claim.Values, truth, digits);

    /// <summary>The worst of the verdicts on the parts of a claim, against a truth of so many digits.</summary>
    public Judgement Compare(ClaimedValues claim, Truth truth, int digits)
    {
        List<Judgement> parts = [];
        int cap = claim.Digits;
        if (claim.Amplitude is var (re, im))
        {
            parts.Add(re.Value is null || im.Value is null ? s_notFinite : Amplitude(re, im, truth.Amplitude!, digits, cap));
        }

        if (claim.IsPolar)
        {
            bool finite = claim.Modulus is not { Value: null } && claim.Phase is not { Number.Value: null };
            parts.Add(finite ? Polar(claim.Modulus, claim.Phase, truth.Amplitude!, digits, cap) : s_notFinite);
        }

        // The tolerance of an event has the same form as that of an amplitude.
        if (claim.Probability is ClaimedNumber probability)
        {
            parts.Add(
                probability.Value is null ? s_notFinite
                : truth.IsEvent ? Amplitude(probability, probability with { Value = (Rational)0 }, truth.Probability, digits, cap)
                : Probability(probability, truth.Probability, digits, cap)
            );
        }

        return parts.Aggregate((worst, part) => worst.Worse(part));
    }

    // The largest d up to the cap with error · 10^d ≤ size. Against a true zero only zero has correct digits.
    private static int CorrectDigits(Rational error, Rational size, int cap)
    {
        if (error.IsZero || size.IsZero)
        {
            return error.IsZero ? cap : 0;
        }

        double digits = Figures.Log10(size) - Figures.Log10(error);
        int correct = (int)Math.Clamp(Math.Floor(digits + 1e-6), 0, cap);
        return correct > 0 && digits < correct + 1e-6 && error * ((Rational)10).Pow(correct) > size ? correct - 1 : correct;
    }

    // The count for a claim that passes stops at its cap, since the claim may be exact. That for one that fails is finite.
    private static Judgement Conclude(bool passes, bool mayPass, Range error, Range size, int cap, double miss)
    {
        cap = mayPass ? cap : MaxDigits;
        return new(
            passes ? Verdict.Pass
                : mayPass ? Verdict.Undecided
                : Verdict.Fail,
            CorrectDigits(error.Upper, size.Lower, cap),
            CorrectDigits(error.Lower, size.Upper, cap),
            miss
        );
    }

    // Of the numbers that print as the claim, the nearest to the centre. The distance from a point to such a set moves
    // no faster than the point, so the enclosure's radius bounds it just as it bounds the distance to one number.
    private static Rational Nearest(Printed claim, Rational centre) =>
        centre > claim.Value + claim.HalfUnit ? claim.Value + claim.HalfUnit
        : centre < claim.Value - claim.HalfUnit ? claim.Value - claim.HalfUnit
        : centre;

    // Whether every value that the truth may have prints as the claim.
    private static bool Covers(Printed claim, Rational centre, Rational radius) =>
        (claim.Value - centre).Abs() + radius <= claim.HalfUnit;

    private static Range Distance(Printed re, Printed im, Disc truth, int digits)
    {
        (Rational x, Rational y, Rational radius) = (truth.Enclosure.Real, truth.Enclosure.Imaginary, truth.Radius);
        return Covers(re, x, radius) && Covers(im, y, radius) ? (0, 0) : truth.DistanceTo(Nearest(re, x), Nearest(im, y), digits);
    }

    private Printed Measured(ClaimedNumber number, Frame frame) =>
        frame.Of(options.AsPrinted ? number : number with { HalfUnit = 0 });

    private Judgement Amplitude(ClaimedNumber claimedRe, ClaimedNumber claimedIm, Enclosure amplitude, int digits, int cap)
    {
        Frame frame = new(amplitude, digits, claimedRe, claimedIm);
        (Printed re, Printed im) = (Measured(claimedRe, frame), Measured(claimedIm, frame));
        Disc truth = frame.Of(amplitude);
        Range error = truth.DistanceTo(re.Value, im.Value, digits);
        return OfAmplitude(
            options.AsPrinted ? Distance(re, im, truth, digits) : error,
            error,
            truth.DistanceTo(0, 0, digits),
            frame,
            cap
        );
    }

    // The truth is turned back by the claimed phase, which puts the claim on the positive axis. A modulus is never negative. One
    // that is not claimed may be anything, and so may a phase.
    private Judgement Polar(ClaimedNumber? claimedModulus, ClaimedPhase? phase, Enclosure amplitude, int digits, int cap)
    {
        Frame frame = new(amplitude, digits, claimedModulus ?? new((Rational)0, 0));
        Printed? stated = claimedModulus is { } number ? Measured(number, frame) : null;
        Disc truth = frame.Of(amplitude);
        Range size = truth.DistanceTo(0, 0, digits);
        Printed modulus = stated ?? new(size.Upper, size.Upper);
        Disc onAxis = Disc.Between(size.Lower, size.Upper);
        Disc Turned(Rational angle) =>
            truth with
            {
                Enclosure = truth.Enclosure.Multiply(phase.Undoing(angle, digits + 4), digits + 4),
            };
        Disc turned = phase is null ? onAxis : Turned(phase.Number.Value!.Value);
        Range error = Distance(stated is null ? modulus : modulus with { HalfUnit = 0 }, default, turned, digits);
        if (!options.AsPrinted)
        {
            return OfAmplitude(error, error, size, frame, cap);
        }

        // The numbers that print as the claim fill a sector of a ring, whose half angle is at most π/2 or above π. A point
        // within that angle is nearest to it along its own ray, and any other point to the nearer of its two edges.
        Rational outer = modulus.Value + modulus.HalfUnit;
        modulus = modulus.Value < modulus.HalfUnit ? new(outer / 2, outer / 2) : modulus;
        Range radial = Distance(modulus, new(0, onAxis.Radius), onAxis, digits);
        if (phase is null || phase.HalfWidth > Math.PI)
        {
            return OfAmplitude(radial, error, size, frame, cap);
        }

        (Rational centre, Rational half) = (phase.Number.Value!.Value, phase.Number.HalfUnit);
        (Disc above, Disc below) = (Turned(centre + half), Turned(centre - half));
        (Rational past, Rational within) = (above.Enclosure.Imaginary, below.Enclosure.Imaginary);
        bool inside = !half.IsZero && past + above.Radius <= 0 && within - below.Radius >= 0;
        bool outside = half.IsZero || past > above.Radius || within < -below.Radius;
        (Range first, Range second) = (Distance(modulus, default, above, digits), Distance(modulus, default, below, digits));
        Range edge = (
            first.Lower < second.Lower ? first.Lower : second.Lower,
            first.Upper < second.Upper ? first.Upper : second.Upper
        );
        return OfAmplitude((outside ? edge.Lower : radial.Lower, inside ? radial.Upper : edge.Upper), error, size, frame, cap);
    }

    private Judgement OfAmplitude(Range distance, Range error, Range size, Frame frame, int cap)
    {
        Range absolute = frame.Bounds(options.AbsoluteTolerance, -frame.Exponent);
        return Conclude(
            distance.Upper <= absolute.Lower + (options.RelativeTolerance * size.Lower),
            distance.Lower <= absolute.Upper + (options.RelativeTolerance * size.Upper),
            error,
            size,
            cap,
            _ranking.OfAmplitude(Figures.Log10(error.Upper) + frame.Exponent, Figures.Log10(size.Lower) + frame.Exponent)
        );
    }

    private Judgement Probability(ClaimedNumber claimed, Enclosure probability, int digits, int cap)
    {
        Frame frame = new(probability, digits, claimed);
        Printed claim = Measured(claimed, frame);
        Disc truth = frame.Of(probability);
        (Range size, Range error) = (truth.DistanceTo(0, 0, digits), truth.DistanceTo(claim.Value, 0, digits));
        Range distance = options.AsPrinted ? Distance(claim, new(0, truth.Radius), truth, digits) : error;
        Range absolute = frame.Bounds(options.AbsoluteTolerance, -frame.Exponent / 2);
        Rational r = options.RelativeTolerance;

        // With P = |A|² the tolerance is (2r + r²)P + a² + 2a(1 + r)√P, and squaring removes the root.
        bool Within(Rational distance, Rational p, Rational a)
        {
            Rational excess = distance - (r * (2 + r) * p) - (a * a);
            return excess.Sign <= 0 || excess.Pow(2) <= (2 * a * (1 + r)).Pow(2) * p;
        }

        return Conclude(
            Within(distance.Upper, size.Lower, absolute.Lower),
            Within(distance.Lower, size.Upper, absolute.Upper),
            error,
            size,
            cap,
            _ranking.OfProbability(Figures.Log10(error.Upper) + frame.Exponent, Figures.Log10(size.Lower) + frame.Exponent)
        );
    }
}
