namespace Bosonic.Verify;

/// <summary>The truths of bosons or classical particles that all cross a network and are all counted.</summary>
internal sealed class IdealTruths(Network network, CertifyOptions options, CancellationToken cancellation) : ITruths
{
    private const int RowsSampledForTime = 16;
    private const double OverheadSeconds = 50e-6;

    private bool IsClassical => options.Particles == Particles.Classical;

    public Inquiry Prepare(IReadOnlyList<Query> queries, bool share)
    {
        int threads = Batch.Threads(options.Threads);
        bool byRows = queries.Count >= 4 * threads;
        ValueRequest Alone(Query query)
        {
            EvaluationOptions evaluation = options.Evaluation(query.Digits) with { Threads = byRows ? 1 : options.Threads };
            return IsClassical
                ? ValueRequest.ClassicalProbability(network, query.Claim.Input, query.Claim.Output, evaluation)
                : ValueRequest.Amplitude(network, query.Claim.Input, query.Claim.Output, evaluation);
        }

        // What is shared decides the digits that are shown, so it is chosen for the reference machine.
        SharedTruths shared = new(network, queries, options, query =>
            share ? Seconds(Alone(query)) + OverheadSeconds : 0
        );
        return new(
            new Plan([
                .. shared.Steps,
                .. Steps(shared.Unshared, query => Alone(query).Explain(), byRows ? threads : 1),
            ]).Summarised(),
            progress =>
            {
                Truth?[] truths = shared.Compute(threads, progress, cancellation);
                if (Array.TrueForAll(truths, truth => truth is not null))
                {
                    return truths!;
                }

                return Batch.Map(
                    queries.Count,
                    byRows ? threads : 1,
                    index =>
                        truths[index]
                        ?? (
                            queries[index].Claim.Missing == 0
                                ? TruthOf(Alone(queries[index]).Compute(queries.Count == 1 ? progress : null, cancellation))
                                : IsClassical ? Truth.Zero with { Amplitude = null } : Truth.Zero
                        ),
                    progress,
                    cancellation
                );
            }
        );
    }

    private static double Seconds(ValueRequest request)
    {
        try
        {
            return request.Explain().ReferenceSeconds;
        }
        catch (NoAnswerException)
        {
            return double.PositiveInfinity;
        }
    }

    // A sample stands for all rows. The one with the most bosons may be the only costly one, so it is planned by itself.
    private static IEnumerable<PlanStep> Steps(List<Query> queries, Func<Query, Plan> plan, int threads)
    {
        if (queries.Count == 0)
        {
            return [];
        }

        int largest = queries.Index().MaxBy(query => Occupations.Total(query.Item.Claim.Input)).Index;
        List<Query> sample = Batch.Sample([.. queries[..largest], .. queries[(largest + 1)..]], RowsSampledForTime);
        return sample
            .SelectMany(query => plan(query).Repeated((queries.Count - 1.0) / sample.Count, threads).Steps)
            .Concat(plan(queries[largest]).Steps);
    }

    private Truth TruthOf(CertifiedValue value) =>
        IsClassical ? new(null, value.Enclosure, value.Status) : new(value.Enclosure, value.SquaredModulus, value.Status);
}
