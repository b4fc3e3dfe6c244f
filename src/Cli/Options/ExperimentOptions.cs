using System.Globalization;

namespace Bosonic.Cli;

/// <summary>The options that describe the source and the detectors around a network.</summary>
internal sealed class ExperimentOptions(Verb verb)
{
    public const string Events =
        "A pattern with a count, * (not observed) or k+ (at least k) for each output, such as 1,*,0,1+; conditions such as "
        + "\"[0,1] == 1 & [2,3] >= 1\"; or collision-free.";

    // A least singular value below this is no rounding.
    private const double NearlyUnitary = 0.99;

    private readonly Option<string> _transmission = verb.Value(
        "--transmission",
        "T",
        "The chance that a boson survives before the network: one number, or one for each input mode."
    );
    private readonly Option<string> _efficiency = verb.Value(
        "--efficiency",
        "E",
        "The chance that a boson survives after the network: one number, or one for each output mode."
    );
    private readonly Option<string> _visibility = verb.Value(
        "--visibility",
        "V",
        "The source's Hong-Ou-Mandel visibility, which simulators call indistinguishability [default: 1]."
    );
    private readonly Option<string> _overlap = verb.Value(
        "--overlap",
        "MATRIX",
        "Instead of a visibility, the N x N overlaps <i|j> of the bosons, in order of input mode: a file or a literal."
    );
    private readonly Option<string> _detectors = verb.Choice<Detectors>("--detectors", "With click, 1 means at least one boson");
    private readonly Option<string> _modes = verb.Value("--modes", "0,1", "Outputs list only these modes, counted from 0.");
    private readonly Option<string> _bins = verb.Value("--bins", "0,1;2,3", "Outputs list the sums over these groups of modes.");
    private readonly Option<string> _herald = HeraldOption(verb);
    private readonly Option<string> _given = verb.Value(
        "--given",
        "EVENT",
        "Probabilities are conditional on this, and the heralds."
    );

    /// <summary>Whether any of these options was given.</summary>
    public bool AnyGiven => Array.Exists(All, option => verb.Get(option) is not null);

    private Option<string>[] All =>
        [_transmission, _efficiency, _visibility, _overlap, _detectors, _modes, _bins, _herald, _given];

    public static Option<string> HeraldOption(Verb verb) =>
        verb.Value(
            "--herald",
            "0=0,1=1",
            "These modes have these counts both in and out, and are left out of states and patterns."
        );

    /// <summary>The experiment with the heralds that an option names, if it names any.</summary>
    public static Experiment Heralded(Verb verb, Option<string> option, Experiment experiment) =>
        verb.Read(option, text => experiment.WithHeralds(Heralds(text))) ?? experiment;

    public Experiment Load(LoadedNetwork network, Particles particles = Particles.Bosons)
    {
        Exclude(_visibility, _overlap, "both describe the source");
        Exclude(_modes, _bins, "both say what outputs list");
        if (
            particles == Particles.Classical
            && Array.Find([_visibility, _overlap], option => verb.Get(option) is not null) is { } source
        )
        {
            throw new InvalidInputException($"{source.Name} contradicts --particles classical, which is a visibility of 0");
        }

        Experiment experiment = new Experiment(network.Network).WithDetectors(verb.Chosen<Detectors>(_detectors));
        experiment = Heralded(verb, _herald, particles == Particles.Classical ? experiment.WithVisibility(0) : experiment);
        void Set(Option<string> option, Func<string, Experiment> with) => experiment = verb.Read(option, with) ?? experiment;
        Set(_transmission, text => experiment.WithTransmission(Array.ConvertAll(Items(text), Scalar.Parse)));
        Set(_efficiency, text => experiment.WithEfficiency(Array.ConvertAll(Items(text), Scalar.Parse)));
        Set(_visibility, text => experiment.WithVisibility(Scalar.Parse(text)));
        Set(_overlap, text => experiment.WithOverlap(Overlap(text)));
        Set(_modes, text => experiment.WithModes(Modes(text)));
        Set(_bins, text => experiment.WithBins(Array.ConvertAll(text.Split(';'), Modes)));
        Set(_given, text => experiment.WithCondition(Occupations.ParseEvent(text, experiment.OutputLength)));
        return experiment;
    }

    /// <summary>Reads and checks the input that an option names.</summary>
    public int[] Input(Option<string> option, Experiment experiment)
    {
        int[] input = verb.Read(option, text => Occupations.Parse(text, experiment.InputLength))!;
        experiment.Check(input);
        return input;
    }

    /// <summary>Says what a matrix that is not unitary does to the probabilities of events, for so many bosons.</summary>
    public void Warn(LoadedNetwork network, long total)
    {
        Unitarity unitarity = network.Unitarity;
        bool isLossy = unitarity.Least < NearlyUnitary;
        if (isLossy)
        {
            verb.Terminal.Tell("note", "the network is lossy: what it does not carry to an output counts as lost");
        }

        double rounding = isLossy ? (unitarity.Greatest * unitarity.Greatest) - 1 : unitarity.Deviation;
        if (!new Unitarity(1, Math.Sqrt(1 + Math.Max(0, rounding))).IsUnitary)
        {
            verb.Terminal.Tell(
                "warning",
                $"the network is {(isLossy ? "passive" : "unitary")} only to {rounding:0.0e0}, so at N = {total} a "
                    + $"probability can be off, even below 0, by about {total * rounding:0.0e0}; "
                    + "results are for the matrix as given"
            );
        }
    }

    private static string[] Items(string text) =>
        (
            text.Trim() switch
            {
                ['[', .. string inner, ']'] => inner,
                ['(', .. string inner, ')'] when inner.Contains(',', StringComparison.Ordinal) && !inner.StartsWith('(') => inner,
                string bare => bare,
            }
        ).Split(',', StringSplitOptions.TrimEntries);

    private static int[] Modes(string text) => Array.ConvertAll(Items(text), item => Whole(item, "mode"));

    private static int Whole(string text, string what) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw new InvalidInputException($"'{Text.Shorten(text)}' is not a {what}, which is a whole number from 0");

    private static Dictionary<int, int> Heralds(string text)
    {
        Dictionary<int, int> heralds = [];
        foreach (string item in Items(text))
        {
            if (item.Split('=', StringSplitOptions.TrimEntries) is not [string mode, string count])
            {
                throw new InvalidInputException($"'{Text.Shorten(item)}' is not MODE=COUNT; write heralds like 0=0,1=1");
            }

            if (!heralds.TryAdd(Whole(mode, "mode"), Whole(count, "count")))
            {
                throw new InvalidInputException($"mode {mode} is heralded twice");
            }
        }

        return heralds;
    }

    private Scalar[,] Overlap(string source)
    {
        MatrixReading reading = MatrixSource.Read(source, MatrixShape.Network, new(), verb.Terminal.OpenInput);
        foreach (string note in reading.Notes)
        {
            verb.Terminal.Tell("note", $"--overlap: {note}");
        }

        return reading.Matrix;
    }

    private void Exclude(Option<string> first, Option<string> second, string why)
    {
        if (verb.Get(first) is not null && verb.Get(second) is not null)
        {
            throw new InvalidInputException($"{first.Name} and {second.Name} {why}; give only one");
        }
    }
}
