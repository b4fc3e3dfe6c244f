using MathNet.Numerics;

namespace Bosonic.Asymptotic;

/// <summary>The remainder r(x) = log x! − log(√(2πx) (x/e)^x).</summary>
internal static class Stirling
{
    /// <summary>The coefficients of 1/x, 1/x², … in the series of r.</summary>
    public static ReadOnlySpan<double> Series => [1.0 / 12, 0, -1.0 / 360, 0, 1.0 / 1260, 0, -1.0 / 1680, 0, 1.0 / 1188];

    public static double Remainder(double count)
    {
        // From 20 on, the first term left out is below 1e-17.
        if (count < 20)
        {
            return Math.Log(
                SpecialFunctions.Factorial((int)count) * Math.Exp(count) / Math.Pow(count, count) / Math.Sqrt(2 * Math.PI * count)
            );
        }

        double sum = 0;
        for (int index = Series.Length - 1; index >= 0; index--)
        {
            sum = (sum + Series[index]) / count;
        }

        return sum;
    }
}
