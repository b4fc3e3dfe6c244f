namespace Bosonic.Cli;

internal sealed class AccuracyCommand : ReportCommand
{
    private readonly ProgramOptions _program;
    private readonly Option<string> _maxTotal;

    public AccuracyCommand(Terminal terminal)
        : base(
            "accuracy",
            "The correct digits of a program as N grows.",
            "bosonic report accuracy --program \"python3 examples/ryser.py\" --output accuracy",
            terminal
        )
    {
        _program = new(this, required: true);
        _maxTotal = Value("--max-n", "N", "The largest number of bosons [default: 128].");
    }

    protected override (Report Report, ExitCode Code) Create()
    {
        Sizes sizes = new(Whole(_maxTotal, 1, Climb.MaxReach) ?? 128, _program.MinModes, _program.MaxModes ?? int.MaxValue)
        {
            Events = _program.Events,
        };
        Subject program = _program.Open()!;
        using IDisposable? process = program as IDisposable;
        AccuracyStudy study = AccuracyStudy.Run(program, sizes, _program.Timeout, MaxTime, Terminal, Terminal.Cancellation);
        Finishing();

        // The digits are a measurement, not a check. Only a program that never gets as far as a number has failed.
        Answer? failure = study
            .Series.SelectMany(series => series.Points)
            .Select(point => point.Answer)
            .FirstOrDefault(answer => study.AnsweredUpTo is null && answer.Kind != AnswerKind.Unsupported);
        if (failure is not null)
        {
            Terminal.Tell("warning", failure.Text);
        }

        return (
            AccuracyReport.Create(study, _program.Command!, CommandLine),
            failure is not null ? ExitCode.CheckFailed
            : study.AnsweredUpTo is null || study.IsCutShort ? ExitCode.NoAnswer
            : ExitCode.Done
        );
    }
}
