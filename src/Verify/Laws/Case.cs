namespace Bosonic.Verify;

/// <summary>A generated transition. <paramref name="Salt"/> seeds whatever else a law needs.</summary>
internal sealed record Case(Recipe Recipe, int[] Input, int[] Output, int Salt)
{
    public int Modes => Recipe.Modes;

    public int Total => Input.Sum();

    /// <summary>Null for a transition; otherwise the case is an event.</summary>
    public Flaws? Flaws { get; init; }

    public Question ToQuestion() => Flaws is { } flaws ? EventCases.Of(this, flaws) : new(Recipe.Build(), Input, Output);

    /// <summary>
    /// Smaller valid cases, the boldest first. Each has fewer flaws, modes, bosons or gates, or a plainer start, so shrinking
    /// ends.
    /// </summary>
    public IEnumerable<Case> Smaller()
    {
        foreach (Flaws flaw in Enum.GetValues<Flaws>().Where(flaw => (Flaws & flaw) > 0))
        {
            yield return this with { Flaws = Flaws & ~flaw };
        }

        foreach (int divisor in new[] { Total + 1, 2 }.Where(_ => Total > 0))
        {
            yield return Balanced(
                this with
                {
                    Input = Array.ConvertAll(Input, n => n / divisor),
                    Output = Array.ConvertAll(Output, m => m / divisor),
                }
            );
        }

        for (int mode = Modes - 1; mode >= 0; mode--)
        {
            if (Recipe.Without(mode) is { } fewer)
            {
                yield return Balanced(this with { Recipe = fewer, Input = Without(Input, mode), Output = Without(Output, mode) });
                yield return this with { Recipe = fewer, Input = Merged(Input, mode), Output = Merged(Output, mode) };
            }
        }

        if (Recipe.Start != Start.Identity)
        {
            yield return this with
            {
                Recipe = Recipe with { Start = Start.Identity },
            };
        }

        foreach (Gate gate in Recipe.Gates)
        {
            yield return this with
            {
                Recipe = Recipe with { Gates = [.. Recipe.Gates.Where(other => !ReferenceEquals(other, gate))] },
            };
        }

        // Taking two at a time keeps a parity, on which a fault may depend.
        foreach (
            Case smaller in from count in Enumerable.Range(1, 2)
                            from k in Enumerable.Range(0, Modes)
                            from l in Enumerable.Range(0, Modes)
                            where Input[k] >= count && Output[l] >= count
                            select this with
                            {
                                Input = Less(Input, k, count),
                                Output = Less(Output, l, count),
                            }
        )
        {
            yield return smaller;
        }
    }

    /// <summary>The counts, less bosons from the fullest modes until so many are left.</summary>
    public static int[] Trim(int[] counts, int total) =>
        counts.Sum() <= total ? counts : Trim(Less(counts, Array.IndexOf(counts, counts.Max()), 1), total);

    private static int[] Less(int[] counts, int mode, int count) =>
        [.. counts.Select((old, index) => index == mode ? old - count : old)];

    private static int[] Without(int[] counts, int mode) => [.. counts[..mode], .. counts[(mode + 1)..]];

    private static int[] Merged(int[] counts, int mode) => Less(Without(counts, mode), 0, -counts[mode]);

    private static Case Balanced(Case uneven) =>
        uneven with { Input = Trim(uneven.Input, uneven.Output.Sum()), Output = Trim(uneven.Output, uneven.Input.Sum()) };
}
