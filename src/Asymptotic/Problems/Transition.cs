namespace Bosonic.Asymptotic;

/// <summary>
/// The occupied modes of a transition. The fullest of each side comes last, as its variable is the one held fixed.
/// </summary>
internal sealed class Transition
{
    public Transition(int modes, IReadOnlyList<int> input, IReadOnlyList<int> output)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        if (input.Count != modes || output.Count != modes)
        {
            throw new ArgumentException(
                $"the network has {modes} modes, but the input has {input.Count} and the output has {output.Count}"
            );
        }

        if (input.Concat(output).Any(count => count < 0))
        {
            throw new ArgumentException("a count cannot be negative");
        }

        Total = input.Sum(count => (long)count);
        if (output.Sum(count => (long)count) is long other && other != Total)
        {
            throw new ArgumentException($"the totals differ: {Total} in the input, but {other} in the output");
        }

        (Modes, Rows, Columns) = (modes, Occupied(input), Occupied(output));
        (Input, Output) = (Array.ConvertAll(Rows, k => (double)input[k]), Array.ConvertAll(Columns, l => (double)output[l]));
    }

    public int Modes { get; }

    public long Total { get; }

    public int[] Rows { get; }

    public int[] Columns { get; }

    /// <summary>The counts of <see cref="Rows"/>.</summary>
    public double[] Input { get; }

    /// <summary>The counts of <see cref="Columns"/>.</summary>
    public double[] Output { get; }

    public ScalingEquations Equations(Complex[,] matrix)
    {
        Complex[,] occupied = new Complex[Rows.Length, Columns.Length];
        for (int entry = 0; entry < occupied.Length; entry++)
        {
            (int k, int l) = Math.DivRem(entry, Columns.Length);
            occupied[k, l] = matrix[Rows[k], Columns[l]];
        }

        return new(occupied, Array.ConvertAll(Input, count => count / Total), Array.ConvertAll(Output, count => count / Total));
    }

    /// <summary>
    /// The logarithm of the factor that all terms share, at a multiple of the occupations. For bosons it is
    /// (2πN)^(−(K+L−2)/4) (Πν Πμ)^(−1/4) exp(r(N) − ½Σr(n) − ½Σr(m)); classical particles have √(Πn!/Πm!) more.
    /// </summary>
    public double LogPrefactor(double multiple, bool classical)
    {
        double total = multiple * Total;

        // log Π counts!, less the N log N − N that both sides share.
        (double Slow, double Fast) Factorials(double[] counts) =>
            (
                counts.Sum(count => (Math.Log(2 * Math.PI * multiple * count) / 2) + Stirling.Remainder(multiple * count)),
                counts.Sum(count => multiple * count * Math.Log(count / Total))
            );
        (double Slow, double Fast) input = Factorials(Input),
            output = Factorials(Output);
        double bosons = (Math.Log(2 * Math.PI * total) / 2) + Stirling.Remainder(total) - ((input.Slow + output.Slow) / 2);
        return bosons + (classical ? (input.Slow - output.Slow + (input.Fast - output.Fast)) / 2 : 0);
    }

    private static int[] Occupied(IReadOnlyList<int> counts)
    {
        int[] modes = [.. Enumerable.Range(0, counts.Count).Where(mode => counts[mode] > 0)];
        return modes.Length == 0 ? modes : [.. modes.OrderBy(mode => mode == modes.MaxBy(other => counts[other]))];
    }
}
