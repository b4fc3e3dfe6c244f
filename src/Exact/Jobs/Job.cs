using System.Diagnostics;

namespace Bosonic.Exact;

/// <summary>
/// A request and its plan, stored in a folder, so that the work can be resumed and shared out in parts. Any number of
/// processes can work on one folder at once; one object serves one thread at a time.
/// </summary>
/// <remarks>
/// Of the options that the methods take, only the threads and the time limit count, and neither has a say in the plan.
/// </remarks>
public sealed class Job
{
    /// <summary>The most parts that a job can be split into.</summary>
    public const int MaxParts = 100_000;

    private const double SaveEverySeconds = 5;

    // Reading fewer parts than this is not worth a note that spares it.
    private const int WorthNotingParts = 8;

    private readonly WorkFolder _folder;
    private readonly JobRounds _rounds;
    private Progress? _progress;

    private Job(WorkFolder folder, JobRounds? rounds) => (_folder, _rounds) = (folder, rounds ?? new(folder));

    /// <summary>The folder, as it was given.</summary>
    public string Folder => _folder.Root;

    /// <summary>The number of parts.</summary>
    public int Parts => _folder.Count;

    /// <summary>The request, as it is stored.</summary>
    public ValueRequest Request => _folder.Request;

    internal WorkFolder Files => _folder;

    /// <summary>Opens the job in a folder.</summary>
    /// <exception cref="InvalidInputException">There is none, or its file is damaged or from a newer version.</exception>
    public static Job Open(string folder) => new(WorkFolder.Open(folder), null);

    /// <summary>Opens this request's job, or plans and stores it. Work that is refused claims no folder.</summary>
    /// <exception cref="InvalidInputException">The folder holds another job or another split, or cannot be written.</exception>
    /// <exception cref="NoAnswerException">The work is out of all reach, or the options do not apply.</exception>
    public static Job Create(string folder, ValueRequest request, int parts, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        if (parts is < 1 or > MaxParts || string.IsNullOrEmpty(folder))
        {
            throw new InvalidInputException($"a job needs a folder, and has from 1 to {MaxParts} parts");
        }

        JobRounds? rounds = null;
        WorkFolder files = WorkFolder.For(folder, request, parts, made =>
        {
            Deadline.None.Require(made.Computation.PredictedSeconds);
            rounds = new(made);
            return rounds.Follow([], made.LoadAll().Parts, request.Options.Workers(null, cancellation)).Plan;
        });
        return new(files, rounds);
    }

    /// <summary>The stored plan, with any further round that is known to be needed. It is for the whole job.</summary>
    public Plan Explain(EvaluationOptions? limits = null)
    {
        Machine machine = (limits ?? new()).Checked().Machine;
        List<JobStep> plan = Stored()?.Plan ?? _rounds.Follow([], _folder.LoadAll().Parts, Workers.Serial).Plan;
        return new(plan.Select(step => PlanStep.Of(_rounds.ProblemOf(step), step.Step, machine)));
    }

    /// <summary>
    /// Does what is left of one part, saving it every few seconds and when it is stopped. A part that has nothing left
    /// goes on to a further round, if all the others have finished too and their results call for one.
    /// </summary>
    /// <returns>How many tasks were computed.</returns>
    /// <exception cref="NoAnswerException">The part's share is past the time limit.</exception>
    public int RunPart(
        int index,
        EvaluationOptions? limits = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        if ((uint)index >= Parts)
        {
            throw new InvalidInputException($"the parts of this job are 0 to {Parts - 1}, and {index} is not one of them");
        }

        Workers workers = (limits ?? new()).Checked().Workers(progress, cancellation);
        Part? saved = _folder.Load(index);
        Part part = saved ?? _folder.NewPart(index);
        if ((_progress ??= Stored()) is null)
        {
            Survey(workers);
        }

        int computed = RunShare(part, workers);
        if (saved is null && computed == 0)
        {
            _folder.Save(part);
        }
        else if (computed == 0 && AllHaveJustFinished(workers))
        {
            Survey(workers);
            computed = RunShare(part, workers);
        }

        return computed;
    }

    /// <summary>Joins the parts, giving what the unsplit computation would; or says what is still to do.</summary>
    /// <exception cref="InvalidInputException">The folder holds a part of another job.</exception>
    /// <exception cref="NoAnswerException">The results fail their check, or the time is up.</exception>
    public JobStatus Merge(
        EvaluationOptions? limits = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        (Standing standing, Part?[] parts, List<string> damaged) = Survey(
            (limits ?? new()).Checked().Workers(progress, cancellation),
            isMerge: true
        );
        int[] owing =
        [
            .. Enumerable
                .Range(0, Parts)
                .Where(index =>
                    parts[index] is not { } part || standing.Waiting.Exists(round => round.Unfinished(part).Count > 0)
                ),
        ];
        return new()
        {
            Value = owing.Length + damaged.Count == 0 ? standing.Value : null,
            Owing = owing,
            Damaged = damaged,
            IsFurtherRound = standing.Waiting.Count > 0 && standing.Waiting.Count < standing.Plan.Count(step => step.IsShared)
                && standing.Waiting.Exists(round => round.Step.Step.Attempt > 0),
            Waiting = new(
                standing.Waiting.Select(round =>
                    PlanStep.Of(
                        _rounds.ProblemOf(round.Step),
                        round.Step.Step with
                        {
                            Tasks = round.Round.Tasks,
                        },
                        Machine.Reference
                    )
                )
            ),
            PartRequest = ClusterRequest.For(_folder, standing, isPart: true),
            MergeRequest = ClusterRequest.For(_folder, standing, isPart: false),
        };
    }

    /// <summary>Runs whatever any part has left, through as many rounds as it takes, and gives the value.</summary>
    /// <exception cref="NoAnswerException">The work is past the time limit. What was finished is kept.</exception>
    public CertifiedValue Finish(
        EvaluationOptions? limits = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        limits = (limits ?? new()).Started();
        while (true)
        {
            JobStatus status = Merge(limits, progress, cancellation);
            if (status.Owing.Count == 0)
            {
                return status.Value ?? throw new InvalidInputException($"'{status.Damaged[0]}' is damaged; remove it");
            }

            foreach (int index in status.Owing)
            {
                RunPart(index, limits, progress, cancellation);
            }
        }
    }

    private Progress? Stored() => _folder.LoadProgress() ?? (_folder.Plan is { } plan ? new(plan, 0) : null);

    // Reads every part, and notes the plan that they lead to, so that no other process has to.
    private (Standing, Part?[], List<string>) Survey(Workers workers, bool isMerge = false)
    {
        (Part?[] parts, List<string> damaged) = _folder.LoadAll();
        List<JobStep>? before = Stored()?.Plan;
        Standing standing = _rounds.Follow(before ?? [], parts, workers);
        _progress = new(standing.Plan, standing.Value is null ? 0 : Parts);
        static IEnumerable<string> Shared(List<JobStep> plan) => plan.Where(step => step.IsShared).Select(step => step.Key);
        if (
            (before is not null && !Shared(before).SequenceEqual(Shared(standing.Plan))) || (!isMerge && Parts > WorthNotingParts)
        )
        {
            _folder.Save(_progress);
        }

        return (standing, parts, damaged);
    }

    // Goes on from the first part that was last seen unfinished, so that all the parts together read each file about once.
    private bool AllHaveJustFinished(Workers workers)
    {
        (List<JobStep> plan, int first) = _progress!;
        List<SharedRound> rounds = SharedRounds(workers);
        int index = first;
        while (index < Parts && _folder.Load(index) is { } part && rounds.TrueForAll(round => round.Unfinished(part).Count == 0))
        {
            index++;
        }

        if (index < Parts)
        {
            _progress = new(plan, index);
            if (index - first > WorthNotingParts)
            {
                _folder.Save(_progress);
            }
        }

        return first < Parts && index == Parts;
    }

    private List<SharedRound> SharedRounds(Workers workers) =>
        [.. _progress!.Plan.Where(step => step.IsShared).Select(step => _rounds.Of(step, workers))];

    private int RunShare(Part part, Workers workers)
    {
        List<(SharedRound Round, List<int> Tasks)> share =
        [
            .. SharedRounds(workers).Select(round => (round, round.Unfinished(part))).Where(work => work.Item2.Count > 0),
        ];
        if (share.Count == 0)
        {
            return 0;
        }

        Machine machine = new(workers.Threads, workers.Width);
        workers.Deadline.Require(
            share.Sum(work => work.Round.Step.Step.Cost.Share((double)work.Tasks.Count / work.Round.Round.Tasks).Seconds(machine))
        );
        Stopwatch sinceSave = Stopwatch.StartNew();
        try
        {
            foreach ((SharedRound round, List<int> tasks) in share)
            {
                SortedDictionary<int, string> results = part.Results(round.Name, round.Step);
                round.Round.Run(workers, tasks, (task, result) =>
                {
                    lock (results)
                    {
                        results[task] = result;
                        if (sinceSave.Elapsed.TotalSeconds >= SaveEverySeconds)
                        {
                            _folder.Save(part);
                            sinceSave.Restart();
                        }
                    }
                });
            }
        }
        finally
        {
            _folder.Save(part);
        }

        return share.Sum(work => work.Tasks.Count);
    }
}
