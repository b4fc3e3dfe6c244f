namespace Bosonic.Cli;

internal sealed class ReliabilityCommand : ReportCommand
{
    private readonly Option<string> _cases;
    private readonly Option<string> _bosons;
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
        _bosons = Value("--bosons", "N", $"How many bosons in each [default: {ReliabilityStudy.UsualTotal}].");
        _seed = SeedOption();
        AddExplain();
    }

    private int Count => Whole(_cases, 1, 1_000_000) ?? 1000;

    private int Total => Whole(_bosons, 1, int.MaxValue - 1) ?? ReliabilityStudy.UsualTotal;

    private int FirstSeed => Whole(_seed, 0) ?? 1;

    protected override Plan Forecast() => ReliabilityStudy.Explain(Count, Total, FirstSeed, new() { Threads = Threads });

    protected override (Report Report, ExitCode Code) Create()
    {
        EvaluationOptions options = new() { Threads = Threads };
        (Report report, bool holds) = ReliabilityReport.Create(
            WithinMaxTime(cancellation => ReliabilityStudy.Run(Count, Total, FirstSeed, options, Terminal, cancellation)),
            CommandLine
        );
        return (report, holds ? ExitCode.Done : ExitCode.CheckFailed);
    }
}
