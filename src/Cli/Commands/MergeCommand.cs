namespace Bosonic.Cli;

internal sealed class MergeCommand : Verb
{
    private readonly Argument<string> _folder;

    public MergeCommand(Terminal terminal)
        : base("merge", "Join the parts of a job, and print what the unsplit command would.", "bosonic merge work", terminal)
    {
        _folder = Positional("DIR", "The folder that was given as --work.");
        AddExplain();
    }

    protected override bool HasDefaultTimeLimit => false;

    protected override ExitCode Run()
    {
        Job job = Job.Open(Get(_folder));
        if (WantsPlan)
        {
            return Explain(job.Explain(Limits));
        }

        JobStatus status = job.Merge(Limits, Terminal, Terminal.Cancellation);
        ValuePrinter.Print(Terminal, job.Request, status.Value ?? throw Unfinished(job, status), WantsJson);
        return ExitCode.Done;
    }

    private static Exception Unfinished(Job job, JobStatus status)
    {
        (IReadOnlyList<int> owing, IReadOnlyList<string> damaged) = (status.Owing, status.Damaged);
        if (damaged.Count > 0)
        {
            return new InvalidInputException(
                $"'{damaged[0]}' is damaged{(damaged.Count > 1 ? $", as are {damaged.Count - 1} more" : "")}: its "
                    + $"checksum does not match. {(owing.Count == 0 ? "Remove it" : Rerun(job, owing))}"
            );
        }

        string cause = status.IsFurtherRound
            ? "the parts so far do not give the digits asked for, so a further round is needed, of about "
                + $"{Deadline.Describe(status.Waiting.PredictedSeconds)} on one core"
            : $"{owing.Count} of the {job.Parts} parts {(owing.Count == 1 ? "is" : "are")} missing or unfinished";
        return new NoAnswerException($"{cause}: {Ranges(owing)}. {Rerun(job, owing)}");
    }

    private static string Ranges(IReadOnlyList<int> parts) =>
        string.Join(
            ',',
            parts
                .Index()
                .GroupBy(part => part.Item - part.Index, part => part.Item)
                .Select(run => run.Count() > 2 ? $"{run.First()}-{run.Last()}" : string.Join(',', run))
        );

    private static string Rerun(Job job, IReadOnlyList<int> parts)
    {
        string submit = Path.Combine(job.Folder, SlurmScripts.Submit);
        return $"Run {Shell.Join(["bosonic", "part", job.Folder, Ranges(parts)])}, or the first command again with "
            + $"--shard {parts[0]}/{job.Parts}{(parts.Count > 1 ? " and so on" : "")}"
            + (File.Exists(submit) ? $"; on Slurm, {Shell.Join([submit, Ranges(parts)])}" : "");
    }
}
