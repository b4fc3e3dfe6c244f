using System.Globalization;

namespace Bosonic.Cli;

/// <summary>A command that computes one certified value: at once, resumably, as one part of many, or on Slurm.</summary>
internal abstract class ValueCommand(string name, string description, string example, Terminal terminal)
    : Verb(name, description, example, terminal)
{
    private (
        Option<string> Digits,
        Option<string> Method,
        Option<string> Arithmetic,
        Option<string> Work,
        Option<string> Shard,
        Option<string> Slurm
    ) _options;

    public static Option<string> DigitsOption(Verb verb) => verb.Value("--digits", "D", "Significant digits [default: 20].");

    public static int Digits(Verb verb, Option<string> option) =>
        verb.Whole(option, 1, 100_000) ?? new EvaluationOptions().Digits;

    protected void AddEvaluationOptions()
    {
        _options = (
            DigitsOption(this),
            Choice<Method>("--method", "The formula", Offers),
            Choice<Arithmetic>("--arithmetic", "exact always gives a closed form; ball gives only an enclosure"),
            Value("--work", "DIR", "Keep finished work here, so that the same command resumes. --max-time then has no default."),
            Value("--shard", "I/COUNT", "Compute only part I, from 0, of COUNT; 'bosonic merge DIR' joins them."),
            Value("--slurm", "COUNT", "Compute nothing, but write Slurm scripts for COUNT parts into the --work folder.")
        );
        AddExplain();
    }

    protected override bool HasDefaultTimeLimit => Get(_options.Work) is null;

    protected virtual bool Offers(Method method) => method is not (Method.General or Method.Moments);

    protected abstract ValueRequest Describe(EvaluationOptions options);

    protected sealed override ExitCode Run()
    {
        (string? work, (int Index, int Count)? shard, int? slurm) = (
            Get(_options.Work),
            Read(_options.Shard, ParseShard),
            Whole(_options.Slurm, 1, Job.MaxParts)
        );
        if ((shard is not null || slurm is not null) && (work is null || (shard is not null && slurm is not null)))
        {
            throw new InvalidInputException("--shard and --slurm each need --work DIR, and cannot be used together");
        }

        ValueRequest request = Describe(
            Limits with
            {
                Digits = Digits(this, _options.Digits),
                Method = Chosen<Method>(_options.Method),
                Arithmetic = Chosen<Arithmetic>(_options.Arithmetic),
            }
        );
        if (WantsPlan)
        {
            return Explain(request.Explain());
        }

        if (work is null)
        {
            ValuePrinter.Print(Terminal, request, request.Compute(Terminal, Terminal.Cancellation), WantsJson);
            return ExitCode.Done;
        }

        Job job = Job.Create(work, request, slurm ?? shard?.Count ?? 1, Terminal.Cancellation);
        if (slurm is not null)
        {
            WriteScripts(job, job.Merge(Limits, Terminal, Terminal.Cancellation));
        }
        else if (shard is var (index, _))
        {
            PartCommand.Tell(Terminal, job, [index], job.RunPart(index, Limits, Terminal, Terminal.Cancellation), WantsJson);
        }
        else
        {
            ValuePrinter.Print(Terminal, request, job.Finish(Limits, Terminal, Terminal.Cancellation), WantsJson);
        }

        return ExitCode.Done;
    }

    protected override string? Advice(Reason reason) =>
        reason.Obstacle != Obstacle.TimeLimit ? null
        : Get(_options.Work) is null ? "--work DIR keeps the work as it goes, and --shard or --slurm shares it among machines"
        : "Finished tasks are kept";

    private static (int Index, int Count)? ParseShard(string text) =>
        text.Split('/') is [string first, string second]
        && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
        && index < count
        && count <= Job.MaxParts
            ? (index, count)
            : throw new InvalidInputException(
                $"'{Text.Shorten(text)}' must be I/COUNT, with I from 0 to COUNT - 1 and COUNT at most {Job.MaxParts}"
            );

    private void WriteScripts(Job job, JobStatus status)
    {
        SlurmScripts.Write(job, status);
        (int minutes, int megabytes) = status.PartRequest;
        (string submit, double seconds) = (Path.Combine(job.Folder, SlurmScripts.Submit), status.Waiting.PredictedSeconds);
        foreach (string warning in SlurmScripts.Warnings(job.Parts, status.Waiting.Steps.Sum(step => step.Tasks)))
        {
            Terminal.Tell("warning", warning);
        }

        if (WantsJson)
        {
            Terminal.Print(
                new()
                {
                    ["submit"] = submit,
                    ["parts"] = job.Parts,
                    ["predictedSeconds"] = seconds,
                    ["minutesEach"] = minutes,
                    ["megabytesEach"] = megabytes,
                }
            );
            return;
        }

        Terminal.Line(
            $"The work is predicted to take {Deadline.Describe(seconds)} on one core. Each of {job.Parts} parts "
                + $"asks for {minutes} minutes and {megabytes} MB."
        );
        Terminal.Line($"Run {Shell.Quote(submit)}; the value will be in {Path.Combine(job.Folder, "result.json")}.");
    }
}
