namespace Bosonic.Cli;

/// <summary>Writes the scripts that run a job's parts as a Slurm array, with a merge that waits for them.</summary>
internal static class SlurmScripts
{
    public const string Submit = "submit.sh";

    private const string Mark = "# Written by bosonic; format 1.";

    // Slurm's default MaxArraySize allows the indices 0 to 1000.
    private const int ArraySize = 1000;

    // Room for a slower processor and for the error of the prediction. A part that is cut off resumes when it is run again.
    private const double TimeMargin = 3;
    private const int SpareMinutes = 5;
    private const int SpareMegabytes = 400;
    private const int BytesPerTask = 1500;

    private static readonly EvaluationOptions s_node = new() { Threads = 1, Width = LaneWidth.Bits256 };

    public static (int Minutes, int Megabytes) Write(WorkFolder folder, List<Round> rounds)
    {
        (int Minutes, int Megabytes) Request(Func<Round, double> share) =>
            (
                SpareMinutes
                    + (int)Math.Ceiling(TimeMargin * rounds.Sum(round => round.Cost.Share(share(round)).Seconds(s_node)) / 60),
                SpareMegabytes
                    + (int)(
                        rounds
                            .Select(round => (3 * round.Cost.Bytes) + (BytesPerTask * (double)round.Tasks))
                            .DefaultIfEmpty()
                            .Max() / 1e6
                    )
            );
        (int Minutes, int Megabytes) part = Request(round => Math.Ceiling((double)round.Tasks / folder.Count) / round.Tasks),
            merge = Request(_ => 0);

        // Paths stay out of the #SBATCH lines, which have no safe quoting.
        string tool = Shell.Join(ToolCommand()),
            root = Shell.Quote(Path.GetFullPath(folder.Root));
        Dictionary<string, string> scripts = new()
        {
            ["parts.sbatch"] = $"""
                #SBATCH --job-name=bosonic-parts
                #SBATCH --cpus-per-task=1
                #SBATCH --time={part.Minutes}
                #SBATCH --mem={part.Megabytes}M
                #SBATCH --requeue
                exec {tool} part {root} "$((${"{1:-0}"} + SLURM_ARRAY_TASK_ID))" --threads "${"{SLURM_CPUS_PER_TASK:-1}"}"
                """,
            ["merge.sbatch"] = $"""
                #SBATCH --job-name=bosonic-merge
                #SBATCH --time={merge.Minutes}
                #SBATCH --mem={merge.Megabytes}M
                cd {root} || exit
                {tool} merge . --json --threads 1 > result.json.tmp && mv result.json.tmp result.json
                """,
            [Submit] = $$"""
                # Usage: {{Submit}} [PARTS] [options for sbatch]. PARTS is a list such as 3,7-9; the default is all.
                set -euo pipefail
                cd {{root}}
                mkdir -p logs
                parts=0-{{folder.Count - 1}}
                if [[ ${1:-} =~ ^[0-9][0-9,-]*$ ]]; then parts=$1; shift; fi

                # One array for each {{ArraySize}} parts, as Slurm allows no more by default.
                arrays=()
                for range in ${parts//,/ }; do
                  for ((part = 10#${range%-*}; part <= 10#${range#*-}; part++)); do arrays[part / {{ArraySize}}]+=",$((part % {{ArraySize}}))"; done
                done
                after=afterany
                for block in "${!arrays[@]}"; do
                  id=$(sbatch --parsable --array="${arrays[block]#,}" --output=logs/part-%A-%a.txt "$@" parts.sbatch "$((block * {{ArraySize}}))")
                  after+=":${id%%;*}"
                done

                # The merge runs even if a part fails, so that its log says which.
                sbatch --dependency="$after" --output=logs/merge-%j.txt "$@" merge.sbatch
                """,
        };
        string PathOf(string name) => Path.Combine(folder.Root, name);
        if (
            scripts.Keys.FirstOrDefault(name =>
                File.Exists(PathOf(name)) && !File.ReadLines(PathOf(name)).Take(2).Contains(Mark)
            ) is
            { } foreign
        )
        {
            throw new InvalidInputException($"'{PathOf(foreign)}' was not written by bosonic, and would be overwritten");
        }

        foreach ((string name, string body) in scripts)
        {
            OutputFile.Write(PathOf(name), $"#!/bin/bash\n{Mark}\n{body}\n");
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(PathOf(name), File.GetUnixFileMode(PathOf(name)) | UnixFileMode.UserExecute);
            }
        }

        return part;
    }

    private static string[] ToolCommand() =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "bosonic"
            ? [Environment.ProcessPath!]
            : ["dotnet", Path.Combine(AppContext.BaseDirectory, "bosonic.dll")];
}
