using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Bosonic.Bench;

/// <summary>
/// Single photons: whole processes against <c>bench/glynn.cpp</c>, and the kernel against the processor's peak.
/// </summary>
internal static class GlynnJobs
{
    // The baseline holds at most 32.
    private const int Photons = 28;
    private const int Repeats = 3;

    private const string Folder = "artifacts/photons";
    private const string Baseline = $"{Folder}/glynn";

    public static void Run()
    {
        Directory.CreateDirectory(Folder);
        Clock.Output("g++", ["-O3", "-march=native", "bench/glynn.cpp", "-o", Baseline]);
        WholeProcesses(Photons);
        WholeProcesses(2 * Photons);
        Kernels();
    }

    // Each round runs every program once, so that all of them meet the same load. The least time of each is kept.
    private static void WholeProcesses(int modes)
    {
        Complex[,] u = Network.Haar(modes, 1).ToComplex(InputsAre.Rows);
        string Text(int size, Func<Complex, FormattableString> entry) =>
            string.Concat(
                Enumerable
                    .Range(0, size * size)
                    .Select(at => (Row: at / size, Column: at % size))
                    .Select(at => FormattableString.Invariant(entry(u[at.Row, at.Column])) + (at.Column < size - 1 ? ' ' : '\n'))
            );
        string file = $"{Folder}/haar{modes}.txt",
            block = $"{Photons}\n{Text(Photons, z => $"{z.Real:R} {z.Imaginary:R}")}",
            counts = string.Join(',', Enumerable.Range(0, modes).Select(mode => mode < Photons ? 1 : 0));
        File.WriteAllText(file, Text(modes, z => $"{z.Real:R}{(z.Imaginary < 0 ? "" : "+")}{z.Imaginary:R}j"));
        (int Digits, double Target, string Network)[] jobs =
        [
            .. from goal in new[] { (Digits: 6, Target: 0.5), (9, 1), (20, 3) }
            from network in new[] { $"haar:{modes}:1", file }
            select (goal.Digits, goal.Target, network),
        ];
        double theirs = double.PositiveInfinity;
        double[] ours = [.. jobs.Select(_ => double.PositiveInfinity)];
        for (int round = 0; round < Repeats; round++)
        {
            (double seconds, string output) = Cpu(Baseline, "", block);
            double[] parts = Array.ConvertAll(output.Split(' '), Number);
            (theirs, Complex expected) = (Math.Min(theirs, seconds), new(parts[0], parts[1]));
            for (int job = 0; job < jobs.Length; job++)
            {
                (seconds, output) = Cpu(
                    "artifacts/bosonic/bosonic",
                    $"amplitude --network {jobs[job].Network} --inputs rows --in {counts} --out {counts} --digits "
                        + $"{jobs[job].Digits} --threads 1 --json"
                );
                ours[job] = Math.Min(ours[job], seconds);
                Jobs.Require((Amplitude(output) - expected).Magnitude < 1e-5 * expected.Magnitude);
            }
        }

        foreach (((int digits, double target, string network), double seconds) in jobs.Zip(ours))
        {
            Jobs.Row(
                $"Whole process: {Photons} photons, {digits} digits, `haar:{modes}:1`{(network == file ? " from a file" : "")}",
                Clock.Show(seconds),
                $"Glynn in C++, {Clock.Show(theirs)}",
                seconds / theirs,
                $"≤ {target}",
                seconds <= target * theirs
            );
        }
    }

    // Only the operations on the terms' factors count. The tables and the sums of the terms are in the time, but not in the
    // count.
    private static void Kernels()
    {
        Network network = Network.Haar(Photons, 1);
        int[] counts = [.. Enumerable.Repeat(1, Photons)];
        GlynnBlock block = new(Block.Split((k, l) => network[k, l].Formula, new(counts, counts))![0]);
        GlynnShape shape = block.Cheapest.Shape;
        Slice slice = new(0, (int)shape.Groups / 8);
        foreach ((int limbs, string name) in new[] { (1, "doubles"), (2, "double-doubles"), (3, "triple-doubles") })
        {
            GlynnMatrix matrix = new(block.Entries(false, Math.Max(2, limbs))!, shape, block.Balancing!.Exponents);
            GlynnKernel kernel = GlynnKernel.Of(matrix, limbs, Lanes.Widest);
            double factors = Math.ScaleB(shape.Pairs, Photons - 1) / slice.Count,
                operations = factors * new GlynnCosts(limbs, false).FactorOperations,
                rate = operations / Clock.Best(() => kernel.Sum(slice, WorkMeter.None), budget: 0.5),
                peak = Lanes.Widest switch
                {
                    LaneWidth.Bits512 => Peak<Doubles512>(),
                    LaneWidth.Bits256 => Peak<Doubles256>(),
                    _ => Peak<Doubles128>(),
                };
            string ours = $"{rate / 1e9:0} operations/ns";
            Jobs.Row($"Glynn's sum in {name}", ours, $"peak, {peak / 1e9:0}", rate / peak, "none", true);
        }
    }

    private static double Peak<TLanes>()
        where TLanes : unmanaged, IDoubles<TLanes>
    {
        const int Rounds = 100_000;
        return 14.0 * Rounds * TLanes.Count / Clock.Best(() => Chains(TLanes.Broadcast(1e-9), Rounds), budget: 0.3);
    }

    // Independent chains in registers: eight of fused products and six of sums, which some processors run on units of their own.
    [MethodImpl(Doubles.Apart)]
    private static TLanes Chains<TLanes>(TLanes x, int rounds)
        where TLanes : unmanaged, IDoubles<TLanes>
    {
        TLanes a = x + x, b = a + x, c = b + x, d = c + x, e = d + x, f = e + x, g = f + x, h = g + x;
        TLanes p = h + x, q = p + x, r = q + x, s = r + x, t = s + x, v = t + x;
        for (int round = 0; round < rounds; round++)
        {
            a = TLanes.MultiplyAdd(a, x, x);
            b = TLanes.MultiplyAdd(b, x, x);
            c = TLanes.MultiplyAdd(c, x, x);
            d = TLanes.MultiplyAdd(d, x, x);
            (p, q, r) = (p + x, q + x, r + x);
            e = TLanes.MultiplyAdd(e, x, x);
            f = TLanes.MultiplyAdd(f, x, x);
            g = TLanes.MultiplyAdd(g, x, x);
            h = TLanes.MultiplyAdd(h, x, x);
            (s, t, v) = (s + x, t + x, v + x);
        }

        return a + b + c + d + e + f + g + h + p + q + r + s + t + v;
    }

    // The user and system time of a process, and what it prints.
    private static (double Seconds, string Output) Cpu(string program, string line, string input = "")
    {
        (string output, string errors) = Clock.Output(
            "/usr/bin/time",
            ["-f", "%U %S", program, .. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)],
            input
        );
        return (errors.TrimEnd().Split('\n')[^1].Split(' ').Sum(Number), output);
    }

    private static Complex Amplitude(string json)
    {
        using JsonDocument document = JsonDocument.Parse(json);
        JsonElement value = document.RootElement;
        return new(Number(value.GetProperty("re").GetString()!), Number(value.GetProperty("im").GetString()!));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
