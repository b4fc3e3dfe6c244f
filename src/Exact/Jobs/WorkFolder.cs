using System.Text.Json;

namespace Bosonic.Exact;

/// <summary>How far a job is known to have got. Parts can work it out again, so it only spares them that.</summary>
/// <param name="Plan">The plan, with the further steps that its results have called for.</param>
/// <param name="FinishedBefore">Every part below this has finished its share of the plan.</param>
internal sealed record Progress(List<JobStep> Plan, int FinishedBefore);

/// <summary>The files of one job: its request and plan, one for each part that has started, and its progress.</summary>
internal sealed class WorkFolder
{
    private const string JobName = "job.bosonic";
    private const string ProgressName = "progress.bosonic";

    private static readonly SealedFile s_job = new("bosonic-job", 2);
    private static readonly SealedFile s_part = new("bosonic-part", 2);
    private static readonly SealedFile s_progress = new("bosonic-progress", 1);

    private readonly string _identity;
    private readonly Dictionary<string, JobStep> _stepsByName = [];

    private WorkFolder(string root, int count, string identity, ValueRequest request) =>
        (Root, Count, _identity, Request) = (root, count, identity, request);

    public string Root { get; }

    public int Count { get; }

    public ValueRequest Request { get; }

    /// <summary>The stored request's work. It has no time limit, so that none has a say in the plan.</summary>
    public Computation Computation => field ??= Request.Build(Request.Options);

    /// <summary>The first plan; null for a job of format 1, whose plan is in the names of its rounds.</summary>
    public List<JobStep>? Plan { get; private set; }

    /// <summary>The size of the file that every process reads first.</summary>
    public long JobBytes => new FileInfo(JobPath(Root)).Length;

    /// <summary>How many times a part's file has been read.</summary>
    public int PartsRead { get; private set; }

    public static WorkFolder Open(string root) =>
        !File.Exists(JobPath(root))
            ? throw new InvalidInputException(
                $"'{root}' holds no job: {(Directory.Exists(root) ? $"it has no {JobName}" : "there is no such folder")}"
            )
            : Load(root)
                ?? throw new InvalidInputException(
                    $"'{JobPath(root)}' is damaged; run any one part again with its full command to restore it"
                );

    /// <summary>Opens the folder of this job. If there is none, it is made, but only once there is a plan.</summary>
    public static WorkFolder For(string root, ValueRequest request, int count, Func<WorkFolder, List<JobStep>> plan)
    {
        string identity = SealedFile.Hash(json => StoredRequest.Write(json, request, whole: true));
        if (File.Exists(JobPath(root)) && Load(root) is { } found)
        {
            return found._identity != identity
                    ? throw new InvalidInputException($"'{root}' holds another job; choose another folder")
                : found.Count != count
                    ? throw new InvalidInputException($"the job in '{root}' is split into {found.Count} parts, not {count}")
                : found;
        }

        WorkFolder folder = new(root, count, identity, StoredRequest.Reread(request));
        folder.Plan = plan(folder);
        s_job.Write(JobPath(root), json =>
        {
            json.WriteNumber("parts", count);
            json.WriteString("identity", identity);
            JobStep.WritePlan(json, folder.Plan);
            json.WritePropertyName("job");
            StoredRequest.Write(json, request, whole: false);
        });
        return folder;
    }

    /// <summary>What a part has finished, or null if it is missing or damaged.</summary>
    public Part? Load(int index)
    {
        (Part? spare, Part? main) = (LoadSpare(index), Load(index, PathOf(index)));
        main?.Absorb(spare ?? NewPart(index));
        return main;
    }

    public Part NewPart(int index) => new(_identity, index, Count);

    /// <summary>Saves a part, keeping whatever another copy of it has saved meanwhile.</summary>
    /// <remarks>While another process keeps its file from being replaced, as on Windows, it goes into a spare one.</remarks>
    public void Save(Part part)
    {
        (string path, string spare) = (PathOf(part.Index), SpareOf(part.Index));
        bool isLocked = DurableFile.IsLocked(path);
        part.Absorb((isLocked ? LoadSpare(part.Index) : Load(part.Index)) ?? NewPart(part.Index));
        s_part.Write(isLocked ? spare : path, part.WriteFields, isLocked ? null : spare);
    }

    /// <summary>Every part, or null for one that has not started; and the files that are damaged.</summary>
    public (Part?[] Parts, List<string> Damaged) LoadAll()
    {
        (Part?[] parts, List<string> damaged) = (new Part?[Count], []);
        foreach (
            string path in Directory.Exists(Root)
                ? Directory.GetFiles(Root, "part*.bosonic").Order(StringComparer.Ordinal).ToArray()
                : []
        )
        {
            if (Read(path) is { } part)
            {
                (parts[part.Index] ??= NewPart(part.Index)).Absorb(part);
            }
            else if (File.Exists(path))
            {
                damaged.Add(path);
            }
        }

        return (parts, damaged);
    }

    /// <summary>Null if there is none, or it is damaged, or it was left by another job.</summary>
    public Progress? LoadProgress() =>
        s_progress.Read(Path.Combine(Root, ProgressName), (json, _) =>
            IsOwn(json)
                ? new Progress(JobStep.ReadPlan(json), json.GetProperty("finishedBefore").GetInt32())
                : throw new FormatException()
        );

    /// <summary>Saves it if the folder can be written, since a merge must not need that.</summary>
    public void Save(Progress progress)
    {
        try
        {
            s_progress.Write(Path.Combine(Root, ProgressName), json =>
            {
                json.WriteString("job", _identity);
                json.WriteNumber("count", Count);
                json.WriteNumber("finishedBefore", progress.FinishedBefore);
                JobStep.WritePlan(json, progress.Plan);
            });
        }
        catch (InvalidInputException)
        {
            // The next process reads the parts instead.
        }
    }

    private static string JobPath(string root) => Path.Combine(root, JobName);

    private static WorkFolder? Load(string root) =>
        s_job.Read(JobPath(root), (json, version) =>
        {
            JsonElement job = json.GetProperty("job");
            string identity = version == 1 ? SealedFile.Hash(job.WriteTo) : json.GetProperty("identity").GetString()!;
            int count = json.GetProperty("parts").GetInt32();
            return new WorkFolder(root, count > 0 ? count : throw new FormatException(), identity, StoredRequest.Read(job))
            {
                Plan = version == 1 ? null : JobStep.ReadPlan(json),
            };
        });

    private bool IsOwn(JsonElement json) =>
        (json.GetProperty("job").GetString(), json.GetProperty("count").GetInt32()) == (_identity, Count);

    private string PathOf(int index) => Path.Combine(Root, $"part-{index:D5}.bosonic");

    private string SpareOf(int index) => Path.Combine(Root, $"part-{index:D5}.spare.bosonic");

    private Part? LoadSpare(int index) => File.Exists(SpareOf(index)) ? Load(index, SpareOf(index)) : null;

    private Part? Load(int index, string path) => Read(path) is { } part && part.Index == index ? part : null;

    private Part? Read(string path)
    {
        PartsRead++;
        return s_part.Read(path, (json, version) =>
            IsOwn(json) && (uint)json.GetProperty("index").GetInt32() < Count
                ? Part.Read(json, name =>
                    _stepsByName.TryGetValue(name, out JobStep? known)
                        ? known
                        : _stepsByName[name] =
                            version == 1
                                ? JobStep.FromName(name, Computation)
                                : JobStep.Read(json.GetProperty("steps").GetProperty(name))
                )
                : throw new InvalidInputException(
                    $"'{path}' is a part of another job, or of another split of this one; move it out of the folder"
                )
        );
    }
}
