namespace Bosonic.Exact;

/// <summary>The time and memory to ask of a cluster for one process of a job.</summary>
internal static class ClusterRequest
{
    // Room for a slower processor and for the error of the prediction. A part that is cut off resumes when it is run again.
    private const double Margin = 3;
    private const int SpareMinutes = 5;
    private const int SpareMegabytes = 400;
    private const int BytesPerTask = 1500;

    // The job's file is held, parsed, and turned into exact numbers, which are several times the size of their text.
    private const int BytesPerJobByte = 20;

    private static readonly Machine s_node = new(1, LaneWidth.Bits256);

    /// <param name="folder">The job.</param>
    /// <param name="standing">Its plan, and the rounds that wait.</param>
    /// <param name="isPart">True for a part, which runs its share of those; false for the merge, which runs none.</param>
    public static (int Minutes, int Megabytes) For(WorkFolder folder, Standing standing, bool isPart)
    {
        double Share(double tasks) => isPart ? Math.Ceiling(tasks / folder.Count) / tasks : 0;
        double seconds =
            standing.Waiting.Sum(round => round.Step.Step.Cost.Share(Share(round.Round.Tasks)).Seconds(s_node))
            + standing.Plan.Where(step => !step.IsShared).Sum(step => step.Step.Cost.Seconds(s_node))
            + folder.Computation.CombiningSeconds;
        double bytes = standing
            .Plan.Select(step => (Margin * step.Step.Cost.Bytes) + (BytesPerTask * step.Step.Tasks))
            .DefaultIfEmpty()
            .Max();
        return (
            SpareMinutes + (int)Math.Ceiling(Margin * seconds / 60),
            SpareMegabytes + (int)((bytes + ((double)BytesPerJobByte * folder.JobBytes)) / 1e6)
        );
    }
}
