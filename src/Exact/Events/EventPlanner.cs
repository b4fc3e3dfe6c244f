namespace Bosonic.Exact;

/// <summary>Turns the events of one experiment and input into problems, and their values into probabilities.</summary>
internal sealed class EventPlanner
{
    private readonly Optics _optics;
    private readonly EvaluationOptions _options;
    private readonly int _bits;

    public EventPlanner(Optics optics, EvaluationOptions options)
    {
        (_optics, _options, _bits) = (optics, options, Digits.ToBits(options.Digits) + ValueAlgebra.ExtraBits);
        (Algebra, Counts) = (new(options), new(optics, options, _bits));
    }

    public ValueAlgebra Algebra { get; }

    public CountsFormula Counts { get; }

    /// <summary>What the heralds and the condition ask, if there is a condition.</summary>
    /// <exception cref="InvalidInputException">The condition can plainly never hold.</exception>
    public Demand? Condition =>
        _optics.Experiment.Condition is null
            ? null
            : _optics.Experiment.Demanded.For(_optics.Total, _optics.Outputs) ?? throw Impossible();

    /// <summary>Whether the permanent of <see cref="CountsFormula"/> is the cheapest formula that the options allow.</summary>
    public bool PrefersCounts(Demand? demand)
    {
        if (demand is null || !AllowsCounts(demand))
        {
            return false;
        }

        if (_options.Method != Method.Auto || Counts.IsAmplitude(demand))
        {
            return true;
        }

        double summed = ReferenceSeconds([Problem([demand])]);
        return summed > Counts.PlanningSeconds(demand) && ReferenceSeconds(Counts.Part(demand).Problems) <= summed;
    }

    public bool AllowsCounts(Demand demand) =>
        demand.Limits.Length > 0 && _options.Method is not (Method.General or Method.Moments) && Counts.Applies(demand);

    public EventProblem Problem(Demand[] demands) => new(_optics, demands, _bits);

    /// <summary>The predicted time of the first steps on the reference machine; infinite if there are none.</summary>
    public double ReferenceSeconds(IEnumerable<Problem> problems)
    {
        // The time limit must have no say in which formula is taken.
        EvaluationOptions unhurried = _options with { MaxTime = null, Deadline = null };
        return problems.Sum(problem =>
            Planner.Choose(problem, new Solver(problem, unhurried).FirstGoal)?.Cost.Reference ?? double.PositiveInfinity
        );
    }

    /// <summary>The value of an event, which is still to be divided by that of the condition or by the input's norm.</summary>
    public EventPart Part(Demand? demand, bool byCounts) =>
        demand is null ? new([], _ => Algebra.Exactly(0))
        : demand.Limits.Length == 0 && _optics.Source.IsNormalised ? new([], _ => Algebra.Exactly(1))
        : byCounts ? Counts.Part(demand)
        : new([Problem([demand])], solutions => ValueOf(solutions[0], 0));

    public CertifiedValue ValueOf(Solution solution, int index) =>
        Algebra.RealPart(
            Algebra.Assembler.Value(
                [solution.Values![index]],
                FactorialRatio.One,
                solution.Open.Count == 0 || solution.Values[index].IsZero is null ? solution.Stop : null
            )
        );

    /// <summary>The problems behind the divisor of every event, and the division that their solutions make possible.</summary>
    public (
        IReadOnlyList<Problem> Problems,
        Func<IReadOnlyList<Solution>, Func<CertifiedValue, CertifiedValue>> Division
    ) Divisor(bool conditionByCounts)
    {
        EventPart norm = Part(new([], OnClicks: false), byCounts: false);
        EventPart? condition = Condition is { } demand ? Part(demand, conditionByCounts) : null;
        int split = norm.Problems.Count;
        return ([.. norm.Problems, .. condition?.Problems ?? []], solutions =>
        {
            Func<CertifiedValue, CertifiedValue> normalise = split == 0 ? value => value : DivisionBy(norm.Combine(solutions));
            if (condition?.Combine([.. solutions.Skip(split)]) is not { } given)
            {
                return normalise;
            }

            (Func<CertifiedValue, CertifiedValue> divide, CertifiedValue chance) = (DivisionBy(given), normalise(given));
            return value => divide(value).ConditionalOn(chance);
        }
        );
    }

    private InvalidInputException Impossible(string detail = "") =>
        new(
            $"the condition {DecimalText.Shorten($"{_optics.Experiment.Condition}")}"
                + $"{(_optics.Experiment.Heralds.Count > 0 ? ", with the heralds," : "")} has probability 0{detail}, "
                + "so nothing is conditional on it"
        );

    // The norm of a state of bosons is never below that of one, so only a condition can fail here.
    private Func<CertifiedValue, CertifiedValue> DivisionBy(CertifiedValue divisor)
    {
        if (divisor.Status.Reason is { } reason)
        {
            throw new NoAnswerException(
                reason with
                {
                    Cause = $"the condition's probability cannot be told from 0: {reason.Cause}",
                }
            );
        }

        if (divisor.Ball.Re.Sign <= 0)
        {
            throw Impossible(
                divisor.IsZero == true
                    ? ""
                    : $" but for the network's excess over unitary ({divisor.Enclosure.ToDecimal(2).Real})"
            );
        }

        Cyclotomic? inverse = divisor.Exact?.Exact is { } exact ? CyclotomicBasis.Invert(exact) : null;
        return inverse is null && _options.Arithmetic == Arithmetic.Exact
            ? throw new NoAnswerException(
                new Reason(
                    Obstacle.Options,
                    "the divisor's field is of too high a degree to divide in, so there is no closed form",
                    "auto or ball arithmetic gives a proved enclosure"
                )
            )
            : value => Algebra.Quotient(value, divisor, inverse);
    }
}
