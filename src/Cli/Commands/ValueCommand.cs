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

    protected void AddEvaluationOptions() =>
        _options = (
            DigitsOption(this),
            Choice<Method>("--method", "The formula"),
            Choice<Arithmetic>("--arithmetic", "exact always gives a closed form; ball gives only an enclosure"),
            Value("--work", "DIR", "Keep finished work here, so that the same command resumes. --max-time then has no default."),
            Value("--shard", "I/COUNT", "Compute only part I, from 0, of COUNT; 'bosonic merge DIR' joins them."),
            Value("--slurm", "COUNT", "Compute nothing, but write Slurm scripts for COUNT parts into the --work folder.")
        );

    protected abstract Job Describe(EvaluationOptions options);

    protected sealed override ExitCode Run()
    {
        (string? work, (int Index, int Count)? shard, int? slurm) = (
            Get(_options.Work),
            Read(_options.Shard, ParseShard),
            Whole(_options.Slurm, 1, WorkFolder.MaxParts)
        );
        if ((shard is not null || slurm is not null) && (work is null || (shard is not null && slurm is not null)))
        {
            throw new InvalidInputException("--shard and --slurm each need --work DIR, and cannot be used together");
        }

        Job job = Describe(
            Limits with
            {
                Digits = Digits(this, _options.Digits),
                Method = Chosen<Method>(_options.Method),
                Arithmetic = Chosen<Arithmetic>(_options.Arithmetic),
            }
        );
        if (work is null)
        {
            ValuePrinter.Print(Terminal, job, job.Compute(Terminal, Terminal.Cancellation), WantsJson);
            return ExitCode.Done;
        }

        // Bad input and hopeless work are refused before a folder is claimed for them.
        if (!WorkFolder.HoldsJob(work))
        {
            JobRunner.Check(job, Terminal);
        }

        WorkFolder folder = WorkFolder.For(work, job, slurm ?? shard?.Count ?? 1);
        JobRunner runner = new(folder, LimitsIfGiven, Terminal);
        if (slurm is not null)
        {
            WriteScripts(folder, runner.Survey());
        }
        else if (shard is var (index, _))
        {
            PartCommand.Tell(Terminal, folder, [index], runner.RunPart(index).Computed, WantsJson);
        }
        else
        {
            ValuePrinter.Print(Terminal, job, runner.RunPart(0).Value!, WantsJson);
        }

        return ExitCode.Done;
    }

    private static (int Index, int Count)? ParseShard(string text) =>
        text.Split('/') is [string first, string second]
        && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
        && index < count
        && count <= WorkFolder.MaxParts
            ? (index, count)
            : throw new InvalidInputException(
                $"'{Text.Shorten(text)}' must be I/COUNT, with I from 0 to COUNT - 1 and COUNT at most {WorkFolder.MaxParts}"
            );

    private void WriteScripts(WorkFolder folder, List<Round> rounds)
    {
        (int minutes, int megabytes) = SlurmScripts.Write(folder, rounds);
        (string submit, double seconds, int tasks) = (
            Path.Combine(folder.Root, SlurmScripts.Submit),
            rounds.Sum(round => round.Cost.Reference),
            rounds.Sum(round => round.Tasks)
        );
        if (tasks < folder.Count)
        {
            Terminal.Tell(
                "warning",
                $"the work has only {tasks} tasks, so some of the {folder.Count} parts will have nothing to do"
            );
        }

        if (WantsJson)
        {
            Terminal.Print(
                new()
                {
                    ["submit"] = submit,
                    ["parts"] = folder.Count,
                    ["predictedSeconds"] = seconds,
                    ["minutesEach"] = minutes,
                    ["megabytesEach"] = megabytes,
                }
            );
            return;
        }

        Terminal.Line(
            $"The work is predicted to take {TimeBudget.Describe(seconds)} on one core. Each of {folder.Count} parts "
                + $"asks for {minutes} minutes and {megabytes} MB."
        );
        Terminal.Line($"Run {Shell.Quote(submit)}; the value will be in {Path.Combine(folder.Root, "result.json")}.");
    }
}
