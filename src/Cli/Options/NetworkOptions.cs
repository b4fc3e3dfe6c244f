namespace Bosonic.Cli;

/// <summary>The options that name a network, and the warnings that go with it.</summary>
internal sealed class NetworkOptions(Verb verb)
{
    public const string Sources =
        "bs, tritter, fourier:M, sylvester:M, haar:M:SEED; a text, .npy, .npz or .xlsx file, - for standard input; or a literal "
        + "such as \"[[1,i],[i,1]]/sqrt(2)\".";

    private readonly Option<string> _network = verb.Value("--network", "NET", Sources, required: true);
    private readonly Option<string> _inputs = InputsOption(verb);
    private readonly MatrixOptions _parts = new(verb);

    public string Source => verb.Get(_network)!;

    public static Option<string> InputsOption(Verb verb) =>
        verb.Choice<InputsAre>(
            "--inputs",
            "Which index of the matrix is the input mode. The Walrus, Perceval, Piquasso and Strawberry Fields need columns"
        );

    public LoadedNetwork Load()
    {
        LoadedNetwork network = LoadedNetwork.Read(
            Source,
            verb.Chosen<InputsAre>(_inputs),
            verb.Terminal.OpenInput,
            _parts.Chosen
        );
        return network.Amplification is { } fault
            ? throw new InvalidInputException($"{fault}. For any other matrix, use 'bosonic permanent'")
            : network;
    }

    /// <summary>Says what was assumed, and what the matrix's defects do to this many bosons.</summary>
    public void Warn(LoadedNetwork network, long total)
    {
        TellAssumptions(network);
        if (network.UnitarityWarning(total) is { } warning)
        {
            verb.Terminal.Tell("warning", warning);
        }
    }

    public void TellAssumptions(LoadedNetwork network)
    {
        foreach (string note in network.Notes)
        {
            verb.Terminal.Tell("note", note);
        }

        if (verb.Get(_inputs) is null && !network.IsBuiltIn && !network.IsSymmetric)
        {
            verb.Terminal.Tell(
                "note",
                "assuming that rows are inputs; for a matrix from The Walrus, Perceval, Piquasso or Strawberry "
                    + "Fields pass --inputs columns"
            );
        }
    }
}

/// <summary>The options that name a network and one transition through it.</summary>
/// <param name="verb">The command.</param>
/// <param name="square">Whether a rectangular network gets empty modes, as the estimate needs.</param>
internal sealed class TransitionOptions(Verb verb, bool square = false)
{
    private readonly NetworkOptions _network = new(verb);
    private readonly Option<string> _input = InputOption(verb);
    private readonly Option<string> _output = verb.Value("--out", "M1,M2,...", "The bosons in each output mode.", required: true);
    private Option<string>? _herald;

    public string Source => _network.Source;

    public static Option<string> InputOption(Verb verb) =>
        verb.Value("--in", "N1,N2,...", "The bosons in each input mode, such as 2,1,0.", required: true);

    public static Option<string> ParticlesOption(Verb verb) =>
        verb.Choice<Particles>("--particles", "What passes through the network");

    public void AddHeralds() => _herald = ExperimentOptions.HeraldOption(verb);

    /// <summary>
    /// Reads and checks the transition, with any heralded modes put back. Its warnings are for its own number of bosons, unless
    /// another is given.
    /// </summary>
    public (LoadedNetwork Network, int[] Input, int[] Output) Load(long? total = null)
    {
        LoadedNetwork network = _network.Load();
        (int inputs, int outputs) = (network.Network.Inputs, network.Network.Outputs);
        Experiment experiment = new(network.Network);
        experiment = _herald is null ? experiment : ExperimentOptions.Heralded(verb, _herald, experiment);
        int[] input = verb.Read(_input, text => Occupations.Parse(text, experiment.InputLength))!,
            output = verb.Read(_output, text => Occupations.Parse(text, experiment.OutputLength))!;
        if (experiment.Heralds.Count > 0)
        {
            experiment.Check(input);
            experiment.Check(OutputEvent.Of(output));
            (input, output) = ([.. experiment.WithHeraldedModes(input)], [.. experiment.WithHeraldedModes(output)]);
        }

        Occupations.Check(inputs, outputs, input, output);
        if (square)
        {
            network = network.Padded();
            Array.Resize(ref input, network.Network.Modes);
            Array.Resize(ref output, network.Network.Modes);
        }

        _network.Warn(network, total ?? Occupations.Total(input));
        return (network, input, output);
    }
}
