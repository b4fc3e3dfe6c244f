using System.Diagnostics;

namespace Bosonic.Cli;

/// <summary>Stops at the first round.</summary>
internal sealed class IdleLedger : ILedger
{
    public string[] Settle(Round round, Action<IReadOnlyList<int>, Action<int, string>> run) => throw new RoundPendingException();
}

/// <summary>Computes nothing: hands over the rounds that are complete, and notes who owes what for the others.</summary>
internal sealed class ReadingLedger(WorkFolder folder) : ILedger
{
    private readonly Lazy<(Part?[] Parts, List<string> Damaged)> _stored = new(folder.LoadAll);

    public List<Round> Pending { get; } = [];

    /// <summary>The parts that have work left in the pending rounds.</summary>
    public SortedSet<int> Owing { get; } = [];

    /// <summary>Whether a round was complete, so that any pending one comes after it.</summary>
    public bool Advanced { get; private set; }

    public IEnumerable<int> Unstarted => Enumerable.Range(0, folder.Count).Where(index => _stored.Value.Parts[index] is null);

    public List<string> Damaged => _stored.Value.Damaged;

    public string[] Settle(Round round, Action<IReadOnlyList<int>, Action<int, string>> run)
    {
        Part?[] parts = _stored.Value.Parts;
        int[] owing =
        [
            .. Enumerable.Range(0, folder.Count).Where(index => parts[index] is not { } part || part.Unfinished(round).Count > 0),
        ];
        if (owing.Length > 0)
        {
            Pending.Add(round);
            Owing.UnionWith(owing);
            throw new RoundPendingException();
        }

        Advanced = true;
        return [.. Enumerable.Range(0, round.Tasks).Select(task => parts[task % folder.Count]!.Rounds[round.Name][task])];
    }
}

/// <summary>Computes one part's share of the first round that is not complete, saving it as it goes.</summary>
internal sealed class PartLedger(WorkFolder folder, int index, EvaluationOptions limits) : ILedger
{
    private const double SaveEverySeconds = 5;

    private readonly Part _part = folder.Load(index);
    private readonly ReadingLedger _others = new(folder);
    private readonly Stopwatch _sinceSave = Stopwatch.StartNew();

    /// <summary>How many tasks this run has computed.</summary>
    public int Computed { get; private set; }

    public string[] Settle(Round round, Action<IReadOnlyList<int>, Action<int, string>> run)
    {
        List<int> tasks = _part.Unfinished(round);
        if (tasks.Count == 0 && _part.Rounds.ContainsKey(round.Name) && folder.Count > 1)
        {
            return _others.Settle(round, run);
        }

        new TimeBudget(limits).Require(round.Cost.Share((double)tasks.Count / round.Tasks).Seconds(limits));
        SortedDictionary<int, string> results = _part.Results(round.Name);
        try
        {
            run(tasks, (task, result) =>
            {
                lock (_part)
                {
                    (results[task], Computed) = (result, Computed + 1);
                    if (_sinceSave.Elapsed.TotalSeconds >= SaveEverySeconds)
                    {
                        Save();
                    }
                }
            });
        }
        finally
        {
            Save();
        }

        return folder.Count == 1 ? [.. results.Values] : throw new RoundPendingException();
    }

    public void Save()
    {
        folder.Save(_part);
        _sinceSave.Restart();
    }
}
