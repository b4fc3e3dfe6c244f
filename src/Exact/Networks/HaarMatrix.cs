namespace Bosonic.Exact;

/// <summary>
/// Haar-random unitaries: Gaussian rows made orthonormal. Only +, −, ×, ÷ and √ are used, which IEEE 754 fixes to the
/// bit, because users cite these matrices by their seeds.
/// </summary>
internal static class HaarMatrix
{
    private const double Log2 = 0.6931471805599453;

    public static Complex[,] Sample(int modes, long seed)
    {
        SplitMix random = new(unchecked((ulong)seed));
        Complex[][] rows = new Complex[modes][];
        for (int k = 0; k < modes; k++)
        {
            Complex[] row = rows[k] = new Complex[modes];
            for (int l = 0; l < modes; l++)
            {
                row[l] = Gaussian(random);
            }

            // A second pass of Gram–Schmidt removes what rounding leaves of the first.
            for (int pass = 0; pass < 2 * k; pass++)
            {
                Complex[] earlier = rows[pass % k];
                Complex overlap = InnerProduct(row, earlier);
                for (int l = 0; l < modes; l++)
                {
                    row[l] -= overlap * earlier[l];
                }
            }

            double length = Math.Sqrt(InnerProduct(row, row).Real);
            for (int l = 0; l < modes; l++)
            {
                row[l] = new(row[l].Real / length, row[l].Imaginary / length);
            }
        }

        return Grid.Create(modes, modes, (k, l) => rows[k][l]);
    }

    private static Complex InnerProduct(Complex[] a, Complex[] b)
    {
        Complex sum = 0;
        for (int index = 0; index < a.Length; index++)
        {
            sum += a[index] * Complex.Conjugate(b[index]);
        }

        return sum;
    }

    // Marsaglia's polar method.
    private static Complex Gaussian(SplitMix random)
    {
        while (true)
        {
            double x = Math.ScaleB(random.NextBits(53), -52) - 1,
                y = Math.ScaleB(random.NextBits(53), -52) - 1;
            double square = (x * x) + (y * y);
            if (square is > 0 and < 1)
            {
                double scale = Math.Sqrt(Math.Abs(Log(square)) / square);
                return new(x * scale, y * scale);
            }
        }
    }

    // Math.Log differs between platforms in its last bit. This is log(m) = 2 atanh((m − 1)/(m + 1)), m in [1, 2).
    private static double Log(double value)
    {
        int exponent = Math.ILogB(value);
        double mantissa = Math.ScaleB(value, -exponent),
            ratio = (mantissa - 1) / (mantissa + 1),
            series = 0;
        for (int odd = 37; odd > 0; odd -= 2)
        {
            series = (series * ratio * ratio) + (1.0 / odd);
        }

        return (exponent * Log2) + (2 * ratio * series);
    }
}
