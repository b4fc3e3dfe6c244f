namespace Bosonic.Cli;

/// <summary>Writes the scripts that run a job's parts as a Slurm array, with a merge that waits for them.</summary>
internal static class SlurmScripts
{
    public const string Submit = "submit.sh";

    private const string Mark = "# Written by bosonic; format 1.";

    // Slurm's default MaxArraySize allows the indices 0 to 1000.
    private const int ArraySize = 1000;

    // Its default MaxJobCount, for all users together. Every part counts as a job.
    private const int MaxJobCount = 10_000;
    private const int NearMaxJobCount = 8_000;

    public static IEnumerable<string> Warnings(int parts, long tasks)
    {
        if (tasks < parts)
        {
            yield return $"the work has only {tasks} tasks, so some of the {parts} parts will have nothing to do";
        }

        if (parts >= NearMaxJobCount)
        {
            yield return $"each of the {parts} parts counts towards Slurm's MaxJobCount, which by default is "
                + $"{MaxJobCount} for all users together; use fewer parts, or submit a range at a time, as in "
                + $"{Submit} 0-{ArraySize - 1}";
        }
    }

    public static void Write(Job job, JobStatus status)
    {
        ((int Minutes, int Megabytes) part, (int Minutes, int Megabytes) merge) = (status.PartRequest, status.MergeRequest);
        int last = job.Parts - 1;

        // Paths stay out of the #SBATCH lines, which have no safe quoting.
        string tool = string.Join(' ', ToolCommand().Select(Shell.QuoteForPosix)),
            root = Shell.QuoteForPosix(Path.GetFullPath(job.Folder));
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
                # Usage: {{Submit}} [PARTS][%LIMIT] [options for sbatch]
                # PARTS is a list such as 3,7-9; the default is all. At most LIMIT run at once. --array=PARTS%LIMIT does the same.
                set -euo pipefail
                unset SBATCH_ARRAY_INX
                cd {{root}}
                mkdir -p logs
                parts='' before='' from=. options=()
                if [[ ${1:-} =~ ^[0-9%] ]]; then parts=$1; shift; fi
                while (($#)); do
                  case $1 in
                    -a | --array) parts=${2?$1 needs a value}; shift ;;
                    -a* | --array=*) parts=${1#-a}; parts=${parts#--array=} ;;
                    -d | --dependency) before=${2?$1 needs a value}; shift ;;
                    -d* | --dependency=*) before=${1#-d}; before=${before#--dependency=} ;;
                    --mem-per-*) from=logs; options+=("$1") ;;
                    *) options+=("$1") ;;
                  esac
                  shift
                done

                # Slurm refuses --mem beside --mem-per-cpu.
                if [[ $from == logs ]]; then
                  for script in parts merge; do grep -v '^#SBATCH --mem=' $script.sbatch > logs/$script.sbatch; done
                fi

                refuse() { echo "error: '$1' is not a list of parts from 0 to {{last}}, such as 0-{{last}}%10" >&2; exit 2; }
                [[ $parts =~ ^([^%]*)(%[1-9][0-9]*)?$ ]] || refuse "$parts"
                parts=${BASH_REMATCH[1]:-0-{{last}}} limit=${BASH_REMATCH[2]:-}

                # One array for each {{ArraySize}} parts, as Slurm allows no more by default.
                arrays=()
                for range in ${parts//,/ }; do
                  [[ $range =~ ^([0-9]{1,9})(-([0-9]{1,9})(:([1-9][0-9]*))?)?$ ]] || refuse "$range"
                  first=$((10#${BASH_REMATCH[1]})) last=$((10#${BASH_REMATCH[3]:-$first})) step=${BASH_REMATCH[5]:-1}
                  ((first <= last && last <= {{last}})) || refuse "$range"
                  for ((part = first; part <= last; part += step)); do
                    arrays[part / {{ArraySize}}]+=",$((part % {{ArraySize}}))"
                  done
                done
                after=afterany
                for block in "${!arrays[@]}"; do
                  id=$(sbatch --parsable --array="${arrays[block]#,}$limit" ${before:+"--dependency=$before"} \
                    --output=logs/part-%A-%a.txt ${options[@]+"${options[@]}"} $from/parts.sbatch "$((block * {{ArraySize}}))")
                  after+=":${id%%;*}"
                  # A limit holds for one array, so then they run one after another.
                  if [[ $limit ]]; then before=afterany:${id%%;*}; fi
                done

                # The merge runs even if a part fails, so that its log says which.
                sbatch --dependency="$after" --output=logs/merge-%j.txt ${options[@]+"${options[@]}"} $from/merge.sbatch
                """,
        };
        string PathOf(string name) => Path.Combine(job.Folder, name);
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
    }

    // The standalone executable may have any name, and has no assembly beside it.
    private static string[] ToolCommand()
    {
        (string process, string assembly) = (Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "bosonic.dll"));
        return Path.GetFileNameWithoutExtension(process) switch
        {
            "dotnet" => [process, assembly],
            not "bosonic" when File.Exists(assembly) => ["dotnet", assembly],
            _ => [process],
        };
    }
}
