namespace Bosonic.Exact;

/// <summary>
/// The exact value of c for an integer matrix: evaluated in every embedding modulo enough primes, recombined, and
/// confirmed at one more prime along another path.
/// </summary>
internal sealed class ModularJob(IntegerMatrix matrix, Evaluator evaluator, long coordinateBits, LaneWidth width)
{
    // About a twentieth of a second: long enough to repay setting a slice up, short enough to share out evenly.
    private const double ProductsPerSlice = 1 << 25;
    private const int MaxTasks = 256;

    // A divisor that is not zero has few prime factors, so this many failures in a row mean that it is zero.
    private const int MaxFruitlessRounds = 10_000;

    private readonly Evaluator _alternative = evaluator.Alternative;
    private readonly PrimeSupply _primes = PrimeSupply.For(matrix.Field, evaluator.RootOrder);

    private int Degree => matrix.Field.Degree;

    /// <summary>True proves that no divisor is zero in any embedding. False means that one is, or one prime was unlucky.</summary>
    public bool CanDivide() => Array.TrueForAll(
        [evaluator.DivisionProbe, _alternative.DivisionProbe],
        probe => probe is null || !Evaluate([(probe, LanesOf([_primes[0]]))], Workers.Serial)[0].Contains(Residue.Undefined));

    /// <summary>The value, in the field's basis.</summary>
    public Cyclotomic Run(Workers workers)
    {
        List<long> primes = [];
        List<long[]> coordinates = [];
        (Lane[] Lanes, long[] Images)? spare = null;
        Magnitude inverseProduct = new(1);
        for (int next = 0, round = 0; spare is null || !IsEnough(inverseProduct); round++)
        {
            if (round > MaxFruitlessRounds)
            {
                throw new NoAnswerException("a minor of the matrix vanishes modulo every prime tried; use another method");
            }

            List<SplitField> fields = [];
            for (Magnitude planned = inverseProduct; !IsEnough(planned); planned /= new Magnitude(fields[^1].Prime))
            {
                workers.Cancellation.ThrowIfCancellationRequested();
                fields.Add(_primes[next++]);
            }

            // An error in any coordinate shows in every embedding, so one vector of them is check enough.
            Lane[] spareLanes = spare is null ? LanesOf([_primes[next++]])[..Math.Min(Degree, (int)width)] : [];
            long[][] images = Evaluate([(_alternative, spareLanes), (evaluator, LanesOf(fields))], workers);
            spare ??= images[0].Contains(Residue.Undefined) ? null : (spareLanes, images[0]);
            for (int index = 0; index < fields.Count; index++)
            {
                // A prime that divides a minor is skipped, and the next round replaces it.
                ReadOnlySpan<long> ofPrime = images[1].AsSpan(index * Degree, Degree);
                if (!ofPrime.Contains(Residue.Undefined))
                {
                    primes.Add(fields[index].Prime);
                    coordinates.Add(fields[index].Coordinates(ofPrime));
                    inverseProduct /= new Magnitude(fields[index].Prime);
                }
            }
        }

        return Recombine(primes, coordinates, spare.Value.Lanes, spare.Value.Images, workers.Cancellation);
    }

    // The argument is an upper bound of 1 / (product of the primes).
    private bool IsEnough(Magnitude inverseProduct) => inverseProduct < Magnitude.PowerOfTwo(-coordinateBits);

    private Lane[] LanesOf(List<SplitField> fields)
    {
        Lane[] lanes = new Lane[fields.Count * Degree];
        for (int index = 0; index < lanes.Length; index++)
        {
            lanes[index] = new(fields[index / Degree], index % Degree);
        }

        return lanes;
    }

    // For each request, a residue for each of its lanes.
    private long[][] Evaluate((Evaluator Evaluator, Lane[] Lanes)[] requests, Workers workers)
    {
        List<(int Request, int First, Slice Slice)> tasks = [];
        double products = 0;
        for (int request = 0; request < requests.Length; request++)
        {
            (Evaluator sum, Lane[] lanes) = requests[request];
            int vectors = (lanes.Length + (int)width - 1) / (int)width;
            int slices = (int)Math.Max(1, Math.Min(Math.Min(sum.MaxSlices, sum.Products / ProductsPerSlice), MaxTasks / (vectors + 1)));
            products += vectors * sum.Products;
            for (int task = 0; task < vectors * slices; task++)
            {
                tasks.Add((request, task / slices * (int)width, new(task % slices, slices)));
            }
        }

        long[][] images = Array.ConvertAll(requests, request => new long[request.Lanes.Length]);
        workers.Run(tasks.Count, products, (index, meter) =>
        {
            (int request, int first, Slice slice) = tasks[index];
            (Evaluator sum, Lane[] all) = requests[request];
            Lane[] lanes = all[first..Math.Min(all.Length, first + (int)width)];
            long[] part = LaneBatch.Evaluate(width, lanes, matrix, sum, slice, meter);
            lock (images)
            {
                for (int lane = 0; lane < part.Length; lane++)
                {
                    ref long total = ref images[request][first + lane];
                    total = total == Residue.Undefined || part[lane] == Residue.Undefined
                        ? Residue.Undefined
                        : WordMath.Add(total, part[lane], lanes[lane].Field.Prime);
                }
            }
        });
        return images;
    }

    private Cyclotomic Recombine(List<long> primes, List<long[]> residues, Lane[] spare, long[] spareImages, CancellationToken cancellation)
    {
        RemainderTree tree = new([.. primes]);
        BigInteger[] coordinates = new BigInteger[Degree];
        IntegerTerm[] atSpare = new IntegerTerm[Degree];
        for (int index = 0; index < Degree; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            coordinates[index] = tree.Combine(prime => residues[prime][index]);
            (int radical, int element) = Math.DivRem(index, matrix.Field.Units.Length);
            atSpare[index] = new(coordinates[index] % spare[0].Field.Prime, radical, matrix.Field.BasisExponents[element]);
        }

        for (int lane = 0; lane < spare.Length; lane++)
        {
            if (spare[lane].Field.Image(atSpare, spare[lane].Embedding) != spareImages[lane])
            {
                throw new NoAnswerException(
                    "the result failed its check at the spare prime, so it is withheld; this is a fault in Bosonic or in the hardware");
            }
        }

        return matrix.Field.FromCoordinates(coordinates);
    }
}
