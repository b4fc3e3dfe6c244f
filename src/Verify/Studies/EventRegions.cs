namespace Bosonic.Verify;

/// <summary>The kinds of event in which an <see cref="AccuracyStudy"/> follows a program. Every input is even.</summary>
internal static class EventRegions
{
    private const int MaxClicksInManyModes = 16;

    private static readonly Region s_marginal = new(
        "marginal",
        "the first mode shows its even share, and the others are not observed",
        (modes, total) => (HardCases.Even(modes, total), [total / modes, .. new int[modes - 1]])
    )
    {
        Setting = modes => new([Mark.Exactly, .. Enumerable.Repeat(Mark.Unobserved, modes - 1)]),
    };

    private static readonly Region s_lossy = new(
        "lossy",
        "at a transmission of 3/4, three quarters of the bosons come out evenly",
        (modes, total) => (HardCases.Even(modes, total), HardCases.Even(modes, 3 * total / 4))
    )
    {
        Setting = modes => Setting.Counting(modes) with { Transmission = Uniform(modes, new(3, 4)) },
    };

    private static readonly Region s_clicks = new(
        "clicks",
        $"at an efficiency of 1/16, as many modes click as can; in more than three modes, up to N = {MaxClicksInManyModes}",
        (modes, total) => (HardCases.Even(modes, total), HardCases.Even(modes, Math.Min(modes, total)))
    )
    {
        Setting = modes => new([.. Enumerable.Repeat(Mark.AtLeast, modes)]) { Efficiency = Uniform(modes, new(1, 16)) },
        MaxTotal = modes => modes > 3 ? MaxClicksInManyModes : int.MaxValue,
    };

    private static readonly Region s_visibility = new(
        "visibility",
        "at a visibility of 225/256, the bosons come out evenly",
        (modes, total) => (HardCases.Even(modes, total), HardCases.Even(modes, total))
    )
    {
        Setting = modes => Setting.Counting(modes) with { Visibility = new Rational(225, 256) },
    };

    public static IReadOnlyList<Region> All { get; } = [s_marginal, s_lossy, s_clicks, s_visibility];

    /// <summary>The networks on which the truth in each region stays cheap as N grows.</summary>
    public static IEnumerable<(string Network, Region Region)> Series(Sizes sizes)
    {
        (string Name, int Modes, Region[] Regions)[] networks =
        [
            ("bs", 2, [s_marginal, s_lossy, s_visibility]),
            ("haar:2:1", 2, [.. All]),
            ("haar:3:1", 3, [s_marginal, s_clicks]),
            ("haar:8:1", 8, [s_marginal, s_clicks]),
        ];
        return networks
            .Where(network => sizes.Allows(network.Modes))
            .SelectMany(network => network.Regions.Select(region => (network.Name, region)))
            .Union([($"haar:{sizes.Nearest(3)}:1", s_marginal)]);
    }

    private static Scalar[] Uniform(int modes, Rational chance) => [.. Enumerable.Repeat((Scalar)chance, modes)];
}
