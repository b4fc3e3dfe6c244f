namespace Bosonic.Exact;

/// <summary>
/// The exact value of c for an integer matrix: evaluated in every embedding modulo enough primes, recombined, and
/// confirmed at one more prime along another path.
/// </summary>
internal sealed class ModularJob(IntegerMatrix matrix, Evaluator evaluator, long coordinateBits, LaneWidth width)
{
    /// <summary>Every task has this many lanes, whatever the width of the processor that runs it.</summary>
    public const int TaskLanes = (int)LaneWidth.Bits512;

    private const double ProductsPerShortestSlice = 1 << 22;

    // A divisor that is not zero has few prime factors, so this many failures in a row mean that it is zero.
    private const int MaxFruitlessRounds = 500;

    private readonly Evaluator _alternative = evaluator.Alternative;
    private readonly PrimeSupply _primes = PrimeSupply.For(matrix.Field, evaluator.RootOrder);

    private int Degree => matrix.Field.Degree;

    /// <summary>Into how many slices to cut a sum for each vector, when there are so many lanes in all.</summary>
    public static int SlicesFor(Evaluator sum, double lanes) =>
        Slice.CountFor(
            sum.MaxSlices,
            sum.Products / (ProductsPerShortestSlice + (100 * sum.Storage)),
            (int)Math.Min((lanes / TaskLanes) + 2, int.MaxValue)
        );

    /// <summary>
    /// True proves that no divisor is zero in any embedding. False means that one is, or one prime was unlucky.
    /// </summary>
    public bool CanDivide(Workers workers) =>
        Array.TrueForAll([evaluator.DivisionProbe, _alternative.DivisionProbe], probe =>
            probe is null
            || !Evaluate([new(probe, LanesOf([_primes[0]]), 1)], (images, _) => images[0].Contains(Residue.Undefined))
                .Run(workers with { Threads = 1, Progress = null })
        );

    /// <summary>The tasks that give the value, in the field's basis.</summary>
    /// <param name="workers">Stops the search for primes.</param>
    /// <param name="slices">The slices at the spare prime and at the others; null for <see cref="SlicesFor"/>.</param>
    public Round<Cyclotomic> Prepare(Workers workers, (int Spare, int Main)? slices = null) =>
        Gather(new([], [], new(1), null, 0, 0), slices, workers);

    // One round is enough, unless a prime divides a minor. That prime is skipped, and a further round replaces it.
    private Round<Cyclotomic> Gather(Gathered known, (int Spare, int Main)? slices, Workers workers)
    {
        if (known.Rounds > MaxFruitlessRounds)
        {
            throw new NoAnswerException(
                new Reason(Obstacle.Options, "a minor of the matrix vanishes modulo every prime tried", "use another method")
            );
        }

        List<SplitField> fields = [];
        int next = known.NextPrime;
        for (Magnitude planned = known.InverseProduct; !IsEnough(planned); planned /= new Magnitude(fields[^1].Prime))
        {
            workers.Check();
            fields.Add(_primes[next++]);
        }

        // An error in any coordinate shows in every embedding, so one vector of them is check enough.
        Lane[] lanes = LanesOf(fields),
            spareLanes = known.Spare is null ? LanesOf([_primes[next++]])[..Math.Min(Degree, TaskLanes)] : [];
        (int spare, int main) = slices ?? (SlicesFor(_alternative, lanes.Length), SlicesFor(evaluator, lanes.Length));
        return Evaluate([new(_alternative, spareLanes, spare), new(evaluator, lanes, main)], (images, combiners) =>
        {
            Gathered now = Absorb(known, fields, images[1]) with
            {
                Spare = known.Spare ?? (images[0].Contains(Residue.Undefined) ? null : (spareLanes, images[0])),
                NextPrime = next,
                Rounds = known.Rounds + 1,
            };
            return now.Spare is var (checkLanes, check) && IsEnough(now.InverseProduct)
                ? Reconstruction.Run(matrix.Field, now.Primes, now.Coordinates, checkLanes, check, combiners)
                : Gather(now, null, combiners).Run(combiners);
        });
    }

    private Gathered Absorb(Gathered known, List<SplitField> fields, long[] images)
    {
        (List<long> primes, List<long[]> coordinates, Magnitude inverse) = (
            [.. known.Primes],
            [.. known.Coordinates],
            known.InverseProduct
        );
        for (int index = 0; index < fields.Count; index++)
        {
            ReadOnlySpan<long> ofPrime = images.AsSpan(index * Degree, Degree);
            if (!ofPrime.Contains(Residue.Undefined))
            {
                primes.Add(fields[index].Prime);
                coordinates.Add(fields[index].Coordinates(ofPrime));
                inverse /= new Magnitude(fields[index].Prime);
            }
        }

        return known with { Primes = primes, Coordinates = coordinates, InverseProduct = inverse };
    }

    // The argument is an upper bound of 1 / (product of the primes).
    private bool IsEnough(Magnitude inverseProduct) => inverseProduct < Magnitude.PowerOfTwo(-coordinateBits);

    private Lane[] LanesOf(List<SplitField> fields) => Lane.All(fields, Degree);

    // The tasks that give, for each sum, a residue for each of its lanes.
    private Round<T> Evaluate<T>(Sum[] sums, Func<long[][], Workers, T> use)
    {
        List<(int Sum, int First, Slice Slice)> tasks = [];
        double products = 0;
        for (int number = 0; number < sums.Length; number++)
        {
            (Evaluator sum, Lane[] lanes, int slices) = sums[number];
            int vectors = (lanes.Length + TaskLanes - 1) / TaskLanes;
            products += vectors * sum.Products * (TaskLanes / (int)width);
            for (int task = 0; task < vectors * slices; task++)
            {
                tasks.Add((number, task / slices * TaskLanes, new(task % slices, slices)));
            }
        }

        long[] Run(int index, WorkMeter meter)
        {
            (int number, int first, Slice slice) = tasks[index];
            (Evaluator sum, Lane[] lanes, _) = sums[number];
            List<long> residues = [];
            for (int end = Math.Min(lanes.Length, first + TaskLanes); first < end; first += (int)width)
            {
                residues.AddRange(
                    LaneBatch.Evaluate(width, lanes[first..Math.Min(end, first + (int)width)], matrix, sum, slice, meter)
                );
            }

            return [.. residues];
        }

        long[][] Add(long[][] parts)
        {
            long[][] images = Array.ConvertAll(sums, sum => new long[sum.Lanes.Length]);
            for (int index = 0; index < parts.Length; index++)
            {
                (int number, int first, _) = tasks[index];
                for (int lane = 0; lane < parts[index].Length; lane++)
                {
                    ref long total = ref images[number][first + lane];
                    total =
                        total == Residue.Undefined || parts[index][lane] == Residue.Undefined
                            ? Residue.Undefined
                            : WordMath.Add(total, parts[index][lane], sums[number].Lanes[first + lane].Field.Prime);
                }
            }

            return images;
        }

        string Describe() =>
            $"residues of {evaluator.Name}, degree {Degree}, {sums[^1].Lanes.Length} lanes from "
            + $"{_primes[0].Prime}, {tasks.Count} tasks";
        return Round.Of(Describe, tasks.Count, products, TaskResults.Residues, Run, (parts, workers) => use(Add(parts), workers))
            .RestingOn(() => matrix.Numbers);
    }

    private sealed record Sum(Evaluator Evaluator, Lane[] Lanes, int Slices);

    private sealed record Gathered(
        List<long> Primes,
        List<long[]> Coordinates,
        Magnitude InverseProduct,
        (Lane[] Lanes, long[] Images)? Spare,
        int NextPrime,
        int Rounds
    );
}
