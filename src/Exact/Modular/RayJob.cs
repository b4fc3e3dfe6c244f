namespace Bosonic.Exact;

/// <summary>
/// The exact c at many multiples of a transition, from one walk for each prime and a second path at the spare one.
/// </summary>
internal static class RayJob
{
    /// <summary>
    /// The values, or null if a divisor vanishes modulo one of the primes: the points must then be computed one by one.
    /// </summary>
    public static Cyclotomic[]? Run(IntegerMatrix matrix, Margins step, IReadOnlyList<int> multiples, Workers workers)
    {
        LaneWidth width = workers.Width;
        PrimeSupply supply = PrimeSupply.For(matrix.Field, 1);
        int degree = matrix.Field.Degree;

        // The spare prime is the first, and each point takes as many of the others as its own bound needs.
        int[] needed = [.. multiples.Select(multiple => supply.CountFor(matrix.CoordinateBits(step.Times(multiple)), first: 1))];
        Lane[] spare = Lane.All([supply[0]], degree)[..Math.Min(degree, (int)width)];
        Lane[][] batches =
        [
            spare,
            .. Lane.All([.. Enumerable.Range(1, needed.Max()).Select(index => supply[index])], degree).Chunk((int)width),
        ];
        RayWalk walk = new(step, multiples),
            alternative = walk.Alternative;
        long[][] residues = workers.Map(
            batches.Length,
            batches.Length * RayWalk.Products(step, multiples[^1]),
            (batch, meter) =>
                LaneBatch.Evaluate(width, batches[batch], matrix, new AlongRay(batch == 0 ? alternative : walk, meter))
        );
        if (residues.Any(ofBatch => ofBatch.Contains(Residue.Undefined)))
        {
            return null;
        }

        Cyclotomic Recombine(int point)
        {
            long At(int batch, int lane) => residues[batch][(point * batches[batch].Length) + lane];
            List<long[]> coordinates =
            [
                .. Enumerable
                    .Range(0, needed[point])
                    .Select(prime =>
                        supply[prime + 1]
                            .Coordinates([
                                .. Enumerable
                                    .Range(prime * degree, degree)
                                    .Select(lane => At(1 + (lane / (int)width), lane % (int)width)),
                            ])
                    ),
            ];
            return Reconstruction.Run(
                matrix.Field,
                [.. Enumerable.Range(1, needed[point]).Select(prime => supply[prime].Prime)],
                coordinates,
                spare,
                [.. spare.Select((_, lane) => At(0, lane))],
                workers with { Threads = 1 }
            );
        }

        return workers.Map(
            multiples.Count,
            multiples.Count,
            (point, meter) =>
            {
                meter.Advance(1);
                return Recombine(point);
            }
        );
    }

    private sealed class AlongRay(RayWalk walk, WorkMeter meter) : ILaneWork
    {
        public T[] Run<T, TRing>(TRing ring, T[,] matrix)
            where TRing : struct, IRing<T> => walk.Evaluate(ring, matrix, meter);
    }
}
