namespace Bosonic.Verify;

/// <summary>One shape of case at every number of bosons. The main ones get more of a slow subject's time.</summary>
internal sealed record Family(int Modes, bool IsMain, Func<int, Case> At);

/// <summary>Cases in few modes, which stay cheap as N grows, and are hard for programs.</summary>
internal static class HardCases
{
    private const int MaxModes = 3;

    /// <summary>Small enough for any program, and past the sizes for which libraries have formulas of their own.</summary>
    public static Case Greeting(Sizes sizes) => Evenly(sizes, 1, Math.Min(4, sizes.Bosons));

    /// <summary>Cases in which next to nothing cancels.</summary>
    public static IEnumerable<Case> Gentle(Sizes sizes) =>
        Enumerable.Range(1, 9).Select(seed => Evenly(sizes, seed, 1 + (seed % 3)));

    public static IEnumerable<Family> Families(Sizes sizes, long seed) =>
        Enumerable
            .Range(sizes.MinModes, sizes.Nearest(MaxModes) - sizes.MinModes + 1)
            .SelectMany(modes => Families(new(modes, Start.Haar, (int)((ulong)seed % 9999), [])))
            .SelectMany(family => sizes.Events ? AsEvents(family) : [family]);

    /// <summary>So many bosons in these proportions.</summary>
    public static int[] Shared(IReadOnlyList<double> weights, int total)
    {
        int UpTo(int modes) => (int)Math.Round(total * weights.Take(modes).Sum() / weights.Sum());
        return [.. weights.Select((_, mode) => UpTo(mode + 1) - UpTo(mode))];
    }

    public static int[] Even(int modes, int total) => [.. Enumerable.Range(0, modes).Select(mode => (total + mode) / modes)];

    /// <summary>All in one mode, but for strays that go to the following modes in turn.</summary>
    public static int[] Bunched(int modes, int total, int full, int strays = 0)
    {
        int[] counts = new int[modes];
        for (int stray = 0; modes > 1 && stray < Math.Min(strays, (total - 1) / 2); stray++)
        {
            counts[(full + 1 + (stray % (modes - 1))) % modes]++;
        }

        counts[full] = total - counts.Sum();
        return counts;
    }

    // A wrong factor shows only on an amplitude well above the absolute tolerance. So a full mode, at either end, is paired
    // with the likeliest occupations at the other; and with itself across a network that barely mixes.
    private static IEnumerable<Family> Families(Recipe haar)
    {
        int modes = haar.Modes;
        Family Of(Recipe recipe, Func<int, int[]> input, Func<int, int[]> output, bool isMain = false) =>
            new(modes, isMain, total => new(recipe, input(total), output(total), 0));
        Func<int, int[]> Full(int mode, int strays = 0) => total => Bunched(modes, total, mode, strays);
        Func<int, int[]> Share(Func<int, double> weight) =>
            total => Shared([.. Enumerable.Range(0, modes).Select(weight)], total);
        int[] Level(int total) => Even(modes, total);

        yield return Of(haar, Level, Level, isMain: true);
        if (modes == 1)
        {
            yield break;
        }

        Recipe balanced = new(modes, Start.Fourier, 0, []),
            weak =
                new(
                    modes,
                    Start.Identity,
                    0,
                    [
                        .. Enumerable
                            .Range(0, modes == 2 ? 1 : modes)
                            .Select(mode => new Gate(mode, (mode + 1) % modes, "weak rotation")),
                        new(0, 1, "rational phase"),
                    ]
                );
        double[,] chance = haar.Build().ToComplex(InputsAre.Rows).Map(entry => entry.Magnitude * entry.Magnitude);
        foreach (int mode in Batch.Sample([.. Enumerable.Range(0, modes)], MaxModes))
        {
            yield return Of(haar, Full(mode), Share(l => chance[mode, l]), isMain: mode == 0);
            yield return Of(haar, Share(k => chance[k, mode]), Full(mode), isMain: mode == 0);
            yield return Of(weak, Full(mode), Full(mode));
        }

        yield return Of(weak, Full(0, strays: modes - 1), Full(0, strays: modes - 1), isMain: true);
        yield return Of(balanced, Level, Level);
        yield return Of(balanced, Full(0), Level);
        yield return Of(balanced, Level, Full(modes - 1));
        yield return Of(haar, Share(k => k + 1), Share(l => Enumerable.Range(0, modes).Sum(k => (k + 1) * chance[k, l])));

        // In a tail the truth is tiny, and what is left of a sum that should cancel is not.
        yield return Of(haar, Full(0, strays: 2), Full(modes - 1, strays: 2));
    }

    // In more than two modes only a marginal's truth stays cheap.
    private static IEnumerable<Family> AsEvents(Family family) =>
        from flaw in new[] { Flaws.Unobserved, Flaws.Efficiency, Flaws.Visibility }
        where family.IsMain && (flaw == Flaws.Unobserved || family.Modes <= 2)
        select family with { At = total => family.At(total) with { Flaws = flaw } };

    private static Case Evenly(Sizes sizes, int seed, int total)
    {
        int modes = sizes.Nearest(2);
        return new(new(modes, Start.Haar, seed, []), Even(modes, total), Even(modes, total), 0)
        {
            Flaws = sizes.Events ? Flaws.None : null,
        };
    }
}
