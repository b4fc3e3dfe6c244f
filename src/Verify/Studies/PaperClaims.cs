using Bosonic.Asymptotic;
using MathNet.Numerics.LinearAlgebra;

namespace Bosonic.Verify;

internal enum Standing
{
    Confirmed,
    Corrected,
    Refuted,
}

internal sealed record PaperClaim(string Where, string Says, Standing Standing, string Evidence);

/// <summary>
/// The paper's claims. Each standing is computed: confirmed if it holds as printed, corrected if an amended form does, and
/// otherwise refuted.
/// </summary>
internal static class PaperClaims
{
    private const double Rounding = 1e-10;

    public static List<PaperClaim> Judge(PaperStudy study) =>
        [.. OnFormulas(), .. OnFigures(study), .. OnRays(study), .. OnSaddles(study), .. OnTheSplitter(), .. OnCounting()];

    private static PaperClaim Claim(
        string where,
        string says,
        bool asPrinted,
        FormattableString evidence,
        bool amended = false
    ) =>
        new(
            where,
            says,
            asPrinted ? Standing.Confirmed
                : amended ? Standing.Corrected
                : Standing.Refuted,
            FormattableString.Invariant(evidence)
        );

    private static IEnumerable<PaperClaim> OnFormulas()
    {
        (string Where, string Says, string[] Laws)[] identities =
        [
            (
                "Sec. II A",
                "The permanent is N! times an average over contingency tables with the Fisher–Yates distribution.",
                ["fisher-yates-sum", "fisher-yates-average"]
            ),
            (
                "App. C",
                "The generalised Sylvester identity; the principal minors of D are equal, and reduce to a "
                    + "determinant of order M − 1.",
                ["sylvester-identity", "principal-minors", "reduced-determinant"]
            ),
            (
                "App. B",
                "1/6 < θ < 0.177 in Stirling's formula, and the multinomial approximation errs by O(1/N).",
                ["stirling-theta", "multinomial-approximation"]
            ),
            (
                "Sec. II D",
                "For classical particles on a Bell multiport the saddle point gives the exact probability.",
                ["classical-bell", "classical-saddle"]
            ),
            (
                "App. D",
                "Reduced Ryser gives the permanent in Π(m + 1) − 1 terms, and there are C(M + N − 1, N) outputs.",
                ["methods-agree", "term-count", "output-count"]
            ),
        ];
        return identities.Select(identity =>
        {
            CheckResult result = LawChecker.Check(
                new(),
                [.. Law.All.Where(law => identity.Laws.Contains(law.Name))],
                new(),
                threads: 1,
                null,
                CancellationToken.None
            );
            return Claim(
                identity.Where,
                identity.Says,
                result.Passed == identity.Laws.Length,
                $"{result.Passed} of {identity.Laws.Length} laws hold on {result.Laws.Sum(law => law.Cases)} generated cases."
            );
        });
    }

    private static IEnumerable<PaperClaim> OnFigures(PaperStudy study)
    {
        List<ProfilePoint> odd = study.Balanced.FindAll(point => point.Output[0] % 2 == 1);
        double residue = odd.Max(point => point.Plain!.Estimated.Magnitude / point.Plain.Envelope);
        yield return Claim(
            "Fig. 3a",
            "The estimate captures the generalised Hong–Ou–Mandel zeros exactly.",
            residue < Rounding && odd.TrueForAll(point => point.Plain!.Exact == 0),
            $"At all {odd.Count} odd outputs the amplitude is 0 and the terms cancel to within 1e{Math.Ceiling(Math.Log10(residue))} of the envelope."
        );

        double[] ratios = [.. study.BesideBinomial.Select(point => point.Estimate / point.Binomial)];
        yield return Claim(
            "Fig. 3b",
            "The relative error is about twice that of Stirling's binomial coefficient.",
            ratios.All(ratio => ratio is > 1.5 and < 2.5),
            $"The ratio is from {ratios.Min():0.00} to {ratios.Max():0.00}: the two are about equal.",
            amended: ratios.All(ratio => ratio is > 0.5 and < 1.5)
        );

        int[] two =
        [
            .. Enumerable
                .Range(1, 59)
                .Where(first =>
                    Solve(Network.BeamSplitter, [10, 50], [first, 60 - first]).Saddles.Count(saddle => saddle.Contributes) == 2
                ),
        ];
        double turning = 30 - Math.Sqrt(10 * 50);
        yield return Claim(
            "Fig. 3c",
            "Two saddles contribute for 10 < m₁ < 50, and one outside.",
            two[0] >= 10 && two[^1] <= 50,
            $"Two contribute for m₁ = {two[0]} to {two[^1]}. The turning points are at {turning:0.0} and {60 - turning:0.0}.",
            amended: two[0] == Math.Ceiling(turning) && two.Length == 61 - (2 * two[0])
        );

        double worst = study
            .Small.SelectMany(line => line)
            .Where(point => point.Output.All(m => m > 0))
            .Max(point => point.Plain!.ErrorOverEnvelope);
        yield return Claim(
            "Fig. 4",
            "The estimate is good for as few as 2 to 9 bosons on the beam splitter.",
            worst < 0.15,
            $"The largest error is {100 * worst:0}% of the envelope."
        );

        double Worst(Func<ProfilePoint, Comparison?> estimate) =>
            study
                .Unbalanced.Where(point => point.Output[0] is (>= 3 and <= 14) or (>= 46 and <= 57))
                .Select(estimate)
                .Max(item => item!.Error * Math.Pow(10, item.Exponent));
        (double plain, double uniform) = (Worst(point => point.Plain), Worst(point => point.Uniform));
        yield return Claim(
            "Sec. III A",
            "Where saddles meet the formula fails, and an Airy form should take its place.",
            uniform < plain / 100,
            $"Around the turning points of Fig. 3c the formula errs by up to {plain:0.00}, and the Airy form by {uniform:0.0e0}."
        );
    }

    private static IEnumerable<PaperClaim> OnRays(PaperStudy study)
    {
        string slopes = string.Join(", ", study.Rays.Select(ray => Figures.Brief(ray.Study.Slopes[0])));
        long reach = study.Rays.Min(ray => ray.Study.Fits[0].Fitted[^1].Total);
        yield return Claim(
            "Figs. 5–7",
            "The error falls like 1/N.",
            study.Rays.All(ray => ray.Study.Verdict == LawVerdict.Holds),
            $"Over the envelope the exponents are {slopes}, up to N = {reach} or more. Then rounding begins to tell."
        );

        // Far out, N times the error is mostly N times the rounding.
        IEnumerable<ScalingPoint> Dense(string figure) =>
            study.Ray(figure).Points.Where(point => point.Total <= RaySampler.DenseTotal);
        double Last(string figure) => Dense(figure).Last(point => point.Coefficient is not null).Coefficient!.Value;
        yield return Claim(
            "Fig. 5",
            "C(N), N times the relative error, settles to a constant.",
            Math.Abs(Last("5a") - 0.25) < 1e-3 && Math.Abs(Last("5c") - (13.0 / 36)) < 1e-3,
            $"It ends at {Last("5a"):0.0000} and {Last("5c"):0.0000}; the first correction gives 1/4 and 13/36."
        );

        double[] misfits =
        [
            .. Dense("6")
                .Where(point => point.Total >= 300)
                .Select(point => Math.Abs((point.PredictedCoefficient / point.Coefficient) - 1 ?? 0))
                .Order(),
        ];
        yield return Claim(
            "Fig. 6",
            "C(N) oscillates, for a reason that is unclear.",
            false,
            $"The saddles have different first corrections c₁. |Σ T c₁| / |Σ T| gives C(N) to a median {100 * misfits[misfits.Length / 2]:0.00}% from N = 300 on.",
            amended: misfits[misfits.Length / 2] < 0.01
        );

        long[] total =
        [
            .. Dense("7a")
                .Where(point => point.PredictedCoefficient is null && point.Orders[0].RelativeError > 0.99)
                .Select(point => point.Total),
        ];
        yield return Claim(
            "Fig. 7a",
            "On the tritter the relative error oscillates about a 1/N law.",
            total.Length == 0,
            $"At N = {string.Join(", ", total.Take(3))}, … the leading terms cancel and the amplitude does not, so the relative error stays 100%. The law holds for the error over the envelope.",
            amended: study.Ray("7a").Verdict == LawVerdict.Holds
        );
    }

    private static IEnumerable<PaperClaim> OnSaddles(PaperStudy study)
    {
        yield return Claim(
            "Sec. IV",
            "Networks of 2, 3 and 4 modes have at most 2, 6 and 20 saddles.",
            study.Tallies.All(tally => tally.Networks.All(network => network.Found == tally.Expected)),
            $"Random networks of 2 to 6 modes have {string.Join(", ", study.Tallies.Select(tally => tally.Networks.Max(network => network.Found)))}, which is C(2M − 2, M − 1)."
        );

        var three = study.Tallies.Single(tally => tally.Modes == 3).Networks;
        int all = three.Count(network => network.Contributing == network.Found);
        yield return Claim(
            "Sec. III B",
            "On a random network of three modes, in most cases all saddles contribute.",
            2 * all > three.Count,
            $"All six do on {all} of {three.Count} Haar networks with occupations from 43 to 156; the mean number is {three.Average(network => network.Contributing):0.0}."
        );
    }

    // The closed forms of the beam splitter against the saddles that the solver finds, at n = (7, 13), m = (9, 11).
    private static IEnumerable<PaperClaim> OnTheSplitter()
    {
        const double N = 20,
            N1 = 7,
            N2 = 13,
            M1 = 9,
            M2 = 11,
            Dn = N2 - N1,
            Dm = M2 - M1;
        double r = Math.Sqrt((N * N) - (Dn * Dn) - (Dm * Dm)),
            root = Math.Sqrt(N1 * N2 * M1 * M2),
            gamma = Dm / (2 * Math.Sqrt(N1 * N2)),
            sigma = Dn / (2 * Math.Sqrt(M1 * M2));
        Complex[,] u = Network.BeamSplitter.ToComplex(InputsAre.Rows);
        Complex Phase(Saddle saddle) => saddle.X[0] / saddle.X[1] * Math.Sqrt(N2 / N1);
        Saddle upper = Solve(Network.BeamSplitter, [7, 13], [9, 11]).Saddles.Single(saddle => Phase(saddle).Imaginary < 0);
        Complex psi = upper.Y[0] / upper.Y[1] * Math.Sqrt(M2 / M1),
            delta = upper.X[0] * upper.X[1] * upper.Y[0] * upper.Y[1] * N * N / root;
        PaperClaim Compare(string says, Complex actual, Complex printed, Complex amended, string amendment) =>
            Claim(
                "Sec. III A 1",
                says,
                (actual - printed).Magnitude < Rounding,
                $"{((actual - printed).Magnitude < Rounding ? "It holds to rounding." : $"As printed it is off by {Figures.Brief((actual - printed).Magnitude, 2)}. {amendment}")}",
                (actual - amended).Magnitude < Rounding
            );

        Complex cosine = new(sigma, -Math.Sqrt(1 - (sigma * sigma)));
        yield return Compare("exp(iφ) = γ ∓ i√(1 − γ²).", Phase(upper), new(gamma, -Math.Sqrt(1 - (gamma * gamma))), 0, "");
        yield return Compare("exp(2iψ) = σ ∓ i√(1 − σ²).", cosine, psi * psi, psi, "It holds with exp(iψ).");
        yield return Compare(
            "exp(iδ) = (iΔnΔm ± R) / √(n₁n₂m₁m₂), R = √(N² − Δn² − Δm²).",
            delta,
            new Complex(r, Dn * Dm) / root,
            new Complex(Dn * Dm, -N * r) / (4 * root),
            "It is (ΔnΔm ∓ iNR) / (4√(n₁n₂m₁m₂))."
        );
        Complex size = delta * 4 * root * r / (8 * N * N * N);
        Matrix<Complex> d = PaperLaws.Bordered(
            CreateMatrix.Dense(2, 2, (k, l) => upper.X[k] * u[k, l] * upper.Y[l]),
            [7, 13],
            [9, 11]
        );
        yield return Compare(
            "det D′ has the factor ∓exp(iδ)/8.",
            d.RemoveRow(3).RemoveColumn(3).Determinant(),
            -size,
            Complex.ImaginaryOne * size,
            "With the right δ the factor is ±i exp(iδ)/8."
        );
    }

    private static IEnumerable<PaperClaim> OnCounting()
    {
        int[] occupations = [10, 20, 40];
        int[] counts =
        [
            .. occupations.Select(each => ContingencyTables.Enumerate([each, each, each], [each, each, each]).Count()),
        ];
        (double earlier, double later) = (Math.Log2((double)counts[1] / counts[0]), Math.Log2((double)counts[2] / counts[1]));

        // Exponential growth would double the logarithm of the ratio with each doubling of N.
        yield return Claim(
            "Sec. II A",
            "At a fixed size, the number of contingency tables grows exponentially with N.",
            later > 1.5 * earlier,
            $"For M = 3 and N = 30, 60, 120 there are {string.Join(", ", counts)}: local exponents {earlier:0.0} and {later:0.0}, on the way to (M − 1)² = 4."
        );
    }

    private static SaddleSet Solve(Network network, int[] input, int[] output) =>
        ScalingProblem.RowsAreInputs(network.ToComplex(InputsAre.Rows), input, output).Solve();
}
