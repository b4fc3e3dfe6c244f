using System.Collections.Immutable;

namespace Bosonic.Exact;

/// <summary>What a detector reports.</summary>
public enum Detectors
{
    /// <summary>The number of bosons.</summary>
    Counting,

    /// <summary>1 for any number of bosons but none. A sum over modes is then a number of clicks.</summary>
    Click,
}

/// <summary>
/// A network with its source and its detectors. It is immutable: each <c>With</c> method gives another, or throws
/// <see cref="InvalidInputException"/>. Mode numbers are always the network's, from 0, whichever are heralded or observed.
/// </summary>
public sealed class Experiment
{
    private readonly Parts _parts;

    /// <summary>The ideal experiment: identical bosons, no loss but the network's own, and every output counted.</summary>
    public Experiment(Network network)
        : this(new Parts(network)) { }

    private Experiment(Parts parts)
    {
        ArgumentNullException.ThrowIfNull(parts.Network, "network");
        _parts = parts;
        ExperimentRules.Check(this);
        Observed = Bins is null ? Unheralded : [.. Bins.Select(ModeSet.Of)];
        Demanded = Condition is null ? Demand.Heralded(this) : Demand.Heralded(this).And(Demand.OfCondition(this, Condition));
    }

    /// <summary>The network.</summary>
    public Network Network => _parts.Network;

    /// <summary>The chance that a boson survives before the network: one number, one for each input, or null.</summary>
    public IReadOnlyList<Scalar>? Transmission => _parts.Transmission;

    /// <summary>The chance that a boson survives after the network: one number, one for each output, or null.</summary>
    public IReadOnlyList<Scalar>? Efficiency => _parts.Efficiency;

    /// <summary>The source's Hong–Ou–Mandel visibility, or null.</summary>
    public Scalar? Visibility => _parts.Visibility;

    /// <summary>The rows of the matrix of overlaps, or null.</summary>
    public IReadOnlyList<IReadOnlyList<Scalar>>? Overlap => _parts.Overlap;

    /// <summary>The detectors.</summary>
    public Detectors Detectors => _parts.Detectors;

    /// <summary>The groups of modes whose sums an output lists, or null if it lists every mode that is not heralded.</summary>
    public IReadOnlyList<IReadOnlyList<int>>? Bins => _parts.Bins;

    /// <summary>The count of each heralded mode, in order of mode. It may be empty.</summary>
    public IReadOnlyDictionary<int, int> Heralds => _parts.Heralds;

    /// <summary>The event on which probabilities are conditional, or null.</summary>
    public OutputEvent? Condition => _parts.Condition;

    /// <summary>The length of an input, which leaves out the heralded modes.</summary>
    public int InputLength => Network.Inputs - Heralds.Count;

    /// <summary>The length of an output or a pattern.</summary>
    public int OutputLength => Observed.Length;

    /// <summary>Whether a transmission or an efficiency is set. The network may lose bosons even if not.</summary>
    public bool HasLoss => Transmission is not null || Efficiency is not null;

    /// <summary>Whether every boson that arrives is counted, so that an output's total falls short only by loss.</summary>
    public bool SeesEveryBoson =>
        Detectors == Detectors.Counting && (Bins is null || Bins.Sum(bin => bin.Count) + Heralds.Count == Network.Outputs);

    /// <summary>
    /// Whether the probability of an output with all the bosons is the squared modulus of the network's amplitude between the
    /// states that <see cref="WithHeraldedModes"/> gives.
    /// </summary>
    public bool HasAmplitudes =>
        this is { HasLoss: false, Detectors: Detectors.Counting, Bins: null, Condition: null, Overlap: null }
        && (Visibility is null || (Visibility - 1).IsZero == true);

    /// <summary>The modes behind each place of an output.</summary>
    internal ModeSet[] Observed { get; }

    /// <summary>What the heralds and the condition ask, beside any event.</summary>
    internal Demand Demanded { get; }

    internal ModeSet[] Unheralded =>
        [.. Enumerable.Range(0, Network.Outputs).Where(mode => !Heralds.ContainsKey(mode)).Select(ModeSet.Single)];

    /// <summary>The same source and detectors around another network.</summary>
    public Experiment WithNetwork(Network network) => new(_parts with { Network = network });

    /// <summary>Sets the chance that a boson survives before the network: one number, or one for each input mode.</summary>
    public Experiment WithTransmission(params IReadOnlyList<Scalar> chances) => new(_parts with { Transmission = Copy(chances) });

    /// <summary>Sets the chance that a boson survives after the network: one number, or one for each output mode.</summary>
    public Experiment WithEfficiency(params IReadOnlyList<Scalar> chances) => new(_parts with { Efficiency = Copy(chances) });

    /// <summary>
    /// Sets the Hong–Ou–Mandel visibility V: each boson is in a common state with probability √V, and otherwise in one of its
    /// own. 1 gives identical bosons, and 0 classical particles.
    /// </summary>
    public Experiment WithVisibility(Scalar visibility)
    {
        ArgumentNullException.ThrowIfNull(visibility);
        return new(_parts with { Visibility = visibility });
    }

    /// <summary>
    /// Sets the overlaps ⟨φ_i|φ_j⟩ of the internal states of the bosons, heralded ones too, in order of their input modes.
    /// </summary>
    public Experiment WithOverlap(Scalar[,] overlap)
    {
        ArgumentNullException.ThrowIfNull(overlap);
        Overlaps.Check(overlap);
        IEnumerable<int> bosons = Enumerable.Range(0, overlap.GetLength(0));
        return new(_parts with { Overlap = Copy([.. bosons.Select(i => Copy([.. bosons.Select(j => overlap[i, j])]))]) });
    }

    /// <summary>Sets the detectors of every mode, heralded ones too.</summary>
    public Experiment WithDetectors(Detectors detectors) => new(_parts with { Detectors = detectors });

    /// <summary>Makes outputs list only these modes, in this order.</summary>
    public Experiment WithModes(params IReadOnlyList<int> modes) => WithBins([.. Copy(modes).Select(mode => new[] { mode })]);

    /// <summary>Makes outputs list the sums over these groups of modes, which must not overlap.</summary>
    public Experiment WithBins(IReadOnlyList<IReadOnlyList<int>> bins) =>
        new(_parts with { Bins = Copy([.. Copy(bins).Select(Copy)]) });

    /// <summary>
    /// Gives these modes these counts both in and out, and leaves them out of states and patterns. Nothing is renormalised.
    /// </summary>
    public Experiment WithHeralds(IReadOnlyDictionary<int, int> heralds)
    {
        ArgumentNullException.ThrowIfNull(heralds);
        return new(_parts with { Heralds = heralds.ToImmutableSortedDictionary() });
    }

    /// <summary>Makes probabilities conditional on an event, and on the heralds with it; null removes the condition.</summary>
    public Experiment WithCondition(OutputEvent? condition) => new(_parts with { Condition = condition });

    /// <summary>An input or an output with the heralded modes put back in their places.</summary>
    /// <exception cref="InvalidInputException">The state has the length of neither.</exception>
    public IReadOnlyList<int> WithHeraldedModes(IReadOnlyList<int> state)
    {
        ArgumentNullException.ThrowIfNull(state);
        if (state.Count != InputLength && state.Count != Network.Outputs - Heralds.Count)
        {
            throw ExperimentRules.WrongLength(this, "state", state.Count);
        }

        List<int> full = [.. state];
        foreach ((int mode, int count) in Heralds)
        {
            full.Insert(mode, count);
        }

        return full;
    }

    /// <summary>Checks that an input fits the network, the heralds and the overlaps.</summary>
    /// <exception cref="InvalidInputException">It does not.</exception>
    public void Check(IReadOnlyList<int> input) => _ = FullInput(input);

    /// <summary>Checks that an event fits the outputs and the detectors.</summary>
    /// <exception cref="InvalidInputException">It does not.</exception>
    public void Check(OutputEvent output) => _ = Demand.Of(this, output);

    /// <summary>
    /// Whether counting alone shows that an event cannot happen with the heralds and the condition, whatever the network.
    /// </summary>
    /// <exception cref="InvalidInputException">The input or the event does not fit.</exception>
    public bool RulesOut(IReadOnlyList<int> input, OutputEvent output) =>
        Demand.Of(this, output).And(Demanded).For(FullInput(input).Sum(), Network.Outputs) is null;

    internal int[] FullInput(IReadOnlyList<int> input)
    {
        int[] counts = Margins.Checked(input, input, "input", "input").Rows;
        int[] full =
            counts.Length == InputLength
                ? [.. WithHeraldedModes(counts)]
                : throw ExperimentRules.WrongLength(this, "input", counts.Length);
        long total = full.Sum(count => (long)count);
        return Overlap is null || Overlap.Count == total
            ? full
            : throw new InvalidInputException(
                $"the overlaps are those of {Overlap.Count} bosons, but the input has {total}"
                    + (Heralds.Count > 0 ? ", with the heralded ones" : "")
            );
    }

    private static IReadOnlyList<T> Copy<T>(IReadOnlyList<T> items)
    {
        ArgumentNullException.ThrowIfNull(items);
        return items.Any(item => item is null) ? throw new InvalidInputException("an item of the list is null") : [.. items];
    }

    private sealed record Parts(Network Network)
    {
        public IReadOnlyList<Scalar>? Transmission { get; init; }

        public IReadOnlyList<Scalar>? Efficiency { get; init; }

        public Scalar? Visibility { get; init; }

        public IReadOnlyList<IReadOnlyList<Scalar>>? Overlap { get; init; }

        public Detectors Detectors { get; init; }

        public IReadOnlyList<IReadOnlyList<int>>? Bins { get; init; }

        public ImmutableSortedDictionary<int, int> Heralds { get; init; } = ImmutableSortedDictionary<int, int>.Empty;

        public OutputEvent? Condition { get; init; }
    }
}
