namespace Bosonic.Exact;

/// <summary>Approximate counts for cost models, where exact ones would overflow.</summary>
internal static class Counting
{
    public static double LogBinomial(double n, double k)
    {
        double log = k < 0 || k > n ? double.NegativeInfinity : 0;
        for (int index = 1; index <= Math.Min(k, n - k); index++)
        {
            log += Math.Log((n - index + 1) / index);
        }

        return log;
    }

    public static double Binomial(double n, double k) => Math.Round(Math.Exp(LogBinomial(n, k)));
}
