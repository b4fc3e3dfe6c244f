namespace Bosonic.Exact.Tests;

/// <summary>A complex fraction.</summary>
internal readonly record struct Gaussian(Rational Re, Rational Im)
{
    public Gaussian Conjugate => new(Re, -Im);

    public Scalar AsScalar => Re + (Scalar.ImaginaryOne * Im);

    public static implicit operator Gaussian(Rational value) => new(value, 0);

    public static Gaussian operator +(Gaussian a, Gaussian b) => new(a.Re + b.Re, a.Im + b.Im);

    public static Gaussian operator *(Gaussian a, Gaussian b) =>
        new((a.Re * b.Re) - (a.Im * b.Im), (a.Re * b.Im) + (a.Im * b.Re));
}

/// <summary>
/// A random experiment, and its outcomes from the state vector itself, in fractions. It shares no formula with the product: each
/// loss is a beam splitter into a mode of its own, a lossy network is a corner of a unitary one, each boson has an internal
/// vector, and an imperfect source is a mixture over which bosons are in the common state.
/// </summary>
internal sealed class StateVector
{
    // Amplitudes to pass and to be lost, which are both fractions.
    private static readonly (Rational Cos, Rational Sin)[] s_angles =
    [
        (new(3, 5), new(4, 5)),
        (new(4, 5), new(3, 5)),
        (new(12, 13), new(5, 13)),
        (1, 0),
        (0, 1),
    ];

    private readonly Gaussian[,] _unitary;
    private readonly (Rational Cos, Rational Sin)[] _before;
    private readonly (Rational Cos, Rational Sin)[] _after;
    private readonly int[] _modeOf;
    private readonly int _outputs;

    public StateVector(Random random)
    {
        (int inputs, _outputs) = (random.Next(1, 4), random.Next(1, 5));
        _unitary = Unitary(random, Math.Max(inputs, _outputs) + random.Next(2));
        Input = random.Occupations(inputs, random.Pick(0, 1, 2, 3, 3, 3, 3, 4));
        _modeOf = [.. Input.SelectMany((count, mode) => Enumerable.Repeat(mode, count))];
        Experiment = new(
            Network.FromRectangular(Grid.Create(inputs, _outputs, (k, l) => _unitary[k, l].AsScalar), InputsAre.Rows)
        );
        (Rational, Rational)[] Losses(int modes, Func<Scalar[], Experiment> set)
        {
            (Rational Cos, Rational)[] angles =
            [
                .. Enumerable.Range(0, random.Pick(0, 0, 1, modes)).Select(_ => random.Pick(s_angles)),
            ];
            Experiment = angles.Length == 0 ? Experiment : set([.. angles.Select(angle => (Scalar)angle.Cos.Pow(2))]);
            return [.. Enumerable.Range(0, modes).Select(mode => angles.Length == 0 ? (1, 0) : angles[mode % angles.Length])];
        }

        _before = Losses(inputs, chances => Experiment.WithTransmission(chances));
        _after = Losses(_outputs, chances => Experiment.WithEfficiency(chances));
        int bosons = _modeOf.Length;
        if (bosons > 0 && random.Next(3) == 0)
        {
            Gaussian[,] states = Unitary(random, 3);
            Gaussian[][] vectors =
            [
                .. _modeOf.Select(_ => random.Next(3)).Select(row => new[] { states[0, row], states[1, row], states[2, row] }),
            ];
            vectors = [.. vectors.Select(vector => random.Next(2) == 0 ? vector : Row(Unitary(random, 3)))];
            Experiment = Experiment.WithOverlap(
                Grid.Create(bosons, bosons, (i, j) =>
                    vectors[i].Zip(vectors[j], (a, b) => a.Conjugate * b).Aggregate((a, b) => a + b).AsScalar
                )
            );
            Mix(1, vectors);
            return;
        }

        Rational common = random.Pick<Rational>(1, 1, 0, new(1, 2), new(9, 10));
        Experiment = common == 1 ? Experiment : Experiment.WithVisibility(common * common);
        for (int subset = 0; subset < 1 << bosons; subset++)
        {
            int shared = int.PopCount(subset);
            Gaussian[] Vector(int boson) => [.. new Gaussian[((subset >> boson) & 1) == 1 ? 0 : boson + 1], (Rational)1];
            Mix(common.Pow(shared) * (1 - common).Pow(bosons - shared), [.. Enumerable.Range(0, bosons).Select(Vector)]);
        }
    }

    public Experiment Experiment { get; private set; }

    public int[] Input { get; }

    /// <summary>The probability of each list of the numbers of bosons that are detected.</summary>
    private Dictionary<string, Rational> Outcomes { get; } = [];

    public Rational Chance(Func<int[], bool> holds) =>
        Outcomes.Aggregate((Rational)0, (sum, outcome) =>
            holds([.. outcome.Key.Select(count => (int)count)]) ? sum + outcome.Value : sum
        );

    private static Gaussian[] Row(Gaussian[,] matrix) => [matrix[0, 0], matrix[0, 1], matrix[0, 2]];

    private static Gaussian[,] Unitary(Random random, int size)
    {
        Gaussian[,] matrix = Grid.Create(size, size, (k, l) => (Gaussian)(Rational)(k == l ? 1 : 0));
        for (int splitter = random.Next(2, 3 * size); splitter > 0 && size > 1; splitter--)
        {
            int a = random.Next(size),
                b = (a + random.Next(1, size)) % size;
            ((Rational cos, Rational sin), (Rational re, Rational im)) = (random.Pick(s_angles[..3]), random.Pick(s_angles));
            for (int k = 0; k < size; k++)
            {
                Gaussian turned = matrix[k, a] * new Gaussian(re, im);
                (matrix[k, a], matrix[k, b]) = ((turned * cos) + (matrix[k, b] * sin), (turned * -sin) + (matrix[k, b] * cos));
            }
        }

        return matrix;
    }

    // Applies one creation operator for each boson. A term is the sorted list of its operators' (place, internal state).
    private void Mix(Rational weight, Gaussian[][] vectors)
    {
        const int States = 8;
        int size = _unitary.GetLength(0);
        Dictionary<string, Gaussian> state = weight.IsZero ? [] : new() { [""] = (Rational)1 };
        foreach ((int mode, Gaussian[] vector) in _modeOf.Zip(vectors))
        {
            IEnumerable<Gaussian> through = Enumerable.Range(0, size).Select(l => _unitary[mode, l] * _before[mode].Cos);
            Gaussian[] places =
            [
                .. through.Select((amplitude, l) => l < _outputs ? amplitude * _after[l].Cos : amplitude),
                .. through.Zip(_after, (amplitude, angle) => amplitude * angle.Sin),
                .. _before.Select((angle, k) => (Gaussian)(k == mode ? angle.Sin : 0)),
            ];
            (char Key, Gaussian Amplitude)[] creation =
            [
                .. places
                    .SelectMany(
                        (amplitude, place) => vector.Select((part, inner) => ((char)((place * States) + inner), amplitude * part))
                    )
                    .Where(term => term.Item2 != default),
            ];
            state = new(
                state
                    .SelectMany(term =>
                        creation.Select(added =>
                            (Key: string.Concat((term.Key + added.Key).Order()), Value: term.Value * added.Amplitude)
                        )
                    )
                    .AggregateBy(term => term.Key, default(Gaussian), (sum, term) => sum + term.Value)
            );
        }

        static Rational Norm(KeyValuePair<string, Gaussian> term) =>
            term
                .Key.CountBy(key => key)
                .SelectMany(same => Enumerable.Range(1, same.Value))
                .Aggregate((term.Value * term.Value.Conjugate).Re, (product, factor) => product * factor);
        string Detected(string term) =>
            string.Concat(Enumerable.Range(0, _outputs).Select(l => (char)term.Count(key => key / States == l)));
        KeyValuePair<string, Rational>[] norms =
        [
            .. state.AggregateBy(term => Detected(term.Key), (Rational)0, (sum, term) => sum + Norm(term)),
        ];
        Rational whole = norms.Aggregate((Rational)0, (sum, norm) => sum + norm.Value);
        foreach ((string counts, Rational norm) in norms)
        {
            Outcomes[counts] = Outcomes.GetValueOrDefault(counts) + (weight * norm / whole);
        }
    }
}
