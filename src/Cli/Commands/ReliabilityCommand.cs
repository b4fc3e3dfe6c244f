namespace Bosonic.Cli;

internal sealed class ReliabilityCommand : ReportCommand
{
    private readonly Option<string> _cases;
    private readonly Option<string> _seed;

    public ReliabilityCommand(Terminal terminal)
        : base(
            "reliability",
            "Test the estimate's error and its reliable flag on random networks.",
            "bosonic report reliability --cases 100 --output reliability",
            terminal
        )
    {
        _cases = Value("--cases", "C", "How many networks [default: 1000].");
        _seed = SeedOption();
    }

    protected override (Report Report, ExitCode Code) Create()
    {
        (int count, int seed) = (Whole(_cases, 1, 1_000_000) ?? 1000, Whole(_seed, 0) ?? 1);
        (Report report, bool holds) = ReliabilityReport.Create(
            WithinMaxTime(cancellation => ReliabilityStudy.Run(count, seed, new() { Threads = Threads }, Terminal, cancellation)),
            CommandLine
        );
        return (report, holds ? ExitCode.Done : ExitCode.CheckFailed);
    }
}
