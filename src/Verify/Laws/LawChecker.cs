namespace Bosonic.Verify;

/// <summary>Tries code on generated cases against the laws of amplitudes, and shrinks what fails.</summary>
public static class LawChecker
{
    internal const int MaxBosons = 1000;

    /// <summary>Checks a function, from one thread. An exception that it throws is a finding like any wrong value.</summary>
    /// <param name="subject">The code under test.</param>
    /// <param name="inputs">Which index of its matrix is the input mode.</param>
    /// <param name="options">Seed, sizes and tolerances; null for the defaults.</param>
    /// <param name="progress">Receives the fraction of laws checked.</param>
    /// <param name="cancellation">Stops the work between calls of the subject.</param>
    /// <exception cref="InvalidInputException">An option is out of range, or names no such law.</exception>
    public static CheckResult Check(
        AmplitudeFunction subject,
        InputsAre inputs,
        CheckOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(subject);
        Complex Guarded(Complex[,] matrix, int[] input, int[] output)
        {
            try
            {
                return subject(matrix, input, output);
            }
            catch (Exception error) when (error is not SubjectException && !cancellation.IsCancellationRequested)
            {
                throw new SubjectException($"it threw {error.GetType().Name}: {error.Message}", isFatal: false);
            }
        }

        options ??= new();
        return Check(Kit.Of(Guarded, inputs, options), AmplitudeLaws.All, options, threads: 1, progress, cancellation);
    }

    internal static CheckResult Check(
        Kit kit,
        IReadOnlyList<Law> laws,
        CheckOptions options,
        int threads,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        if (
            options.Cases < 1
            || options.MaxBosons is < 0 or > MaxBosons
            || !(options.AbsoluteTolerance >= 0 && options.RelativeTolerance >= 0)
        )
        {
            throw new InvalidInputException(
                $"a check needs at least one case, from 0 to {MaxBosons} bosons, and tolerances that are not negative"
            );
        }

        List<Law> chosen =
        [
            .. laws.Where(law => options.Law is null || law.Name.Equals(options.Law, StringComparison.OrdinalIgnoreCase)),
        ];
        if (chosen.Count == 0)
        {
            throw new InvalidInputException(
                $"'{Text.Shorten(options.Law!)}' is not one of the laws for this subject: "
                    + $"{string.Join(", ", laws.Select(law => law.Name))}"
            );
        }

        // Once a program has broken the protocol, every further law would only repeat that finding.
        bool abandoned = false;
        return new(
            options.Seed,
            Batch.Map(
                chosen,
                threads,
                law =>
                {
                    LawRun run = new(law, kit, options, cancellation);
                    LawResult result = abandoned ? new(law, 0, 0, null) : run.Run();
                    abandoned |= run.SubjectIsBroken;
                    return result;
                },
                progress,
                cancellation
            )
        );
    }
}
