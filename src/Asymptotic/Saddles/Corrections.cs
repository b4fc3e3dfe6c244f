namespace Bosonic.Asymptotic;

/// <summary>The series 1 + c₁/N + c₂/N² + … that multiplies a saddle's leading term.</summary>
/// <remarks>
/// With g the terms of degree 3 and up of the exponent, it is E[exp(N g(t))] for a Gaussian t of covariance −H⁻¹/N,
/// times exp(Σ r(m_l) − r(N)), which the leading term leaves out of the factorials.
/// </remarks>
internal static class Corrections
{
    /// <summary>c₀ = 1 to c_order.</summary>
    public static Complex[] Series(Side side, int order)
    {
        Complex[] gaussian = GaussianMeans(side, order),
            factorials = new Complex[order + 1],
            series = new Complex[order + 1];
        factorials[0] = Complex.One;
        for (int j = 0; j <= order; j++)
        {
            // The recurrence for the exponential of a series.
            for (int i = 1; i <= j; i++)
            {
                double logTerm = Stirling.Series[i - 1] * (side.ColumnShares.Sum(share => Math.Pow(share, -i)) - 1);
                factorials[j] += i * logTerm * factorials[j - i] / j;
            }

            for (int i = 0; i <= j; i++)
            {
                series[j] += factorials[i] * gaussian[j - i];
            }
        }

        return series;
    }

    // With t = s/√N, the part of exp(N g) in N^(−j/2) is a sum of polynomials in s, of degree j + 2r from r vertices.
    private static Complex[] GaussianMeans(Side side, int order)
    {
        int variables = side.Dimension;
        Complex[] means = new Complex[order + 1];
        means[0] = Complex.One;
        if (variables == 0)
        {
            return means;
        }

        Complex[][] vertices = Exponent(side, (2 * order) + 2);
        Complex[,] covariance = side.Covariance();
        List<Complex[]> evenMoments =
        [
            [Complex.One],
        ];
        while (evenMoments.Count <= 3 * order)
        {
            evenMoments.Add(Monomials.Of(variables, 2 * evenMoments.Count).Moments(covariance, evenMoments[^1]));
        }

        Complex[]?[,] parts = new Complex[]?[(2 * order) + 1, (2 * order) + 1];
        parts[0, 0] = [Complex.One];
        for (int j = 1; j <= 2 * order; j++)
        {
            for (int r = 1; r <= j; r++)
            {
                Complex[] part = parts[j, r] = new Complex[Monomials.Of(variables, j + (2 * r)).Count];
                for (int i = 1; i <= j; i++)
                {
                    if (parts[j - i, r - 1] is { } rest)
                    {
                        Monomials ofRest = Monomials.Of(variables, j - i + (2 * (r - 1)));
                        Monomials.Of(variables, i + 2).AddProduct(vertices[i + 2], ofRest, rest, (double)i / j, part);
                    }
                }

                means[j / 2] += j % 2 == 0 ? Vectors.Dot(part, evenMoments[(j / 2) + r]) : 0;
            }
        }

        return means;
    }

    // The homogeneous parts of Σ_k ν_k log(Σ_l p[k,l] e^(t_l) / ν_k), by the recurrence for the logarithm of a series.
    private static Complex[][] Exponent(Side side, int degree)
    {
        Monomials[] bases = [.. Enumerable.Range(0, degree + 1).Select(j => Monomials.Of(side.Dimension, j))];
        Complex[][] Zero() => Array.ConvertAll(bases, basis => new Complex[basis.Count]);
        Complex[][] total = Zero();
        for (int k = 0; k < side.RowShares.Length; k++)
        {
            Complex[][] series = Zero(),
                log = Zero();
            double factorial = 1;
            for (int j = 1; j <= degree; factorial *= ++j)
            {
                for (int l = 0; l < side.Dimension; l++)
                {
                    log[j][bases[j].IndexOfPower(l)] = series[j][bases[j].IndexOfPower(l)] =
                        side.Table[k, l] / side.RowShares[k] / factorial;
                }

                for (int i = 1; i < j; i++)
                {
                    bases[j - i].AddProduct(series[j - i], bases[i], log[i], -(double)i / j, log[j]);
                }

                Vectors.Step(total[j], side.RowShares[k], log[j], total[j]);
            }
        }

        return total;
    }
}
