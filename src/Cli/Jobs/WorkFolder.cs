using System.Text.Json.Nodes;

namespace Bosonic.Cli;

/// <summary>The folder of one job: its description, and a file for each part that has started.</summary>
internal sealed class WorkFolder
{
    public const int MaxParts = 100_000;

    private const string JobFile = "job.bosonic";
    private const string JobFormat = "bosonic-job";
    private const string PartFormat = "bosonic-part";

    private readonly string _identity;

    private WorkFolder(string root, JsonNode description)
    {
        (Root, Count, _identity) = (root, description["parts"]!.GetValue<int>(), Job.Identity(description["job"]!));

        // Every process works from the stored text, so that all of them plan alike.
        Job = Job.FromJson(description["job"]!);
    }

    public string Root { get; }

    public int Count { get; }

    public Job Job { get; }

    public static bool HoldsJob(string root) => File.Exists(Path.Combine(root, JobFile));

    public static WorkFolder Open(string root) =>
        !HoldsJob(root)
            ? throw new InvalidInputException(
                $"'{root}' holds no job: {(Directory.Exists(root) ? $"it has no {JobFile}" : "there is no such folder")}"
            )
            : Load(root)
                ?? throw new InvalidInputException(
                    $"'{Path.Combine(root, JobFile)}' is damaged; run any one part again with its full command to restore it"
                );

    /// <summary>Opens the folder of this job, making it if need be.</summary>
    public static WorkFolder For(string root, Job job, int count)
    {
        JsonObject description = new() { ["parts"] = count, ["job"] = job.ToJson() };
        WorkFolder wanted = new(root, description);
        WorkFolder? found = HoldsJob(root) ? Load(root) : null;
        if (found is null)
        {
            OutputFile.Guarded(root, () => Directory.CreateDirectory(root));
            SealedFile.Write(Path.Combine(root, JobFile), JobFormat, description);
        }

        return found is null || (found._identity, found.Count) == (wanted._identity, count)
            ? wanted
            : throw new InvalidInputException(
                found._identity == wanted._identity
                    ? $"the job in '{root}' is split into {found.Count} parts, not {count}"
                    : $"'{root}' holds another job; choose another folder"
            );
    }

    /// <summary>What a part has finished. A part that is missing or damaged has finished nothing.</summary>
    public Part Load(int index) =>
        (File.Exists(PathOf(index)) ? Read(PathOf(index)) : null) is { } part && part.Index == index
            ? part
            : new(_identity, index, Count);

    /// <summary>Saves a part, keeping whatever another copy of it has saved meanwhile.</summary>
    public void Save(Part part)
    {
        part.Absorb(Load(part.Index));
        SealedFile.Write(PathOf(part.Index), PartFormat, part.ToJson());
    }

    /// <summary>Every part, or null for one that has not started; and the files that are damaged.</summary>
    public (Part?[] Parts, List<string> Damaged) LoadAll()
    {
        (Part?[] parts, List<string> damaged) = (new Part?[Count], []);
        foreach (string path in Directory.GetFiles(Root, "part*.bosonic").Order(StringComparer.Ordinal))
        {
            if (Read(path) is { } part)
            {
                (parts[part.Index] ??= new(_identity, part.Index, Count)).Absorb(part);
            }
            else
            {
                damaged.Add(path);
            }
        }

        return (parts, damaged);
    }

    private static WorkFolder? Load(string root) =>
        SealedFile.Read(Path.Combine(root, JobFile), JobFormat, json => new WorkFolder(root, json));

    private string PathOf(int index) => Path.Combine(Root, $"part-{index:D5}.bosonic");

    private Part? Read(string path) =>
        SealedFile.Read(path, PartFormat, Part.FromJson) is not { } part ? null
        : (part.Job, part.Count) == (_identity, Count) && (uint)part.Index < Count ? part
        : throw new InvalidInputException(
            $"'{path}' is a part of another job, or of another split of this one; move it out of the folder"
        );
}
