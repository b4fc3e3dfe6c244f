namespace Bosonic.Verify;

/// <summary>The outcome for one claim.</summary>
public enum Verdict
{
    /// <summary>Proved to be within the tolerance.</summary>
    Pass,

    /// <summary>Proved to be outside it, or not a finite number.</summary>
    Fail,

    /// <summary>So close to the edge of the tolerance that no enclosure could tell.</summary>
    Undecided,
}

/// <summary>The truth about one transition. Classical particles have no amplitude.</summary>
internal sealed record Truth(Enclosure? Amplitude, Enclosure Probability, bool? IsZero);

/// <summary>A verdict, with the decimal logarithm of the claim's relative error for ranking it.</summary>
internal readonly record struct Judgement(Verdict Verdict, int CorrectDigits, double LogError);

/// <summary>
/// Compares claims with enclosures in exact fractions. The distance and the tolerance are each known between two bounds,
/// so a pass needs the largest distance within the least tolerance, and a failure the least distance beyond the largest.
/// </summary>
internal sealed class Judge(CertifyOptions options)
{
    private static readonly Judgement s_notFinite = new(Verdict.Fail, 0, double.PositiveInfinity);

    /// <summary>The worse of the verdicts on a claim's amplitude and probability, against a truth of so many digits.</summary>
    public Judgement Compare(ClaimedValues claim, Truth truth, int digits)
    {
        List<Judgement> parts = [];
        if (claim.Amplitude is var (re, im))
        {
            parts.Add(re.Value is null || im.Value is null ? s_notFinite : Amplitude(re, im, truth.Amplitude!, digits));
        }

        if (claim.Probability is ClaimedNumber probability)
        {
            parts.Add(probability.Value is null ? s_notFinite : Probability(probability, truth.Probability, digits));
        }

        Verdict verdict = parts.Exists(part => part.Verdict == Verdict.Fail) ? Verdict.Fail : parts.Max(part => part.Verdict);
        return new(verdict, parts.Min(part => part.CorrectDigits), parts.Max(part => part.LogError));
    }

    private static Judgement Conclude(bool passes, bool mayPass, Rational error, Rational size, int digits)
    {
        Verdict verdict =
            passes ? Verdict.Pass
            : mayPass ? Verdict.Undecided
            : Verdict.Fail;
        if (error.IsZero || size.IsZero)
        {
            // Against a true zero only zero has correct digits; other claims are ranked by their size.
            return error.IsZero
                ? new(verdict, digits, double.NegativeInfinity)
                : new(verdict, 0, passes ? Log10(error) : Math.Max(0, Log10(error)));
        }

        // The largest d for which the error is proved to be at most 10^−d of the value.
        double log = Log10(error) - Log10(size);
        int correct = (int)Math.Clamp(Math.Floor(1e-6 - log), 0, digits);
        return new(verdict, correct > 0 && error * ((Rational)10).Pow(correct) > size ? correct - 1 : correct, log);
    }

    private static double Log10(Rational value) => BigInteger.Log10(value.Numerator) - BigInteger.Log10(value.Denominator);

    private Judgement Amplitude(ClaimedNumber re, ClaimedNumber im, Enclosure truth, int digits)
    {
        int bits = 4 * digits;
        (Rational least, Rational most) = truth.DistanceTo(0, 0, bits);
        (Rational Lower, Rational Upper) error = truth.DistanceTo(re.Value!.Value, im.Value!.Value, bits);
        (Rational near, Rational far) = options.AsPrinted
            ? truth.DistanceTo(Nearest(re, truth.Real), Nearest(im, truth.Imaginary), bits)
            : error;
        far = Covers(re, truth.Real, truth.Radius) && Covers(im, truth.Imaginary, truth.Radius) ? 0 : far;
        Rational Tolerance(Rational modulus) => options.AbsoluteTolerance + (options.RelativeTolerance * modulus);
        return Conclude(far <= Tolerance(least), near <= Tolerance(most), error.Upper, least, digits);
    }

    private Judgement Probability(ClaimedNumber claim, Enclosure truth, int digits)
    {
        (Rational least, Rational most) = truth.DistanceTo(0, 0);
        (Rational near, Rational far) = truth.DistanceTo(Nearest(claim, truth.Real), 0);
        far = Covers(claim, truth.Real, truth.Radius) ? 0 : far;
        (Rational a, Rational r) = (options.AbsoluteTolerance, options.RelativeTolerance);

        // With P = |A|² the tolerance is (2r + r²)P + a² + 2a(1 + r)√P, and squaring removes the root.
        bool Within(Rational distance, Rational p)
        {
            Rational excess = distance - (r * (2 + r) * p) - (a * a);
            return excess.Sign <= 0 || excess.Pow(2) <= (2 * a * (1 + r)).Pow(2) * p;
        }

        return Conclude(Within(far, least), Within(near, most), truth.DistanceTo(claim.Value!.Value, 0).Upper, least, digits);
    }

    // Whether every value that the truth may have prints as the claim.
    private bool Covers(ClaimedNumber claim, Rational centre, Rational radius) =>
        options.AsPrinted && (claim.Value!.Value - centre).Abs() + radius <= claim.HalfUnit;

    // Of the numbers that print as the claim, the nearest to the centre. The distance from a point to such a box moves
    // no faster than the point, so the enclosure's radius bounds it just as it bounds the distance to one number.
    private Rational Nearest(ClaimedNumber claim, Rational centre)
    {
        Rational value = claim.Value!.Value,
            slack = options.AsPrinted ? claim.HalfUnit : 0;
        return centre > value + slack ? value + slack
            : centre < value - slack ? value - slack
            : centre;
    }
}
