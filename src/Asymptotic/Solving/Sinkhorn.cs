namespace Bosonic.Asymptotic;

/// <summary>
/// Sinkhorn's iteration: rescale the rows and the columns of a matrix that is not negative in turn, until both have the
/// sums wanted.
/// </summary>
internal static class Sinkhorn
{
    /// <summary>The positive x and y, as one vector, after convergence or the given number of sweeps.</summary>
    public static double[] Scale(double[,] weights, double[] rowSums, double[] columnSums, int maxSweeps)
    {
        int rows = rowSums.Length,
            columns = columnSums.Length;
        double[] z = [.. Enumerable.Repeat(1.0, rows + columns)];
        double change = 1;
        for (int sweep = 0; sweep < maxSweeps && change > 1e-14; sweep++)
        {
            change = 0;
            for (int own = 0; own < z.Length; own++)
            {
                double sum = 0;
                for (int other = 0; other < (own < rows ? columns : rows); other++)
                {
                    sum += own < rows ? weights[own, other] * z[rows + other] : weights[other, own - rows] * z[other];
                }

                double scale = (own < rows ? rowSums[own] : columnSums[own - rows]) / sum;
                change = Math.Max(change, Math.Abs((scale / z[own]) - 1));
                z[own] = scale;
            }
        }

        return z;
    }
}
