namespace Bosonic.Cli.Tests;

/// <summary>Jobs that were stored by earlier versions, and the plans that jobs store.</summary>
public sealed class StoredJobTests : IDisposable
{
    private const string Rotation = "[[cos(0.3),-sin(0.3)],[sin(0.3),cos(0.3)]]";
    private const string Rounded = $"amplitude --network {Rotation} --in 30,30 --out 29,31 --method walk";
    private const string Doubles = "amplitude --network haar:3:1 --in 2000,2000,2000 --out 1990,2000,2010 --digits 9";
    private const string Event = "probability --network haar:4:1 --herald 3=0 --in 2,0,1 --efficiency 0.8 --detectors click";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("format-1-residues", "amplitude --network tritter --in 40,30,20 --out 30,20,40 --arithmetic exact")]
    [InlineData("format-1-doubles", "amplitude --network haar:3:1 --in 9,8,7 --out 7,8,9 --digits 9")]
    [InlineData("format-1-balls", "permanent --matrix [[cos(1),1],[2,3]] --rows 2,3 --columns 4,1 --digits 50")]
    [InlineData("format-2-residues", "amplitude --network fourier:5 --in 9,0,8,7,0 --out 0,8,8,0,8 --arithmetic exact")]
    [InlineData("format-2-tilted", $"amplitude --network {Rotation} --in 200,200 --out 390,10 --method roots --digits 40")]
    [InlineData("format-2-event", $"{Event} --visibility 0.9 --out 1,0,1 --given [0,1]>=1 --arithmetic ball")]
    [InlineData("format-2-event-residues", $"{Event} --overlap [[1,0.5,0],[0.5,1,0],[0,0,1]] --out 1,*,0 --arithmetic exact")]
    [InlineData("format-2-peaks", "amplitude --network tritter --in 30000,20001,10000 --out 20001,20000,20000 --digits 30")]
    public void AFinishedJobMergesAndIsLeftAsItWas(string name, string command)
    {
        string[] files = Copy(name);
        AssertMergesTo(command);
        Assert.Equal(files, Directory.GetFiles(_folder.Root).Order());
        Assert.Equal(0, Computed("0-1"));
    }

    [Theory]
    [InlineData("format-1-half-rounded", Rounded, 0, "1")]
    [InlineData("format-1-half-doubles", Doubles, 1, "0,2")]
    [InlineData(
        "format-1-half-interpolated",
        "amplitude --network fourier:4 --in 6,6,6,6 --out 6,6,6,6 --method walk --arithmetic exact",
        0,
        "1"
    )]
    public void AHalfFinishedJobGoesOnByThePlanInItsParts(string name, string command, int done, string left)
    {
        Copy(name);
        int parts = Job.Open(_folder.Root).Parts;
        Assert.Contains($"unfinished: {left}.", Tool.Run("merge", _folder.Root).Errors, StringComparison.Ordinal);
        Assert.Equal(
            0,
            Tool.Run($"{command} --json --shard {done}/{parts} --work", _folder.Root).Json.GetProperty("tasksComputed").GetInt32()
        );
        Assert.NotEqual(0, Computed(left));
        AssertMergesTo(command);
        Assert.Single(WorkFolder.Open(_folder.Root).LoadAll().Parts.SelectMany(part => part.Rounds.Keys).Distinct());
    }

    [Fact]
    public void AStoredPlanIsKeptWhenThePlannerWouldNowChooseAnother()
    {
        Copy("format-1-half-doubles");
        static string Route(Outcome plan) => plan.Json.GetProperty("steps")[0].Text("route");
        Assert.Equal("double-doubles", Route(Tool.Run("merge --explain --json", _folder.Root)));
        Assert.NotEqual("double-doubles", Route(Tool.Run($"{Doubles} --explain --json")));
    }

    [Fact]
    public void AJobWithNoStoredWorkIsPlannedAfresh()
    {
        Copy("format-1-unstarted");
        Assert.NotEqual(0, Computed("0-1"));
        AssertMergesTo("permanent --matrix haar:4:2 --rows 5,0,6,7 --columns 6,6,6,0");
    }

    [Fact]
    public void OldPartsServeAJobWhoseFileWasMadeAnew()
    {
        Copy("format-1-half-rounded");
        File.WriteAllText(_folder.PathOf("job.bosonic"), "damaged");
        Assert.Equal(0, Tool.Run($"{Rounded} --shard 1/2 --work", _folder.Root).Code);
        Assert.Equal(0, Computed("0"));
        AssertMergesTo(Rounded);
    }

    [Fact]
    public void ResultsThatRestOnOtherNumbersAreRedone()
    {
        Copy("format-2-tilted");
        WorkFolder folder = WorkFolder.Open(_folder.Root);
        (Part part, Part other) = (folder.Load(0), folder.NewPart(0));
        (string name, PartRound round) = part.Rounds.Single();
        other.Rounds[name[..^16] + new string('0', 16)] = round;
        File.Delete(_folder.PathOf("part-00000.bosonic"));
        folder.Save(other);
        Assert.Equal((3, 1), (Tool.Run("merge", _folder.Root).Code, Computed("0")));
    }

    [Fact]
    public void AFurtherRoundIsFoundByAMergeOrByTheParts()
    {
        // Its first round, in double-doubles, holds zero; and its second was noted in the progress file.
        Copy("format-2-second-round");
        Outcome refusal = Tool.Run("merge", _folder.Root);
        Assert.Equal(3, refusal.Code);
        Assert.Contains("a further round is needed", refusal.Errors, StringComparison.Ordinal);
        Assert.Equal(2, Tool.Run("part --explain --json", _folder.Root, "0").Json.GetProperty("steps").GetArrayLength());
        File.Delete(_folder.PathOf("progress.bosonic"));
        Assert.Throws<NoAnswerException>(() => Job.Open(_folder.Root).RunPart(0, new() { MaxTime = TimeSpan.FromSeconds(1) }));
        Assert.Equal(2, Job.Open(_folder.Root).Explain().Steps.Count);
    }

    [Fact]
    public void RunningFinishedPartsAgainReadsEachFileAFewTimes()
    {
        const int Parts = 60;
        Job.Create(_folder.Root, ValueRequest.Amplitude(Network.Haar(3, 1), [9, 8, 7], [7, 8, 9]), Parts);
        int Pass(int count) =>
            Enumerable.Range(0, count).Sum(index =>
            {
                Job process = Job.Open(_folder.Root);
                process.RunPart(index);
                return process.Files.PartsRead;
            });
        Pass(Parts - 1);
        Assert.InRange(Pass(Parts - 1), 0, 4 * Parts);
        Pass(Parts);
        Assert.InRange(Pass(Parts), 0, 4 * Parts);
        Assert.NotNull(Job.Open(_folder.Root).Merge().Value);
    }

    [Fact]
    public void AJobStoresOnlyTheOccupiedModesAndAsksMemoryForThem()
    {
        static int[] First(int occupied) => [.. Enumerable.Range(0, 1024).Select(mode => mode < occupied ? 1 : 0)];
        Job few = Job.Create(_folder.PathOf("few"), ValueRequest.Amplitude(Network.Sylvester(1024), First(3), First(3)), 2);
        Assert.InRange(few.Files.JobBytes, 1, 4000);
        Job many = Job.Create(
            _folder.PathOf("many"),
            ValueRequest.Permanent(Grid.Create<Scalar>(300, 300, (k, l) => k <= l ? 1 : 0)),
            2
        );
        Assert.True(many.Merge().PartRequest.Megabytes > few.Merge().PartRequest.Megabytes + 15);
    }

    private string[] Copy(string name)
    {
        foreach (string file in Directory.GetFiles(Repository.Data(Path.Combine("jobs", name))))
        {
            File.Copy(file, _folder.PathOf(Path.GetFileName(file)));
        }

        return [.. Directory.GetFiles(_folder.Root).Order()];
    }

    private int Computed(string parts) =>
        Tool.Run("part --json", _folder.Root, parts).Json.GetProperty("tasksComputed").GetInt32();

    private void AssertMergesTo(string command)
    {
        (Outcome merged, Outcome whole) = (Tool.Run("merge --json", _folder.Root), Tool.Run(command + " --json"));
        Assert.Equal(
            (0, whole.Json.Text("re"), whole.Json.Text("im")),
            (merged.Code, merged.Json.Text("re"), merged.Json.Text("im"))
        );
    }
}
