namespace Bosonic.Cli;

internal sealed class ProbabilityCommand : ValueCommand
{
    private readonly NetworkOptions _network;
    private readonly Option<string> _input;
    private readonly Option<string> _output;
    private readonly ExperimentOptions _experiment;
    private readonly Option<string> _particles;

    public ProbabilityCommand(Terminal terminal)
        : base(
            "probability",
            "The true probability of an event, with loss, clicks, heralds and imperfect photons.",
            "bosonic probability --network tritter --in 1,1,1 --out \"1+,0,*\" --visibility 0.9 --efficiency 0.8",
            terminal
        )
    {
        _network = new(this);
        _input = TransitionOptions.InputOption(this);
        _output = Value("--out", "EVENT", ExperimentOptions.Events, required: true);
        _experiment = new(this);
        _particles = TransitionOptions.ParticlesOption(this);
        AddEvaluationOptions();
    }

    protected override bool Offers(Method method) => true;

    protected override ValueRequest Describe(EvaluationOptions options)
    {
        LoadedNetwork network = _network.Load();
        Experiment experiment = _experiment.Load(network, Chosen<Particles>(_particles));
        int[] input = _experiment.Input(_input, experiment);
        OutputEvent output = Read(_output, text => Occupations.ParseEvent(text, experiment.OutputLength))!;
        ValueRequest request = Probabilities.Request(experiment, input, output, options);
        _network.TellAssumptions(network);
        _experiment.Warn(network, Occupations.Total(experiment.WithHeraldedModes(input)));
        return request;
    }
}
