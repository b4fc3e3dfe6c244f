using MathNet.Numerics.LinearAlgebra;

namespace Bosonic.Verify;

/// <summary>The identities in Shchesnovich's paper.</summary>
internal static class PaperLaws
{
    private const int MaxForTables = 7;
    private const int MaxForFactorials = 400;

    // Determinants of order up to 16 in doubles, of matrices that are kept well conditioned.
    private const double DeterminantTolerance = 1e-8;

    public static Law[] All { get; } =
    [
        new(
            "fisher-yates-sum",
            "The Fisher-Yates probabilities of all tables with given margins sum to 1.",
            sizes => Generators.Any(Math.Min(sizes.Bosons, MaxForTables), 4),
            (item, kit) =>
                Finding.Equal(
                    "the sum",
                    (Scalar)kit.Tables(item.Input, item.Output).Select(kit.FisherYates).Aggregate((Rational)0, (a, b) => a + b),
                    1
                )
        ),
        new(
            "fisher-yates-average",
            "The permanent is N! times the Fisher-Yates average of the product of U[k,l]^S[k,l].",
            sizes => Generators.Any(Math.Min(sizes.Bosons, MaxForTables), 4),
            (item, kit) =>
            {
                Network u = item.Recipe.Build();
                Scalar Weight(int[,] table) =>
                    Matrices
                        .Create(item.Modes, item.Modes, (k, l) => AmplitudeLaws.Power(u[k, l], table[k, l]))
                        .Cast<Scalar>()
                        .Aggregate((a, b) => a * b);
                Measured average = Measured.Sum(
                    kit.Tables(item.Input, item.Output).Select(table => (Measured)(Weight(table) * kit.FisherYates(table)))
                );
                return Finding.Equal(
                    "N! times the average",
                    average * (Scalar)(Rational)kit.Factorial(item.Total),
                    Permanents.Compute(u.Entries(), item.Input, item.Output, Kit.Exactly).Exact!
                );
            }
        ),
        new(
            "classical-bell",
            "Classical particles leave a Bell multiport with probability N! / (M^N times the product of m!).",
            sizes => Generators.Plain(Start.Fourier, 1, 5, sizes.Bosons),
            (item, kit) =>
                Finding.Equal(
                    "the probability",
                    kit.Classical(Network.Fourier(item.Modes), item.Input, item.Output),
                    (Scalar)Bell(item, kit)
                )
        ),
        new(
            "classical-saddle",
            "The saddle point reproduces the classical Bell formula exactly.",
            sizes => Generators.Plain(Start.Fourier, 1, 5, Math.Min(10 * sizes.Bosons, MaxForFactorials)),
            (item, kit) =>
                Finding.Near(
                    "the estimate",
                    kit.ClassicalEstimate(Network.Fourier(item.Modes).ToComplex(InputsAre.Rows), item.Input, item.Output),
                    Bell(item, kit).ToDouble(),
                    1e-11 * Bell(item, kit).ToDouble()
                )
        ),
        new(
            "sylvester-identity",
            "det(C_I)² det([Bᵀ,I] A [B;I]) = det(A) det(C A⁻¹ Cᵀ), where B = -C_I⁻¹ C_II.",
            _ => Generators.Plain(Start.Haar, 2, 4, 0),
            SylvesterIdentity
        ),
        new(
            "principal-minors",
            "At a saddle, all principal minors of order 2M - 1 of D are equal.",
            sizes => Generators.Filled(4, sizes.Bosons),
            (item, kit) =>
                OnSaddles(item, kit, d =>
                    Enumerable
                        .Range(1, d.RowCount - 1)
                        .Select(line =>
                            ($"the minor without line {line + 1}", kit.Determinant(d.RemoveRow(line).RemoveColumn(line)))
                        )
                )
        ),
        new(
            "reduced-determinant",
            "That minor is the product of the input shares times det(diag(μ) - pᵀ diag(1/ν) p), less one row and column.",
            sizes => Generators.Filled(4, sizes.Bosons),
            (item, kit) => OnSaddles(item, kit, d =>
                {
                    int m = item.Modes;
                    (Matrix<Complex> shares, Matrix<Complex> p) = (d.SubMatrix(0, m, 0, m), d.SubMatrix(0, m, m, m));
                    Matrix<Complex> hessian = d.SubMatrix(m, m, m, m) - (p.Transpose() * shares.Inverse() * p);
                    return
                    [
                        (
                            "the reduced determinant",
                            shares.Diagonal().Aggregate(Complex.Multiply)
                                * kit.Determinant(hessian.RemoveRow(m - 1).RemoveColumn(m - 1))
                        ),
                    ];
                })
        ),
        new(
            "stirling-theta",
            "n! = sqrt(2π(n + θ)) (n/e)^n with 1/6 < θ < 0.177 for every n from 1.",
            _ => Generators.Plain(Start.Identity, 1, 1, MaxForFactorials),
            (item, kit) =>
                item.Total == 0 ? Finding.Skipped
                : Theta(item.Total, kit.Factorial(item.Total)) is var theta
                && theta.Real - theta.Radius > new Rational(1, 6)
                && theta.Real + theta.Radius < new Rational(177, 1000)
                    ? Finding.Holds
                : new(true, $"θ is {theta}")
        ),
        new(
            "multinomial-approximation",
            "The entropy formula exceeds the multinomial coefficient by a factor between 1 and exp(Σ 1/(12 n_k)).",
            _ => Generators.Filled(5, MaxForFactorials),
            (item, kit) =>
            {
                double excess =
                    LogEntropyFormula(item.Input)
                    - BigInteger.Log(kit.Factorial(item.Total))
                    + item.Input.Sum(n => BigInteger.Log(kit.Factorial(n)));
                return item.Input.Contains(0)
                    ? Finding.Skipped
                    : Finding.That(excess > -1e-10 && excess < item.Input.Sum(n => 1 / (12.0 * n)), () =>
                        $"the logarithm of the factor is {Figures.Brief(excess)}"
                    );
            }
        ),
        new(
            "term-count",
            "Reduced Ryser has one term fewer than the product of (m_l + 1).",
            sizes => Generators.Any(Math.Min(sizes.Bosons, 20)),
            (item, kit) =>
                Finding.Equal(
                    "the number of terms",
                    Enumerable.Range(0, item.Total).Sum(struck => kit.Tables([struck, item.Total - struck], item.Output).Count()),
                    item.Output.Aggregate(1, (product, m) => product * (m + 1)) - 1
                )
        ),
        new(
            "output-count",
            "N bosons in M modes have C(M + N - 1, N) outputs.",
            sizes => Generators.Summable(sizes.Bosons, 200),
            (item, kit) =>
                Finding.Equal(
                    "the number of outputs",
                    kit.Outputs(Network.Fourier(item.Modes), item.Input)
                        .DistinctBy(row => Occupations.Format(row.Output))
                        .Count(),
                    (int)Generators.Outputs(item.Modes, item.Total)
                )
        ),
    ];

    /// <summary>The logarithm of exp(N·entropy) / √((2πN)^(M−1) Π ν).</summary>
    public static double LogEntropyFormula(int[] counts) =>
        -counts.Sum(n => (n + 0.5) * Math.Log((double)n / counts.Sum()))
        - ((counts.Length - 1) * Math.Log(2 * Math.PI * counts.Sum()) / 2);

    /// <summary>The θ for which n! = √(2π(n + θ)) (n/e)^n.</summary>
    public static Enclosure Theta(int n, BigInteger factorial) =>
        Scalar.Parse($"({factorial}*exp({n})/{n}^{n})^2/(2*pi)-{n}").Enclose(12);

    /// <summary>The matrix with the shares on its diagonal and p and pᵀ off it.</summary>
    public static Matrix<Complex> Bordered(Matrix<Complex> p, int[] input, int[] output)
    {
        int[] counts = [.. input, .. output];
        Matrix<Complex> d = CreateMatrix.DenseDiagonal(counts.Length, counts.Length, line => (Complex)counts[line] / input.Sum());
        d.SetSubMatrix(0, input.Length, p);
        d.SetSubMatrix(input.Length, 0, p.Transpose());
        return d;
    }

    private static Rational Bell(Case item, Kit kit) =>
        new(
            kit.Factorial(item.Total),
            item.Output.Aggregate(BigInteger.Pow(item.Modes, item.Total), (product, m) => product * kit.Factorial(m))
        );

    private static Finding OnSaddles(
        Case item,
        Kit kit,
        Func<Matrix<Complex>, IEnumerable<(string What, Complex Value)>> others
    ) =>
        item.Input.Concat(item.Output).Contains(0)
            ? Finding.Skipped
            : Finding.All(
                from p in kit.Saddles(item.Recipe.Build().ToComplex(InputsAre.Rows), item.Input, item.Output)
                let d = Bordered(p, item.Input, item.Output)
                let minor = d.RemoveRow(0).RemoveColumn(0)
                let condition = minor.ConditionNumber().Real
                where condition < 1e4
                let first = kit.Determinant(minor)
                from other in others(d)
                select Finding.Near(other.What, other.Value, first, DeterminantTolerance * first.Magnitude)
            );

    // C holds the row and column sums of a table. Its first columns are the first row and column of cells, which fix the rest.
    private static Finding SylvesterIdentity(Case item, Kit kit)
    {
        int m = item.Modes,
            constraints = (2 * m) - 1,
            cells = m * m;
        if (m < 2)
        {
            return Finding.Skipped;
        }

        int[] order = [.. Enumerable.Range(0, cells).OrderBy(cell => cell >= m && cell % m != 0)];
        Matrix<Complex> c = CreateMatrix.Dense(constraints, cells, (j, i) =>
            (j < m ? order[i] / m == j : order[i] % m == j - m) ? Complex.One : Complex.Zero
        );
        Matrix<Complex> a =
            CreateMatrix.DenseOfArray(Network.Haar(cells, item.Salt).ToComplex(InputsAre.Rows))
            + CreateMatrix.DenseDiagonal<Complex>(cells, 2);
        Matrix<Complex> first = c.SubMatrix(0, constraints, 0, constraints);
        Matrix<Complex> basis = (-first.Inverse() * c.SubMatrix(0, constraints, constraints, cells - constraints)).Stack(
            CreateMatrix.DenseIdentity<Complex>(cells - constraints)
        );
        Complex right = kit.Determinant(a) * kit.Determinant(c * a.Inverse() * c.Transpose());
        return Finding.Near(
            "the left side",
            Complex.Pow(kit.Determinant(first), 2) * kit.Determinant(basis.Transpose() * a * basis),
            right,
            DeterminantTolerance * right.Magnitude
        );
    }
}
