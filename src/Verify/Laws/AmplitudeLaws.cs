using FsCheck.Fluent;

namespace Bosonic.Verify;

/// <summary>The laws that need only amplitudes, and so apply to any subject.</summary>
internal static class AmplitudeLaws
{
    public const string CertifiedValue = "certified-value";

    private const int MaxForDefinition = 5;
    private const int MaxOutputs = 40;

    // A Haar matrix of doubles has ‖UU† − I‖ below this, and N bosons feel it N times.
    private const double HaarRounding = 4e-15;

    private static readonly Scalar s_phase = Scalar.Parse("(3+4*i)/5");

    public static Law[] All { get; } =
    [
        new(
            CertifiedValue,
            "The amplitude equals the certified value.",
            sizes => Generators.Any(sizes),
            (item, kit) =>
                kit.Examiner?.Certify(item.ToQuestion())
                ?? Finding.Equal(
                    "the amplitude",
                    Of(item, kit),
                    kit.Exact(item.Recipe.Build(), item.Input, item.Output, Method.Walk)
                )
        ),
        new(
            "definition",
            "The amplitude is the sum over permutations, divided by the root of the factorials.",
            sizes => Generators.Any(sizes with { Bosons = Math.Min(sizes.Bosons, MaxForDefinition) }),
            (item, kit) => Finding.Equal("the amplitude", Of(item, kit), Definition(item))
        ),
        new(
            "vacuum",
            "The vacuum stays the vacuum, with amplitude 1.",
            sizes => Generators.Any(sizes with { Bosons = 0 }),
            (item, kit) => Finding.Equal("the amplitude", Of(item, kit), 1)
        ),
        new(
            "total-probability",
            "The probabilities of all outputs sum to 1.",
            sizes => Generators.Summable(sizes, MaxOutputs),
            (item, kit) => Finding.Equal("the total probability", Overlap(item, kit, item.Input, item.Input), Unitary(item, 1))
        ),
        new(
            "orthogonality",
            "Different inputs give orthogonal output states.",
            sizes => Generators.Summable(sizes with { MaxModes = Math.Max(2, sizes.MaxModes) }, MaxOutputs),
            (item, kit) =>
                item.Input.SequenceEqual(item.Output)
                    ? Finding.Skipped
                    : Finding.Equal(
                        "the overlap of the two occupations, both taken as inputs,",
                        Overlap(item, kit, item.Input, item.Output),
                        Unitary(item, 0)
                    )
        ),
        new(
            "inversion",
            "Running the adjoint network backwards conjugates the amplitude.",
            sizes => Generators.Any(sizes),
            (item, kit) =>
                Finding.Equal(
                    "the conjugate of the reversed amplitude",
                    kit.Amplitude(Changed(item, (u, k, l) => u[l, k].Conjugate), item.Output, item.Input).Conjugate,
                    Of(item, kit)
                )
        ),
        new(
            "composition",
            "The amplitude through two networks is the sum over the occupations between them.",
            sizes => Generators.Summable(sizes, MaxOutputs),
            (item, kit) =>
            {
                (Network first, Network second) = (item.Recipe.Build(), Partner(item).Build());
                Network both = Changed(item, (u, k, l) =>
                    Enumerable.Range(0, item.Modes).Select(j => u[k, j] * second[j, l]).Aggregate((a, b) => a + b)
                );
                Measured sum = Measured.Sum(
                    Everywhere(item)
                        .Select(middle => kit.Amplitude(first, item.Input, middle) * kit.Amplitude(second, middle, item.Output))
                );
                return Finding.Equal(
                    $"the amplitude through this network and then {Partner(item)}",
                    kit.Amplitude(both, item.Input, item.Output),
                    sum
                );
            }
        ),
        new(
            "mode-permutation",
            "Renumbering the input or the output modes changes nothing.",
            sizes => Generators.Any(sizes),
            (item, kit) =>
            {
                int Turned(int mode) => (mode + 1) % item.Modes;
                Network moved = Changed(item, (u, k, l) => u[Turned(k), item.Modes - 1 - l]);
                int[] input = [.. item.Input.Select((_, k) => item.Input[Turned(k)])];
                return Finding.Equal(
                    "with inputs rotated and outputs reversed, the amplitude",
                    kit.Amplitude(moved, input, [.. item.Output.Reverse()]),
                    Of(item, kit)
                );
            }
        ),
        new(
            "mode-phases",
            "A phase on a mode multiplies the amplitude by that phase to the mode's occupation.",
            sizes => Generators.Any(sizes),
            (item, kit) =>
            {
                Network shifted = Changed(item, (u, k, l) =>
                    (k == 0 ? s_phase : 1) * u[k, l] * (l == item.Modes - 1 ? Scalar.ImaginaryOne : 1)
                );
                Scalar factor = Power(s_phase, item.Input[0]) * Power(Scalar.ImaginaryOne, item.Output[^1]);
                return Finding.Equal(
                    "with (3+4i)/5 on the first input and i on the last output, the amplitude",
                    kit.Amplitude(shifted, item.Input, item.Output),
                    Of(item, kit) * factor
                );
            }
        ),
        new(
            "block-diagonal",
            "Networks side by side multiply their amplitudes.",
            sizes => Generators.Any(sizes.Leaving(bosons: 2, modes: 2), maxModes: 4),
            (item, kit) =>
            {
                int[] input = [item.Salt % 2, 1],
                    output = [1 + (item.Salt % 2), 0];
                Network both = Beside(item, Network.BeamSplitter);
                return Finding.Equal(
                    $"beside a beam splitter with {Occupations.Format(input)} -> {Occupations.Format(output)}, the amplitude",
                    kit.Amplitude(both, [.. item.Input, .. input], [.. item.Output, .. output]),
                    Of(item, kit) * Amplitudes.BeamSplitterClosedForm(input, output)
                );
            }
        ),
        new(
            "empty-modes",
            "A further mode that stays empty changes nothing.",
            sizes => Generators.Any(sizes.Leaving(bosons: 0, modes: 1)),
            (item, kit) =>
                Finding.Equal(
                    "with an empty mode added, the amplitude",
                    kit.Amplitude(Beside(item, Network.Fourier(1)), [.. item.Input, 0], [.. item.Output, 0]),
                    Of(item, kit)
                )
        ),
        new(
            "hong-ou-mandel",
            "Equal inputs on a balanced splitter never give odd outputs.",
            sizes => Generators.Suppressed(Start.Fourier, sizes, maxModes: 2).Select(MadeOdd),
            (item, kit) => Vanishes(item, kit, IsEven(item, Start.Fourier) && item.Modes == 2 && item.Output[0] % 2 == 1)
        ),
        new(
            "zero-transmission",
            "Equal inputs on a Bell multiport give only outputs whose sum of l·m_l is a multiple of M.",
            sizes => Generators.Suppressed(Start.Fourier, sizes, maxModes: 6),
            (item, kit) =>
                Vanishes(item, kit, IsEven(item, Start.Fourier) && item.Output.Select((m, l) => m * l).Sum() % item.Modes != 0)
        ),
        new(
            "sylvester-suppression",
            "Equal inputs on a Sylvester network give only outputs whose bosons' mode numbers have an exclusive or of 0.",
            sizes => Generators.Suppressed(Start.Sylvester, sizes, maxModes: 8),
            (item, kit) =>
                Vanishes(
                    item,
                    kit,
                    IsEven(item, Start.Sylvester) && item.Output.Select((m, l) => m % 2 * l).Aggregate((a, b) => a ^ b) != 0
                )
        ),
        new(
            "beam-splitter",
            "The beam splitter's amplitude equals its closed form.",
            sizes => Generators.Plain(Start.Fourier, 2, 2, sizes.Bosons),
            (item, kit) =>
                item.Modes != 2
                    ? Finding.Skipped
                    : Finding.Equal(
                        "on [[-1,1],[1,1]]/sqrt(2) the amplitude",
                        kit.Amplitude(Network.BeamSplitter, item.Input, item.Output),
                        Amplitudes.BeamSplitterClosedForm(item.Input, item.Output, kit.Cancellation)
                    )
        ),
    ];

    public static Scalar Power(Scalar value, int exponent) =>
        Enumerable.Repeat(value, exponent).Aggregate((Scalar)1, (a, b) => a * b);

    /// <summary>√(Π n! Π m!).</summary>
    public static Scalar RootOfFactorials(Case item) =>
        item
            .Input.Concat(item.Output)
            .SelectMany(count => Enumerable.Range(1, count))
            .Aggregate((Scalar)1, (product, factor) => product * Scalar.Parse($"sqrt({factor})"));

    /// <summary>Whether a case is a plain network of this kind with equal input counts.</summary>
    public static bool IsEven(Case item, Start start) =>
        item.Recipe.Start == start && item.Recipe.Gates.Count == 0 && item.Input.Distinct().Count() == 1;

    private static Measured Of(Case item, Kit kit) => kit.Amplitude(item.Recipe.Build(), item.Input, item.Output);

    private static Finding Vanishes(Case item, Kit kit, bool suppressed) =>
        suppressed ? Finding.Equal("the amplitude", Of(item, kit), 0) : Finding.Skipped;

    private static Case MadeOdd(Case item) =>
        item.Total == 0 || item.Output[0] % 2 == 1
            ? item
            : item with
            {
                Output = [Math.Abs(item.Output[0] - 1), item.Total - Math.Abs(item.Output[0] - 1)],
            };

    private static Measured Unitary(Case item, int value) =>
        new(value, item.Recipe.IsExactlyUnitary ? 0 : HaarRounding * item.Total);

    // The outputs are the tables of one row.
    private static IEnumerable<int[]> Everywhere(Case item) =>
        ContingencyTables
            .Enumerate([item.Total, item.Total * (item.Modes - 1)], [.. Enumerable.Repeat(item.Total, item.Modes)])
            .Select(table => table.Row(0).ToArray());

    private static Measured Overlap(Case item, Kit kit, int[] first, int[] second)
    {
        Network network = item.Recipe.Build();
        return Measured.Sum(
            Everywhere(item)
                .Select(output =>
                    kit.Amplitude(network, first, output) is var left && first == second
                        ? left.Probability
                        : left * kit.Amplitude(network, second, output).Conjugate
                )
        );
    }

    private static Recipe Partner(Case item) =>
        new(
            item.Modes,
            Start.Identity,
            0,
            [
                .. Enumerable
                    .Range(1, item.Modes - 1)
                    .Select(mode => new Gate(mode - 1, mode, (item.Salt + mode) % 2 == 0 ? "rotation" : "complex rotation")),
            ]
        );

    private static Network Changed(Case item, Func<Network, int, int, Scalar> entry)
    {
        Network network = item.Recipe.Build();
        return Network.FromMatrix(Matrices.Create(item.Modes, item.Modes, (k, l) => entry(network, k, l)), InputsAre.Rows);
    }

    private static Network Beside(Case item, Network other)
    {
        (Network first, int split, int size) = (item.Recipe.Build(), item.Modes, item.Modes + other.Modes);
        return Network.FromMatrix(Matrices.Create(size, size, (k, l) => k < split != l < split ? 0
                : k < split ? first[k, l]
                : other[k - split, l - split]), InputsAre.Rows);
    }

    private static Scalar Definition(Case item)
    {
        static int[] Bosons(int[] counts) => [.. counts.SelectMany((count, mode) => Enumerable.Repeat(mode, count))];
        (Network network, int[] rows) = (item.Recipe.Build(), Bosons(item.Input));
        Scalar Permutations(int[] columns) =>
            columns.Length == 0
                ? 1
                : columns
                    .Select(
                        (column, at) =>
                            network[rows[^columns.Length], column] * Permutations([.. columns[..at], .. columns[(at + 1)..]])
                    )
                    .Aggregate((a, b) => a + b);
        return Permutations(Bosons(item.Output)) / RootOfFactorials(item);
    }
}
