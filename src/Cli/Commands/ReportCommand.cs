namespace Bosonic.Cli;

/// <summary>A command that writes a report into a folder and prints its verdict.</summary>
internal abstract class ReportCommand : Verb
{
    private readonly Option<string> _output;

    protected ReportCommand(string name, string description, string example, Terminal terminal)
        : base(name, description, example, terminal) =>
        _output = Value(
            "--output",
            "DIR",
            "The folder for the report. Only an earlier report's files are replaced.",
            required: true
        );

    protected sealed override ExitCode Run()
    {
        if (WantsPlan)
        {
            return Explain(Forecast()!);
        }

        string folder = Get(_output)!;
        Outputs.AdmitReport(_output, folder);
        (Report report, ExitCode code) = Create();
        Finishing();
        report.Write(folder);
        if (WantsJson)
        {
            Terminal.Print(report.FullSummary());
        }
        else
        {
            Terminal.Line(report.Verdict);
            Terminal.Line($"Report: {Path.Combine(folder, "index.html")}");
        }

        if (code == ExitCode.NoAnswer && WantsJson)
        {
            Terminal.Tell("no answer", report.Verdict);
        }

        return code;
    }

    /// <summary>The plan of the certified values, for a report that has the option.</summary>
    protected virtual Plan? Forecast() => null;

    protected abstract (Report Report, ExitCode Code) Create();
}
