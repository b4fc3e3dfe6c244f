namespace Bosonic.Cli;

/// <summary>
/// Parts and merges. Each replays the unsplit computation through a ledger, taking stored results in place of running
/// their tasks; that is why a merge prints just what the unsplit command would.
/// </summary>
internal sealed class JobRunner(WorkFolder folder, EvaluationOptions limits, Terminal terminal)
{
    /// <summary>Throws whatever a run would throw before its first task.</summary>
    public static void Check(Job job, Terminal terminal) => _ = Replay(job, new IdleLedger(), threads: 1, terminal);

    /// <summary>Does what is left of one part. The value comes back only if no other part has anything left to do.</summary>
    public (CertifiedValue? Value, int Computed) RunPart(int index)
    {
        PartLedger ledger = new(folder, index, limits);
        CertifiedValue? value = Replay(ledger);
        if (ledger.Computed == 0)
        {
            ledger.Save();
        }

        return (value, ledger.Computed);
    }

    /// <summary>The rounds that are waiting for parts.</summary>
    public List<Round> Survey()
    {
        ReadingLedger ledger = new(folder);
        _ = Replay(ledger);
        return ledger.Pending;
    }

    public CertifiedValue Merge()
    {
        ReadingLedger ledger = new(folder);
        if (ledger.Damaged.Count > 0)
        {
            throw new InvalidInputException(
                $"'{ledger.Damaged[0]}' is "
                    + $"damaged{(ledger.Damaged.Count > 1 ? $", as are {ledger.Damaged.Count - 1} more" : "")}: its "
                    + $"checksum does not match. {Rerun([.. ledger.Unstarted])}"
            );
        }

        CertifiedValue? value = Replay(ledger);
        int[] owing = [.. ledger.Owing.Union(ledger.Unstarted).Order()];
        string cause = ledger.Advanced
            ? "the parts so far do not give the digits asked for, so a further round is needed, of about "
                + $"{TimeBudget.Describe(ledger.Pending.Sum(round => round.Cost.Reference))} on one core"
            : $"{owing.Length} of the {folder.Count} parts {(owing.Length == 1 ? "is" : "are")} missing or unfinished";
        return owing.Length == 0 ? value! : throw new NoAnswerException($"{cause}: {Ranges(owing)}. {Rerun(owing)}");
    }

    private static string Ranges(int[] parts) =>
        string.Join(
            ',',
            parts
                .Index()
                .GroupBy(part => part.Item - part.Index, part => part.Item)
                .Select(run => run.Count() > 2 ? $"{run.First()}-{run.Last()}" : string.Join(',', run))
        );

    private string Rerun(int[] parts) =>
        parts.Length == 0
            ? "Remove it"
            : $"Run {Shell.Join(["bosonic", "part", folder.Root, Ranges(parts)])}, or the first command again with "
                + $"--shard {parts[0]}/{folder.Count}{(parts.Length > 1 ? " and so on" : "")}"
                + (
                    File.Exists(Path.Combine(folder.Root, SlurmScripts.Submit))
                        ? $"; on Slurm, {Shell.Join([Path.Combine(folder.Root, SlurmScripts.Submit), Ranges(parts)])}"
                        : ""
                );

    private CertifiedValue? Replay(ILedger ledger) => Replay(folder.Job, ledger, limits.Threads, terminal);

    // The time limit is kept by the ledger, on its own share, so that it has no say in the plan.
    private static CertifiedValue? Replay(Job job, ILedger ledger, int? threads, Terminal terminal)
    {
        try
        {
            return (job with { Options = job.Options with { Threads = threads, MaxTime = null, Ledger = ledger } }).Compute(
                terminal,
                terminal.Cancellation
            );
        }
        catch (RoundPendingException)
        {
            return null;
        }
    }
}
