namespace Bosonic.Verify;

/// <summary>
/// The truths of an experiment: amplitudes of the network where a claim is about one, and probabilities of events elsewhere.
/// </summary>
internal sealed class ExperimentTruths(Trial trial) : ITruths
{
    private readonly Experiment _experiment = trial.Actual;

    public Inquiry Prepare(IReadOnlyList<Query> queries, bool share)
    {
        Func<Claim, bool> isTransition = trial.IsTransition();
        bool canLose = trial.CanLose;
        IdealTruths ideal = new(_experiment.Network, trial.Options, trial.Cancellation);
        if (_experiment.Heralds.Count == 0 && queries.All(query => isTransition(query.Claim)))
        {
            return ideal.Prepare(queries, share);
        }

        List<int> transitions = [],
            events = [];
        Truth[] truths = new Truth[queries.Count];
        foreach ((int index, (Claim claim, _)) in queries.Index())
        {
            if (isTransition(claim))
            {
                transitions.Add(index);
            }
            else if (claim.Missing == 0 || canLose)
            {
                events.Add(index);
            }
            else
            {
                truths[index] = Truth.Zero with { Amplitude = null, IsEvent = true };
            }
        }

        List<(List<int> Places, Inquiry Inquiry)> parts =
        [
            .. (share ? Query.Groups(queries, events) : events.Select(index => new List<int> { index })).Select(group =>
                (group, Events(group.ConvertAll(index => queries[index])))
            ),
        ];
        if (transitions.Count > 0)
        {
            parts.Add((transitions, ideal.Prepare(transitions.ConvertAll(index => WithHeralds(queries[index])), share)));
        }

        return new(new Plan(parts.SelectMany(part => part.Inquiry.Plan.Steps)).Summarised(), progress =>
        {
            foreach ((List<int> places, Inquiry inquiry) in parts)
            {
                foreach ((int place, Truth truth) in places.Zip(inquiry.Find(parts.Count == 1 ? progress : null)))
                {
                    truths[place] = truth;
                }
            }

            return truths;
        });
    }

    private Query WithHeralds(Query query) =>
        _experiment.Heralds.Count == 0
            ? query
            : query with
            {
                Claim = query.Claim.Between(
                    _experiment.WithHeraldedModes(query.Claim.Input),
                    _experiment.WithHeraldedModes(query.Claim.Output)
                ),
            };

    private Inquiry Events(List<Query> queries)
    {
        IReadOnlyList<int> input = queries[0].Claim.Input;
        EvaluationOptions options = trial.Options.Evaluation(queries.Max(query => query.Digits));
        List<OutputEvent> events = queries.ConvertAll(query => query.Claim.AsEvent);
        return new(Probabilities.Explain(_experiment, input, events, options), progress =>
            [
                .. Probabilities
                    .ComputeAll(_experiment, input, events, options, progress, trial.Cancellation)
                    .Select(value => new Truth(null, value.Enclosure, value.Status) { IsEvent = true }),
            ]
        );
    }
}
