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

    protected override (Report Report, ExitCode Code) Create() =>
        WithinMaxTime(cancellation =>
        {
            int maxTotal = Whole(_maxTotal, 1, 100_000) ?? 128;
            using ExternalProgram program = _program.Open(cancellation)!;

            // A program that fails its very first question is not asked a dozen more times.
            SubjectException? stillborn = null;
            Complex Ask(Complex[,] matrix, int[] input, int[] output)
            {
                try
                {
                    return stillborn is null ? program.Amplitude(matrix, input, output) : throw stillborn;
                }
                catch (SubjectException fault) when (!program.HasAnswered)
                {
                    throw stillborn = fault;
                }
            }

            Report report = AccuracyReport.Create(
                AccuracyStudy.Run(Ask, _program.Inputs, maxTotal, Limits, Terminal, cancellation),
                _program.Command!,
                maxTotal,
                CommandLine
            );
            if (stillborn is not null)
            {
                Terminal.Tell("warning", stillborn.Message);
            }

            return (report, stillborn is null ? ExitCode.Done : ExitCode.CheckFailed);
        });
}
