namespace Bosonic.Exact;

/// <summary>How to form Π x_k^(n_k): multiply the rows of equal exponent, then square and multiply for all at once.</summary>
internal sealed class PowerPlan
{
    public PowerPlan(int[] exponents)
    {
        List<int> distinct = [],
            steps = [];
        List<List<int>> groups = [];
        int largest = 0;
        for (int row = 0; row < exponents.Length; row++)
        {
            if (!distinct.Contains(exponents[row]))
            {
                distinct.Add(exponents[row]);
                groups.Add([]);
            }

            groups[distinct.IndexOf(exponents[row])].Add(row);
            largest = Math.Max(largest, exponents[row]);
        }

        Groups = [.. groups.ConvertAll(group => group.ToArray())];
        for (int bit = BitOperations.Log2((uint)largest); bit >= 0; bit--)
        {
            if (steps.Count > 0)
            {
                steps.Add(Groups.Length);
            }

            for (int group = 0; group < Groups.Length; group++)
            {
                if (((distinct[group] >> bit) & 1) == 1)
                {
                    steps.Add(group);
                }
            }
        }

        Steps = [.. steps];
        Products = exponents.Length + Steps.Length - 1;
    }

    /// <summary>The rows of each distinct exponent.</summary>
    public int[][] Groups { get; }

    /// <summary>
    /// The first factor, and then each group to multiply by. The number of groups stands for the result itself.
    /// </summary>
    public int[] Steps { get; }

    public int Products { get; }
}
