namespace Bosonic.Cli;

internal sealed class MergeCommand : Verb
{
    private readonly Argument<string> _folder;

    public MergeCommand(Terminal terminal)
        : base("merge", "Join the parts of a job, and print what the unsplit command would.", "bosonic merge work", terminal) =>
        _folder = Positional("DIR", "The folder that was given as --work.");

    protected override ExitCode Run()
    {
        WorkFolder folder = WorkFolder.Open(Get(_folder));
        ValuePrinter.Print(Terminal, folder.Job, new JobRunner(folder, LimitsIfGiven, Terminal).Merge(), WantsJson);
        return ExitCode.Done;
    }
}
