namespace Bosonic.Cli;

internal sealed class PaperCommand(Terminal terminal)
    : ReportCommand(
        "paper",
        "Recompute the figures and claims of Shchesnovich's paper.",
        "bosonic report paper --output paper",
        terminal
    )
{
    protected override (Report Report, ExitCode Code) Create() =>
        (
            PaperReport.Create(
                WithinMaxTime(cancellation => new PaperStudy(new() { Threads = Threads }, Terminal, cancellation)),
                CommandLine
            ),
            ExitCode.Done
        );
}
