using Bosonic.Bench;

Dictionary<string, Action> parts = new()
{
    ["distributions"] = Distributions.Run,
    ["exact"] = Jobs.AgainstPari,
    ["processes"] = Jobs.WholeProcesses,
    ["digits"] = Jobs.AgainstDoubles,
    ["photons"] = GlynnJobs.Run,
    ["kernel"] = Jobs.KernelAndScaling,
    ["threads"] = Threads.Run,
    ["planner"] = PlannerGrid.Run,
    ["peaks"] = PeakJobs.Run,
    ["predictions"] = Predictions.Run,
    ["sparse"] = SweepJobs.Run,
    ["events"] = Experiments.Run,
    ["samples"] = Samples.Run,
};
if (args is ["reach"])
{
    Reach.Run();
    return;
}

Console.WriteLine($"{Environment.ProcessorCount} cores, {(int)Lanes.Widest} residues a vector, .NET {Environment.Version}\n");
Console.WriteLine("| Job | Bosonic | Against | Ratio | Target | Met |\n|---|---|---|---|---|---|");
foreach (string name in args.Length > 0 ? args : [.. parts.Keys])
{
    parts[name]();
}
