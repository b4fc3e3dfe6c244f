namespace Bosonic.Verify;

/// <summary>Why a series of answers ended.</summary>
internal enum SeriesEnd
{
    Limit,
    Wrong,
    Slow,
    Crashed,
    Unsupported,
    OutOfTime,
}

/// <summary>One answer of a subject. Only a number has correct digits, and NaN has 0.</summary>
internal sealed record AccuracyPoint(Question Question, CertifiedValue Truth, Answer Answer, double? Digits)
{
    public int Total => Question.Total;
}

/// <summary>A subject's answers on one network in one region, as N grows.</summary>
internal sealed class AccuracySeries(string network, Region region, Subject subject, CancellationToken cancellation)
{
    /// <summary>All that a double holds.</summary>
    public const double FullDigits = 16;

    // A series ends after this many answers in a row with no correct digit, or with an error.
    private const int HopelessRun = 3;

    // Rounding errors are not monotonic in N, so a gap up to this long is searched in order rather than by halves.
    private const int ShortGap = 8;

    // Below this a double has fewer digits to give, through no fault of the program.
    private const double LeastNormal = 2.3e-308;

    private static readonly Func<AccuracyPoint, bool> s_losesHalf = point => point.Digits < FullDigits / 2;
    private static readonly Func<AccuracyPoint, bool> s_losesAll = point => point.Digits < 1;
    private static readonly Func<AccuracyPoint, bool> s_crashes = point => point.Answer.IsFailure;
    private static readonly Func<AccuracyPoint, bool> s_skips = point => point.Answer.Kind == AnswerKind.Unsupported;

    private readonly Network _network = MatrixSource.BuiltIn(network)!;
    private readonly SortedList<int, AccuracyPoint> _points = [];
    private readonly HashSet<int> _leftOut = [];
    private int _total;

    public string Network => network;

    public string Region => region.Name;

    public IList<AccuracyPoint> Points => _points.Values;

    /// <summary>Out of time, until it has ended in another way.</summary>
    public SeriesEnd End { get; private set; } = SeriesEnd.OutOfTime;

    public int? LosesHalf => Points.FirstOrDefault(s_losesHalf)?.Total;

    public int? LosesAll => Points.FirstOrDefault(s_losesAll)?.Total;

    public AccuracyPoint? FirstCrash => Points.FirstOrDefault(s_crashes);

    public AccuracyPoint? FirstSkip => Points.FirstOrDefault(s_skips);

    /// <summary>The N at which an answer did not come in time or memory, or was foreseen not to.</summary>
    public int? SlowAt => End == SeriesEnd.Slow ? _total : null;

    public int? AnsweredUpTo => Points.LastOrDefault(point => point.Answer.IsValue)?.Total;

    public double? FewestDigits => Points.Min(point => point.Digits);

    /// <summary>Takes one step in N, and finds the first N of anything new that it meets.</summary>
    /// <param name="maxTotal">The last N.</param>
    /// <param name="longestAnswer">No question is asked that is foreseen to take more seconds, unless all have.</param>
    public void Advance(int maxTotal, double longestAnswer)
    {
        maxTotal = Math.Min(maxTotal, region.MaxTotal(_network.Modes));
        Pace pace = Pace.Of(Points.Where(point => point.Answer.IsValue).Select(point => (point.Total, point.Answer.Seconds)));
        int next = Math.Min(maxTotal, _total + 1 + (_total / 16));
        bool IsTooSlow(int total) =>
            pace.SecondsAt(total) > longestAnswer && Points.Count > 2 && pace.Seconds > 2 * Points[1].Answer.Seconds;
        _total = IsTooSlow(next) ? _total + 1 : next;
        if (IsTooSlow(_total))
        {
            End = SeriesEnd.Slow;
            return;
        }

        AccuracyPoint? point = Ask(_total, pace.SecondsAt(_total));
        foreach (Func<AccuracyPoint, bool> trait in new[] { s_crashes, s_skips, s_losesAll, s_losesHalf })
        {
            FindFirst(trait);
        }

        bool IsRun(Func<AccuracyPoint, bool> trait) => Points.TakeLast(HopelessRun).Count(trait) == HopelessRun;
        End =
            point is { Answer.IsSlow: true } ? SeriesEnd.Slow
            : point?.Answer.Kind == AnswerKind.Crashed || IsRun(s_crashes) ? SeriesEnd.Crashed
            : IsRun(s_losesAll) ? SeriesEnd.Wrong
            : _total < maxTotal ? SeriesEnd.OutOfTime
            : Points.Count > 0 && s_skips(Points[^1]) ? SeriesEnd.Unsupported
            : SeriesEnd.Limit;
    }

    private static double CorrectDigits(Answer answer, Enclosure truth) =>
        Math.Clamp(
            -Math.Log10((truth.DistanceTo(answer.Value.Re, answer.Value.Im).Upper / truth.DistanceTo(0, 0).Upper).ToDouble()),
            0,
            FullDigits
        ) + 0.0;

    private void FindFirst(Func<AccuracyPoint, bool> trait)
    {
        while (Points.FirstOrDefault(trait) is { } first)
        {
            int low = _points.Keys.LastOrDefault(total => total < first.Total);
            int[] gap = [.. Enumerable.Range(low + 1, first.Total - low - 1).Where(total => !_leftOut.Contains(total))];
            if (gap.Length == 0)
            {
                return;
            }

            Ask(gap[gap.Length <= ShortGap ? 0 : gap.Length / 2], first.Answer.Seconds);
        }
    }

    private AccuracyPoint? Ask(int total, double foreseenSeconds)
    {
        (int[] input, int[] output) = region.Transition(_network.Modes, total);
        Question question = new(_network, input, output) { Setting = region.Setting?.Invoke(_network.Modes) };
        CertifiedValue Value(Network of, int digits) =>
            question.SeenAs(of).Truth(new() { Digits = digits, Threads = 1 }, cancellation);

        // A suppressed event has no digits to count. Rounding the matrix can leave a trace of it, so the exact network decides.
        if (Value(_network, 1).IsZero == false)
        {
            CertifiedValue truth = Value(subject.AsSeen(_network), 20);
            bool Fits(Enclosure value) => value.ToComplex().Magnitude >= LeastNormal;
            if (
                Fits(truth.Enclosure)
                && Pace.Timed(() => subject.Ask(question, Patience.Frugal, cancellation), foreseenSeconds) is var answer
                && Fits(answer.Counterpart(truth))
            )
            {
                double? digits =
                    answer.Kind == AnswerKind.Number ? CorrectDigits(answer, answer.Counterpart(truth))
                    : answer.IsValue ? 0
                    : null;
                return _points[total] = new(question, truth, answer, digits);
            }
        }

        _leftOut.Add(total);
        return null;
    }
}
