namespace Bosonic.Exact;

/// <summary>
/// The exact value of c for an integer matrix: evaluated in every embedding modulo enough primes, recombined, and
/// confirmed at one more prime along another path.
/// </summary>
internal sealed class ModularJob(IntegerMatrix matrix, Evaluator evaluator, long coordinateBits, LaneWidth width)
{
    // Every task has this many lanes, whatever the width of the processor that runs it.
    private const int TaskLanes = (int)LaneWidth.Bits512;
    private const double ProductsPerShortestSlice = 1 << 22;

    // A divisor that is not zero has few prime factors, so this many failures in a row mean that it is zero.
    private const int MaxFruitlessRounds = 10_000;

    private readonly Evaluator _alternative = evaluator.Alternative;
    private readonly PrimeSupply _primes = PrimeSupply.For(matrix.Field, evaluator.RootOrder);

    private int Degree => matrix.Field.Degree;

    /// <summary>
    /// True proves that no divisor is zero in any embedding. False means that one is, or one prime was unlucky.
    /// </summary>
    public bool CanDivide() =>
        Array.TrueForAll([evaluator.DivisionProbe, _alternative.DivisionProbe], probe =>
            probe is null || !Evaluate([(probe, LanesOf([_primes[0]]))], Workers.Serial)[0].Contains(Residue.Undefined)
        );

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
            Lane[] spareLanes = spare is null ? LanesOf([_primes[next++]])[..Math.Min(Degree, TaskLanes)] : [];
            long[][] images = Evaluate(
                [(_alternative, spareLanes), (evaluator, LanesOf(fields))],
                round == 0 ? workers : workers with { Record = null }
            );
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

        return Reconstruction.Run(matrix.Field, primes, coordinates, spare.Value.Lanes, spare.Value.Images, workers.Cancellation);
    }

    // The argument is an upper bound of 1 / (product of the primes).
    private bool IsEnough(Magnitude inverseProduct) => inverseProduct < Magnitude.PowerOfTwo(-coordinateBits);

    private Lane[] LanesOf(List<SplitField> fields) => Lane.All(fields, Degree);

    // For each request, a residue for each of its lanes.
    private long[][] Evaluate((Evaluator Evaluator, Lane[] Lanes)[] requests, Workers workers)
    {
        List<(int Request, int First, Slice Slice)> tasks = [];
        double products = 0;
        for (int request = 0; request < requests.Length; request++)
        {
            (Evaluator sum, Lane[] lanes) = requests[request];
            int vectors = (lanes.Length + TaskLanes - 1) / TaskLanes,
                all = (requests[^1].Lanes.Length / TaskLanes) + 2;
            int slices = Slice.CountFor(sum.MaxSlices, sum.Products / (ProductsPerShortestSlice + (100 * sum.Storage)), all);
            products += vectors * sum.Products * (TaskLanes / (int)width);
            for (int task = 0; task < vectors * slices; task++)
            {
                tasks.Add((request, task / slices * TaskLanes, new(task % slices, slices)));
            }
        }

        string Describe() =>
            $"residues of {evaluator.Name}, degree {Degree}, {requests[^1].Lanes.Length} lanes from "
            + $"{_primes[0].Prime}, {tasks.Count} tasks";
        long[][] parts = workers.Map(Describe, tasks.Count, products, TaskResults.Residues, (index, meter) =>
        {
            (int request, int first, Slice slice) = tasks[index];
            (Evaluator sum, Lane[] lanes) = requests[request];
            List<long> residues = [];
            for (int end = Math.Min(lanes.Length, first + TaskLanes); first < end; first += (int)width)
            {
                residues.AddRange(
                    LaneBatch.Evaluate(width, lanes[first..Math.Min(end, first + (int)width)], matrix, sum, slice, meter)
                );
            }

            return residues.ToArray();
        });

        long[][] images = Array.ConvertAll(requests, request => new long[request.Lanes.Length]);
        for (int index = 0; index < parts.Length; index++)
        {
            (int request, int first, _) = tasks[index];
            for (int lane = 0; lane < parts[index].Length; lane++)
            {
                ref long total = ref images[request][first + lane];
                total =
                    total == Residue.Undefined || parts[index][lane] == Residue.Undefined
                        ? Residue.Undefined
                        : WordMath.Add(total, parts[index][lane], requests[request].Lanes[first + lane].Field.Prime);
            }
        }

        return images;
    }
}
