using System.Collections.Concurrent;

namespace Bosonic.Exact;

/// <summary>
/// The exact values of an <see cref="EventSum"/>, in every embedding modulo enough primes, confirmed at one more along another
/// path. Its settings start with the numbers of primes and of slices.
/// </summary>
/// <remarks>
/// A sum divides only by radii, orders and factorials, whose prime factors are far below every prime here, so no lane is ever
/// undefined and one round is enough.
/// </remarks>
internal sealed class EventResidueRoute(EventProblem problem) : Route
{
    private const int TaskLanes = ModularJob.TaskLanes;

    private readonly ConcurrentDictionary<EventSum, IntegralForm?> _forms = new();

    public override string Name => "residues";

    public override RouteKind Kind => RouteKind.Exact;

    public override double FloorSeconds =>
        problem.Count > 1
            ? 0
            : problem.SumsOf([]).Select(sum => Floor(sum).Reference).Where(double.IsFinite).Append(double.PositiveInfinity).Min();

    /// <summary>Known only once a step has been asked for.</summary>
    public bool FieldIsTooLarge => !_forms.IsEmpty && _forms.Values.All(form => form is null);

    public override Step? Plan(Goal goal)
    {
        if (!problem.IsWithinReach || problem.InexactNumber is not null)
        {
            return null;
        }

        // The exact matrix takes time of its own, which is spared for a sum that cannot be the cheapest.
        Step? likeliest = problem.Cheapest(goal, sum => (0, 1, 1, Floor(sum)));
        return problem.Cheapest(goal, sum =>
        {
            if (
                !(Floor(sum).Reference <= 100 * likeliest?.Cost.Reference)
                || FormOf(sum, goal.Options.Clock.Check) is not { } form
            )
            {
                return null;
            }

            NumberField field = form.Matrix.Field;
            long bits = CoordinateBits(sum, form.Matrix),
                primes = (long)Math.Ceiling(bits / (Residue.PrimeBits - 0.1));
            Cost cost = EventCosts.Residues(sum, bits, field.Degree, BitOperations.Log2((uint)field.Radicands.Length));
            int vectors = (int)Math.Min(Math.Ceiling((double)primes * field.Degree / TaskLanes) + 1, int.MaxValue),
                slices = EventCosts.Slices(sum, sum.Points, cost.Residues / vectors, vectors);
            return (primes, slices, (double)vectors * slices, cost);
        });
    }

    public override Round<Coefficient?[]> Prepare(Step step, Workers workers)
    {
        (EventSum sum, int slices) = (problem.SumOf(step), (int)step.Settings[1]);
        IntegralForm form = FormOf(sum, workers.Check)!;
        NumberField field = form.Matrix.Field;
        PrimeSupply supply = PrimeSupply.For(field, sum.RootOrder);

        // The planned number only predicts; this one is proved.
        int count = supply.CountFor(CoordinateBits(sum, form.Matrix), first: 0);
        List<SplitField> fields = [.. Enumerable.Range(0, count).Select(index => supply[index])];
        Lane[] spare = Lane.All([supply[count]], field.Degree)[..Math.Min(field.Degree, TaskLanes)];
        Lane[][] vectors = [spare, .. Lane.All(fields, field.Degree).Chunk(TaskLanes)];

        // A task gives, for each of its lanes in turn, a residue for each value.
        long[] Run(int task, WorkMeter meter)
        {
            Values work = new(sum, new(task % slices, slices), anotherPath: task < slices, meter);
            List<long> residues = [];
            foreach (Lane[] lanes in vectors[task / slices].Chunk((int)workers.Width))
            {
                long[] byValue = LaneBatch.Evaluate(workers.Width, lanes, form.Matrix, work);
                for (int lane = 0; lane < lanes.Length; lane++)
                {
                    residues.AddRange(sum.Demands.Select((_, value) => byValue[(value * lanes.Length) + lane]));
                }
            }

            return [.. residues];
        }

        List<long> primes = fields.ConvertAll(prime => prime.Prime);
        List<(Monomial, int)> scale = [.. form.RowFactors.Zip(sum.Optics.Source.Counts)];
        Coefficient Recombine(long[][] parts, int value, Workers combiners)
        {
            IEnumerable<long> Images(int vector) =>
                vectors[vector]
                    .Select(
                        (lane, at) =>
                            Enumerable
                                .Range(vector * slices, slices)
                                .Aggregate(0L, (total, task) =>
                                    WordMath.Add(total, parts[task][(at * sum.Demands.Length) + value], lane.Field.Prime)
                                )
                    );
            long[] images = [.. Enumerable.Range(1, vectors.Length - 1).SelectMany(Images)];
            List<long[]> coordinates =
            [
                .. fields.Select((prime, at) => prime.Coordinates(images.AsSpan(at * field.Degree, field.Degree))),
            ];
            Cyclotomic core = Reconstruction.Run(field, primes, coordinates, spare, [.. Images(0)], combiners);
            return new ExactCoefficient(sum.Method, CyclotomicBasis.Simplify(core), scale);
        }

        return Round
            .Of<long[], Coefficient?[]>(
                () =>
                    $"residues of {sum.Describe(lanes: 1)}, degree {field.Degree}, {count} primes from {primes[0]}, "
                    + $"{slices} slices",
                vectors.Length * slices,
                vectors.Length * sum.Products * (TaskLanes / (int)workers.Width),
                TaskResults.Residues,
                Run,
                (parts, combiners) => problem.Place(step, sum.Demands.Select((_, value) => Recombine(parts, value, combiners)))
            )
            .RestingOn(() =>
                [.. sum.Numbers, .. form.Matrix.Numbers, field.Order, .. field.Radicands.Select(long.CreateTruncating)]
            );
    }

    private static Cost Floor(EventSum sum) => EventCosts.Residues(sum, bits: 1, degree: 1, squareRoots: 0);

    // In every embedding a root of unity has modulus 1 and √r has modulus √r, so the sum over an entry's terms bounds the entry.
    // The value, an integer of the field, is then within the bound of EventSum.Growth in every embedding.
    private static long CoordinateBits(EventSum sum, IntegerMatrix matrix)
    {
        Magnitude[] roots = Array.ConvertAll(matrix.Field.Radicands, radicand => new Ball(radicand, 0).Upper.Sqrt());
        Magnitude bound = new(1);
        foreach ((int row, int count) in sum.Optics.Source.Counts.Index())
        {
            Magnitude moduli = default;
            foreach (
                IntegerTerm term in Enumerable
                    .Range(0, matrix.Entries.GetLength(1))
                    .SelectMany(column => matrix.Entries[row, column])
            )
            {
                moduli += new Ball(term.Coefficient, 0).Upper * roots[term.Radical];
            }

            bound *= (new Magnitude(sum.Growth) * moduli).Pow(count);
        }

        return matrix.CoordinateBits(Magnitude.Max(bound, new(1)));
    }

    // Each value has degree n_k in row k, so clearing that row's denominators scales it by a power.
    private IntegralForm? FormOf(EventSum sum, Action check) =>
        _forms.GetOrAdd(sum, _ => IntegralForm.WithoutGauge(sum.Matrix(sum.Optics.Exactly, check)));

    private sealed class Values(EventSum sum, Slice slice, bool anotherPath, WorkMeter meter) : ILaneWork
    {
        public T[] Run<T, TRing>(TRing ring, T[,] matrix)
            where TRing : struct, IRing<T> => sum.Evaluate(ring, matrix, slice, anotherPath, meter);
    }
}
