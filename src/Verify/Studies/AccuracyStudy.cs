using System.Diagnostics;

namespace Bosonic.Verify;

/// <summary>A kind of transition, for any numbers of modes and bosons.</summary>
internal sealed record Region(string Name, string Meaning, Func<int, int, (int[] Input, int[] Output)> Transition)
{
    /// <summary>What makes it a kind of event, in so many modes.</summary>
    public Func<int, Setting>? Setting { get; init; }

    /// <summary>The last N, in so many modes.</summary>
    public Func<int, int> MaxTotal { get; init; } = _ => int.MaxValue;
}

/// <summary>The correct digits of a subject against certified values. The series that breaks down soonest comes first.</summary>
internal sealed record AccuracyStudy(IReadOnlyList<AccuracySeries> Series, bool LooksLikeSinglePrecision)
{
    private const int Strays = 2;

    private static readonly (string Name, int Modes)[] s_networks = [("bs", 2), ("tritter", 3), ("haar:3:1", 3), ("haar:4:1", 4)];

    public static IReadOnlyList<Region> Regions { get; } =
    [
        new("even", "the same number in every mode, in and out", (modes, total) =>
            (HardCases.Even(modes, total), HardCases.Even(modes, total))
        ),
        new("bunched", "even in, and all but one or two bosons out in the first mode", (modes, total) =>
            (HardCases.Even(modes, total), HardCases.Bunched(modes, total, 0, Strays))
        ),
        new("tail", "bunched in the first mode in, and in the last mode out", (modes, total) =>
            (HardCases.Bunched(modes, total, 0, Strays), HardCases.Bunched(modes, total, modes - 1, Strays))
        ),
        new("full", "every boson in the first mode, in and out", (modes, total) =>
            (HardCases.Bunched(modes, total, 0), HardCases.Bunched(modes, total, 0))
        ),
    ];

    /// <summary>The regions of transitions and of events.</summary>
    public static IEnumerable<Region> AllRegions => Regions.Concat(EventRegions.All);

    public int? LosesHalf => Series.Min(series => series.LosesHalf);

    public int? LosesAll => Series.Min(series => series.LosesAll);

    public int? AnsweredUpTo => Series.Max(series => series.AnsweredUpTo);

    public bool IsCutShort => Series.Any(series => series.End == SeriesEnd.OutOfTime);

    /// <param name="subject">The code under test.</param>
    /// <param name="sizes">The last N, and the numbers of modes that it takes.</param>
    /// <param name="timeout">The wait for one answer. A series ends before its answers come near that.</param>
    /// <param name="maxTime">When this is up, the study is what has been measured.</param>
    /// <param name="progress">Receives the fraction of series that have ended.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static AccuracyStudy Run(
        Subject subject,
        Sizes sizes,
        TimeSpan timeout,
        TimeSpan? maxTime,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        using CancellationTokenSource limit = Curfew.After(maxTime, cancellation);
        IEnumerable<(string Network, Region Region)> kinds = sizes.Events
            ? EventRegions.Series(sizes)
            : Networks(sizes).SelectMany(_ => Regions, ValueTuple.Create);
        AccuracySeries[] all = [.. kinds.Select(kind => new AccuracySeries(kind.Network, kind.Region, subject, limit.Token))];
        bool single = false;
        Curfew.Until(
            () =>
            {
                subject.Ask(HardCases.Greeting(sizes).ToQuestion(), Patience.Full, limit.Token);
                TakeTurns(all, sizes.Bosons, timeout.TotalSeconds / 2, progress);
                single =
                    all.Any(series => series.LosesHalf is not null)
                    && Hints.LooksLikeSinglePrecision(
                        subject,
                        new() { MinModes = sizes.MinModes, MaxModes = sizes.MaxModes, Events = sizes.Events },
                        limit.Token
                    );
            },
            cancellation
        );
        return new(
            [
                .. all.OrderBy(series => series.LosesAll ?? int.MaxValue)
                    .ThenBy(series => series.LosesHalf ?? int.MaxValue)
                    .ThenBy(series => series.FewestDigits ?? double.PositiveInfinity),
            ],
            single
        );
    }

    // There is always one network with no symmetry, which a transposed or conjugated matrix would hide behind.
    private static IEnumerable<string> Networks(Sizes sizes) =>
        s_networks
            .Where(network => sizes.Allows(network.Modes))
            .Select(network => network.Name)
            .Union([$"haar:{sizes.Nearest(3)}:1"]);

    // The series that has had the least time goes next, so that all have their share when the time is up.
    private static void TakeTurns(AccuracySeries[] all, int maxTotal, double longestAnswer, IProgress<double>? progress)
    {
        PriorityQueue<AccuracySeries, TimeSpan> waiting = new(all.Select(series => (series, TimeSpan.Zero)));
        while (waiting.TryDequeue(out AccuracySeries? series, out TimeSpan spent))
        {
            long start = Stopwatch.GetTimestamp();
            series.Advance(maxTotal, longestAnswer);
            if (series.End == SeriesEnd.OutOfTime)
            {
                waiting.Enqueue(series, spent + Stopwatch.GetElapsedTime(start));
            }

            progress?.Report(1 - ((double)waiting.Count / all.Length));
        }
    }
}
