namespace Bosonic.Exact;

/// <summary>How to form Π x_k^(n_k): multiply the rows of equal exponent, then square and multiply for all at once.</summary>
internal sealed class PowerPlan
{
    public PowerPlan(int[] exponents)
    {
        int[] distinct = [.. exponents.Distinct()];
        Groups = Array.ConvertAll(distinct, exponent => Enumerable.Range(0, exponents.Length).Where(row => exponents[row] == exponent).ToArray());
        List<int> steps = [];
        for (int bit = BitOperations.Log2((uint)distinct.Max()); bit >= 0; bit--)
        {
            if (steps.Count > 0)
            {
                steps.Add(Groups.Length);
            }

            steps.AddRange(Enumerable.Range(0, distinct.Length).Where(group => ((distinct[group] >> bit) & 1) == 1));
        }

        Steps = [.. steps];
        Products = exponents.Length + Steps.Length - 1;
    }

    /// <summary>The rows of each distinct exponent.</summary>
    public int[][] Groups { get; }

    /// <summary>The first factor, and then each group to multiply by. The number of groups stands for the result itself.</summary>
    public int[] Steps { get; }

    public int Products { get; }
}
