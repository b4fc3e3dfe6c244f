namespace Bosonic.Exact;

/// <summary>Approximate counts for cost models, where exact ones would overflow.</summary>
internal static class Counting
{
    public static double LogBinomial(double n, double k)
    {
        double log = k < 0 || k > n ? double.NegativeInfinity : 0;
        for (int index = 1; index <= Math.Min(k, n - k); index++)
        {
            log += PortableMath.Log((n - index + 1) / index);
        }

        return log;
    }

    /// <summary>Exact while k times it is below 2^53, since each partial product is a binomial coefficient.</summary>
    public static double Binomial(double n, double k)
    {
        double product = k < 0 || k > n ? 0 : 1;
        for (int index = 1; index <= Math.Min(k, n - k) && double.IsFinite(product); index++)
        {
            product = product * (n - index + 1) / index;
        }

        return product;
    }
}
