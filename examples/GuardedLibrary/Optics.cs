namespace GuardedLibrary;

/// <summary>Stands for your library. It sends the bosons through one at a time; rows of the matrix are inputs.</summary>
public static class Optics
{
    public static Complex Amplitude(Complex[,] matrix, int[] input, int[] output)
    {
        int[] sources = [.. input.SelectMany((count, mode) => Enumerable.Repeat(mode, count))];
        Dictionary<string, Complex> known = [];
        Complex Reach(int bosons)
        {
            string key = string.Join(',', output);
            if (bosons == 0 || known.ContainsKey(key))
            {
                return known.GetValueOrDefault(key, Complex.One);
            }

            int source = sources[bosons - 1],
                sharing = sources.Take(bosons).Count(other => other == source);
            Complex sum = Complex.Zero;
            for (int mode = 0; mode < output.Length; mode++)
            {
                int count = output[mode]--;
                sum += count > 0 ? matrix[source, mode] * Math.Sqrt((double)count / sharing) * Reach(bosons - 1) : 0;
                output[mode]++;
            }

            return known[key] = sum;
        }

        return Reach(sources.Length);
    }
}
