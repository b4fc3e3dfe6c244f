namespace Bosonic.Verify;

/// <summary>A subject's answer for so many bosons, and whether it is proved wrong.</summary>
internal sealed record Rung(int Total, Answer Answer, bool IsWrong)
{
    public bool IsRight => Answer.IsValue && !IsWrong;

    /// <summary>Whether there is no use in going higher. A program that skips one size may still take the next.</summary>
    public bool Blocks => !IsRight && Answer.Kind != AnswerKind.Unsupported;
}

/// <summary>The climb in one family of cases: long steps while they are cheap, and bisection below whatever stops it.</summary>
internal sealed class Ladder(Family family, int first)
{
    private const double MainShare = 4;

    private readonly SortedList<int, Rung> _rungs = [];
    private double _spent;

    public Family Family => family;

    public IList<Rung> Rungs => _rungs.Values;

    /// <summary>The lowest rung that blocks it, or null.</summary>
    public Rung? Block { get; private set; }

    /// <summary>
    /// Its time so far and for one answer more. The least goes next, so that costly families cannot starve the cheap ones.
    /// </summary>
    public double Turn => (_spent + (Rungs.LastOrDefault()?.Answer.Seconds ?? 0)) / (family.IsMain ? MainShare : 1);

    public int? HighestRight => Rungs.LastOrDefault(rung => rung.IsRight)?.Total;

    public void Record(Rung rung, double seconds)
    {
        _rungs[rung.Total] = rung;
        _spent += seconds;
        Block = rung.Blocks && !(Block?.Total < rung.Total) ? rung : Block;
    }

    public bool IsRightAt(int total) => _rungs.GetValueOrDefault(total) is { IsRight: true };

    /// <summary>Whether a size lies in a gap between rungs that it has climbed.</summary>
    public bool HasPassedOver(int total) =>
        !_rungs.ContainsKey(total) && !(Block?.Total < total) && _rungs.Count > 0 && total < Rungs[^1].Total;

    /// <summary>The time of the next right answer above this size; failing that, what the pace foresees.</summary>
    public double SecondsAt(int total) =>
        Rungs.FirstOrDefault(rung => rung.Total > total && rung.Answer.IsValue)?.Answer.Seconds
        ?? PaceBelow(total).SecondsAt(total);

    /// <summary>The next size to try, or null when it has reached the ceiling or its block.</summary>
    /// <param name="ceiling">The most bosons that still matter.</param>
    /// <param name="hazards">Sizes at which other families have hung or crashed, to be neared by halves.</param>
    public int? Next(int ceiling, IEnumerable<int> hazards)
    {
        int top = Math.Min(ceiling, Block?.Total - 1 ?? ceiling),
            below = _rungs.Keys.LastOrDefault(total => total <= top);
        if (below >= top)
        {
            return null;
        }

        int next =
            Block?.Total == top + 1 ? (below + top + 1) / 2
            : _rungs.Count == 0 ? Math.Min(first, top)
            : Rungs[^1].Total > top ? top
            : Math.Min(top, below + PaceBelow(below + 1).Step(below / 2));
        int hazard = hazards.Where(total => total > below).DefaultIfEmpty(int.MaxValue).Min();
        return hazard <= next ? (below + hazard + 1) / 2 : next;
    }

    private Pace PaceBelow(int total) =>
        Pace.Of(Rungs.Where(rung => rung.Total < total && rung.Answer.IsValue).Select(rung => (rung.Total, rung.Answer.Seconds)));
}
