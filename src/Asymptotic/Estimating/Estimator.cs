namespace Bosonic.Asymptotic;

/// <summary>Sums the terms of a set of saddles at one N, and says how far the sum can be trusted.</summary>
internal sealed class Estimator(
    IReadOnlyList<Saddle> saddles,
    Neighbours neighbours,
    ContributionRule rule,
    double total,
    int order
)
{
    /// <summary>Above this share of the envelope, the error estimate itself is no longer to be trusted.</summary>
    public const double ReliableBelow = 0.2;

    // A rejected saddle that should have been counted is an error of its own size, and its series is not known.
    private const double RejectedSafety = 1.5;

    // Below this N·|ΔS| the first correction at a fold is over 15%, and the separate terms are of no use.
    private const double CausticBelow = 0.9;

    // Beyond this N·|ΔS| the Airy form changes a term by less than rounding does.
    private const double FoldMattersBelow = 1e7;

    // Terms that are this many e-folds below the largest cannot show in a double.
    private const double NegligibleLog = 60;

    // An error of this many e-folds above the estimate says all that a larger one would, and still fits a double.
    private const double LargestLog = 500;

    private readonly HashSet<Saddle> _onCaustic = [];
    private readonly List<Term> _terms = [];
    private readonly HashSet<Saddle> _done = [];
    private readonly List<(Term Term, bool Resolved)> _caustics = [];

    public Term Sum { get; private set; }

    /// <summary>The part of the error that is due to saddles that the rule rejects.</summary>
    public double RejectedError { get; private set; }

    public bool OnCaustic => _caustics.Exists(caustic => Matters(caustic.Term));

    /// <summary>Whether saddles that matter are too close, and have not been replaced by their Airy form.</summary>
    public bool Unresolved => _caustics.Exists(caustic => !caustic.Resolved && Matters(caustic.Term));

    public void Run(bool uniform)
    {
        Saddle[] contributing = [.. saddles.Where(saddle => saddle.Contributes)];
        if (contributing.Length == 0)
        {
            throw new NoEstimateException(
                saddles.Count == 0
                    ? "there is no saddle point: the zeros of the network forbid this transition, or put it on the "
                        + "edge of those that they allow"
                    : "no saddle point passes the test for contributing, as when the zeros of the network forbid the transition"
            );
        }

        double top = contributing.Max(saddle => saddle.Point.Action.Real);
        bool IsNegligible(Saddle saddle) => total * (top - saddle.Point.Action.Real) > NegligibleLog;
        foreach (Saddle saddle in contributing.Where(saddle => !IsNegligible(saddle)))
        {
            if (!_done.Contains(saddle) && !(uniform && TryAddFold(saddle)))
            {
                AddAlone(saddle, uniform);
            }
        }

        Term accepted = Term.Sum(_terms);
        RejectedError =
            RejectedSafety
            * saddles
                .Where(saddle =>
                    !saddle.Contributes
                    && !IsNegligible(saddle)
                    && rule.IsUnderCeiling(saddle.Point)
                    && !_onCaustic.Contains(saddle)
                )
                .Sum(saddle =>
                    Math.Exp(Math.Min(LargestLog, (total * saddle.Point.Action.Real) - accepted.LogScale)) * Height(saddle.Point)
                );
        Sum = accepted with { Error = accepted.Error + RejectedError };
    }

    // |1/√det|, but with no direction flatter than the cubic term makes it at this N.
    private double Height(CriticalPoint point) =>
        Math.Min(1, Math.Sqrt(point.SmallerSide.SmallestSingularValue * Math.Cbrt(total)))
        / (point.RootDeterminant.Magnitude + 1e-300);

    private bool Matters(Term term) => Math.Exp(term.LogScale - Sum.LogScale) * term.Envelope > 0.05 * Sum.Envelope;

    private void AddAlone(Saddle saddle, bool uniform)
    {
        _done.Add(saddle);
        if (saddle.Point.IsDegenerate)
        {
            throw new NoEstimateException(
                "these occupations lie on a caustic: saddle points coincide (or the network all but splits), and "
                    + "their terms diverge; "
                    + (
                        uniform || saddle.Multiplicity != 2
                            ? "it is no simple fold, so the Airy form does not apply either"
                            : "the uniform estimate applies here"
                    )
            );
        }

        Term term = Term.OfSaddle(saddle, total, order);
        _terms.Add(term);
        if (total * neighbours.Nearest(saddle)?.Pair.Barrier < CausticBelow)
        {
            _caustics.Add((term, false));
        }
    }

    private bool TryAddFold(Saddle saddle)
    {
        double rounding = Term.Rounding(saddle.Point, total);
        double limitRounding = rounding + (FoldLimit.ZetaError * Math.Pow(total, 2.0 / 3));
        if (saddle.Point.IsDegenerate)
        {
            return saddle.Multiplicity == 2
                && Add(FoldLimit.At(saddle.Point, saddle.Point.Action, rule)?.Evaluate(total, order, limitRounding), 0, saddle);
        }

        if (
            neighbours.Nearest(saddle) is not var (partner, pair)
            || neighbours.Nearest(partner)?.Saddle != saddle
            || _done.Contains(partner)
            || partner.Point.IsDegenerate
            || total * pair.Barrier > FoldMattersBelow
        )
        {
            return false;
        }

        double distance = saddle.Point.DistanceTo(partner.Point);
        if (distance < FoldLimit.Within && FoldLimit.At(saddle.Point, saddle.Point.Action + (pair.Gap / 2), rule) is { } limit)
        {
            // The two are level to within rounding here, so the ceiling cannot tell them apart.
            _onCaustic.Add(partner);
            return Add(limit.Evaluate(total, order, limitRounding), pair.Barrier, saddle, partner);
        }

        // Each order of the matching cancels three more powers of the distance.
        const double FarEnoughForAllOrders = 0.3;
        int matched = distance > FarEnoughForAllOrders ? order + 1 : 1;
        Fold? fold =
            pair.FoldWeight == 0 || distance < FoldLimit.Within / 10
                ? null
                : Fold.Match(
                    pair,
                    partner.Contributes,
                    point => (point == saddle.Point ? saddle : partner).Series(matched),
                    matched
                );
        if (fold is null)
        {
            return false;
        }

        List<Term> blend = [fold.Evaluate(total, order, rounding).Times(pair.FoldWeight)];
        blend.AddRange(
            new[] { saddle, partner }
                .Where(member => member.Contributes)
                .Select(member => Term.OfSaddle(member, total, order).Times(1 - pair.FoldWeight))
        );
        return Add(Term.Sum(blend), pair.Barrier, saddle, partner);
    }

    private bool Add(Term? fold, double barrier, params Saddle[] members)
    {
        if (fold is not Term term || !double.IsFinite(term.Error))
        {
            return false;
        }

        _terms.Add(term);
        _done.UnionWith(members);
        if (total * barrier < CausticBelow)
        {
            _caustics.Add((term, true));
        }

        return true;
    }
}
