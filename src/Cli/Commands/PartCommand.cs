using System.Globalization;

namespace Bosonic.Cli;

internal sealed class PartCommand : Verb
{
    private readonly Argument<string> _folder;
    private readonly Argument<string> _parts;

    public PartCommand(Terminal terminal)
        : base(
            "part",
            "Compute or resume parts of the job that --shard or --slurm put in a folder.",
            "bosonic part work 3,7-9",
            terminal
        )
    {
        _folder = Positional("DIR", "The folder that was given as --work.");
        _parts = Positional("PARTS", "Part numbers, from 0, such as 3 or 3,7-9.");
        AddExplain();
    }

    protected override bool HasDefaultTimeLimit => false;

    public static void Tell(Terminal terminal, Job job, int[] parts, int computed, bool asJson)
    {
        if (asJson)
        {
            terminal.Print(
                new()
                {
                    ["parts"] = Json.Array(parts),
                    ["count"] = job.Parts,
                    ["tasksComputed"] = computed,
                }
            );
        }
        else
        {
            terminal.Line(
                $"{(parts is [int only] ? $"Part {only}" : $"{parts.Length} parts")} of {job.Parts}: "
                    + $"{(computed > 0 ? "done" : "nothing left to do")}. "
                    + $"When all are done, run {Shell.Join(["bosonic", "merge", job.Folder])}"
            );
        }
    }

    protected override ExitCode Run()
    {
        Job job = Job.Open(Get(_folder));
        int Number(string text) =>
            int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int index) && index < job.Parts
                ? index
                : throw new InvalidInputException(
                    $"the parts of this job are 0 to {job.Parts - 1}, and '{Text.Shorten(text)}' is not one of them"
                );
        int[] parts =
        [
            .. Get(_parts)
                .Split(',')
                .Select(range => range.Split('-', 2))
                .SelectMany(ends =>
                    Enumerable.Range(
                        Math.Min(Number(ends[0]), Number(ends[^1])),
                        Math.Abs(Number(ends[^1]) - Number(ends[0])) + 1
                    )
                )
                .Distinct(),
        ];
        if (WantsPlan)
        {
            return Explain(job.Explain(Limits).Repeated((double)parts.Length / job.Parts));
        }

        Tell(Terminal, job, parts, parts.Sum(index => job.RunPart(index, Limits, Terminal, Terminal.Cancellation)), WantsJson);
        return ExitCode.Done;
    }
}
