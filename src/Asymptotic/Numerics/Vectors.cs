using System.Runtime.CompilerServices;

namespace Bosonic.Asymptotic;

/// <summary>Short complex vectors, with no allocation.</summary>
internal static class Vectors
{
    /// <summary>The unit roundoff of a double.</summary>
    public const double Epsilon = 1.0 / (1L << 53);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Square(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);

    /// <summary>Σ a_i b_i over the length of a, with no conjugation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Dot(ReadOnlySpan<Complex> a, ReadOnlySpan<Complex> b)
    {
        Complex sum = Complex.Zero;
        for (int index = 0; index < a.Length; index++)
        {
            sum += a[index] * b[index];
        }

        return sum;
    }

    public static double Norm(ReadOnlySpan<Complex> vector)
    {
        double sum = 0;
        foreach (Complex value in vector)
        {
            sum += Square(value);
        }

        return Math.Sqrt(sum);
    }

    /// <summary>result = start + factor · direction.</summary>
    public static void Step(ReadOnlySpan<Complex> start, double factor, ReadOnlySpan<Complex> direction, Span<Complex> result)
    {
        for (int index = 0; index < result.Length; index++)
        {
            result[index] = start[index] + (factor * direction[index]);
        }
    }

    public static Complex[] RandomPhases(Random random, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => Complex.FromPolarCoordinates(1 / Math.Sqrt(count), 2 * Math.PI * random.NextDouble())),
        ];
}
