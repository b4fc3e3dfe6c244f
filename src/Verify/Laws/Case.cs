namespace Bosonic.Verify;

/// <summary>A generated transition. <paramref name="Salt"/> seeds whatever else a law needs.</summary>
internal sealed record Case(Recipe Recipe, int[] Input, int[] Output, int Salt)
{
    public int Modes => Recipe.Modes;

    public int Total => Input.Sum();

    public Question ToQuestion() => new(Recipe.Build(), Input, Output);

    /// <summary>
    /// Smaller valid cases, the boldest first. Each has fewer modes, bosons or gates, or a plainer start, so shrinking
    /// ends.
    /// </summary>
    public IEnumerable<Case> Smaller()
    {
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
                yield return Balanced(
                    new(fewer, [.. Input[..mode], .. Input[(mode + 1)..]], [.. Output[..mode], .. Output[(mode + 1)..]], Salt)
                );
                yield return new(fewer, Merged(Input, mode), Merged(Output, mode), Salt);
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

    private static int[] Merged(int[] counts, int mode) => Less([.. counts[..mode], .. counts[(mode + 1)..]], 0, -counts[mode]);

    private static Case Balanced(Case uneven) =>
        uneven with { Input = Trim(uneven.Input, uneven.Output.Sum()), Output = Trim(uneven.Output, uneven.Input.Sum()) };
}
