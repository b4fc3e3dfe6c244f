using MathNet.Numerics;

namespace Bosonic.Asymptotic;

/// <summary>
/// The Chester–Friedman–Ursell form of two saddles near a fold: with z = ζ N^(2/3), their terms are replaced by
/// √π exp(N S₀) Σ_j N^(−j) [ A_j N^(1/6) Ai(z) + B_j N^(−1/6) Ai′(z) ]. Unlike the terms, ζ, A and B stay smooth as they meet.
/// </summary>
internal sealed record Fold(Complex MeanAction, Complex Zeta, Complex[] A, Complex[] B)
{
    // The coefficients of 1/ξ^j in the asymptotic series of Ai and of Ai′, ξ = (2/3) z^(3/2) (DLMF 9.7.2).
    private static ReadOnlySpan<double> AiSeries => [1, 5.0 / 72, 385.0 / 10368, 85085.0 / 2239488];

    private static ReadOnlySpan<double> SlopeSeries => [1, -7.0 / 72, -455.0 / 10368, -95095.0 / 2239488];

    /// <summary>
    /// Matches the Airy form, order by order, to the series of a pair whose first saddle contributes. Gives null if
    /// their signs are not those of Ai, so that they are no fold of this integral.
    /// </summary>
    public static Fold? Match(SaddlePair pair, bool bothContribute, Func<CriticalPoint, Complex[]> series, int order)
    {
        // Ai(z) ≈ (e^(−ξ) + i·e^ξ) / (2√π z^(1/4)) for arg ξ in (π, 2π), and is the first term alone for arg ξ in (−π, π).
        bool swap = bothContribute && pair.Gap.Imaginary > 0;
        (CriticalPoint first, CriticalPoint second) = swap ? (pair.Second, pair.First) : (pair.First, pair.Second);
        Complex half = (swap ? -pair.Gap : pair.Gap) / 2;
        Complex logZeta = 2 * (Complex.Log(1.5 * half) + (bothContribute ? new Complex(0, 2 * Math.PI) : 0)) / 3;
        Complex g1 = 1 / first.RootDeterminant,
            g2 = -Complex.ImaginaryOne / second.RootDeterminant;
        if ((g2 / g1).Real < 0)
        {
            if (bothContribute)
            {
                return null;
            }

            g2 = -g2;
        }

        Complex[] c1 = series(first),
            c2 = series(second),
            sums = new Complex[order + 1],
            differences = new Complex[order + 1];
        for (int j = 0; j <= order; j++)
        {
            Complex left1 = g1 * c1[j],
                left2 = g2 * c2[j];
            for (int i = 1; i <= j; i++)
            {
                Complex ai = sums[j - i] * AiSeries[i],
                    slope = differences[j - i] * SlopeSeries[i];
                left1 -= (ai - slope) / (2 * Complex.Pow(-half, i));
                left2 -= (ai + slope) / (2 * Complex.Pow(half, i));
            }

            (sums[j], differences[j]) = (left1 + left2, left2 - left1);
        }

        Complex fourthRoot = Complex.Exp(logZeta / 4);
        return new(
            pair.First.Action + (pair.Gap / 2),
            Complex.Exp(logZeta),
            Array.ConvertAll(sums, sum => sum * fourthRoot),
            Array.ConvertAll(differences, difference => difference / fourthRoot)
        );
    }

    /// <summary>The form to an order, or to the last that was matched; that last gives the error.</summary>
    public Term Evaluate(double total, int order, double rounding)
    {
        Complex z = Zeta * Math.Pow(total, 2.0 / 3);
        Complex ai = SpecialFunctions.AiryAiScaled(z),
            slope = SpecialFunctions.AiryAiPrimeScaled(z);
        Complex exponent = (total * MeanAction) - (2 * z * Complex.Sqrt(z) / 3);

        // Where Ai oscillates, Ai′ fills in its zeros, so that the envelope tends to that of the two saddles.
        double width = Math.Sqrt(1 + z.Magnitude),
            fading = 1 + Math.Max(0, z.Real);
        double modulus = Math.Sqrt(Vectors.Square(ai) + Vectors.Square(slope / width / fading));
        double sixth = Math.Pow(total, 1.0 / 6);
        double Size(int j) =>
            modulus * Math.Sqrt(Vectors.Square(A[j] * sixth) + Vectors.Square(B[j] * width / sixth)) / Math.Pow(total, j);
        Complex value = Complex.Zero;
        for (int j = Math.Min(order, A.Length - 1); j >= 0; j--)
        {
            value = (value / total) + (A[j] * sixth * ai) + (B[j] * slope / sixth);
        }

        // As for a single saddle, the size of the next term is guessed from those that are known.
        double later = Saddle.NextSize([.. A.Select((_, j) => (Complex)(Size(j) / Size(0)))]) * Size(0);
        double error = (Term.Safety * (Size(A.Length - 1) + later)) + (rounding * Size(0));
        value *= Complex.FromPolarCoordinates(1, exponent.Imaginary);
        return new Term(exponent.Real, value, Size(0), error, rounding * Size(0)).Times(Math.Sqrt(Math.PI));
    }
}
