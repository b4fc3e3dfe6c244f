namespace Bosonic.Cli;

internal sealed class DistributionCommand : Verb
{
    private readonly NetworkOptions _network;
    private readonly Option<string> _input;
    private readonly ExperimentOptions _experiment;
    private readonly Option<bool> _lost;
    private readonly Option<string> _particles;
    private readonly Option<string> _digits;
    private bool _hasAmplitudes;

    public DistributionCommand(Terminal terminal)
        : base(
            "distribution",
            "The true amplitude or probability of every output, as CSV that certify reads.",
            "bosonic distribution --network tritter --in 1,1,1",
            terminal
        )
    {
        _network = new(this);
        _input = TransitionOptions.InputOption(this);
        _experiment = new(this);
        _lost = Flag("--lost", "Also list the outputs with fewer bosons, as --transmission and --efficiency do.");
        _particles = TransitionOptions.ParticlesOption(this);
        _digits = ValueCommand.DigitsOption(this);
        AddExplain();
    }

    protected override ExitCode Run()
    {
        EvaluationOptions options = Limits with { Digits = ValueCommand.Digits(this, _digits) };
        LoadedNetwork network = _network.Load();
        Experiment experiment = _experiment.Load(network, Chosen<Particles>(_particles));
        int[] input = _experiment.Input(_input, experiment);
        ExperimentDistribution distribution = new(experiment, input, Get(_lost), options);
        long total = Occupations.Total(experiment.WithHeraldedModes(input));
        _hasAmplitudes = distribution.HasAmplitudes;
        if (Get(_lost) || experiment.HasLoss || !experiment.SeesEveryBoson)
        {
            _network.TellAssumptions(network);
            _experiment.Warn(network, total);
        }
        else
        {
            _network.Warn(network, total);
            if (network.Unitarity.LosesBosons)
            {
                Terminal.Tell("note", "only the outputs with every boson are listed; --lost adds the others");
            }
        }

        if (WantsPlan)
        {
            return Explain(distribution.Explain());
        }

        // A bar would be drawn among the rows if both went to the screen.
        new DistributionPrinter(Terminal, options.Digits) { Given = distribution.Given(Terminal.Cancellation) }.Print(
            input,
            distribution.Rows(Terminal.OutputIsScreen ? null : Terminal, Terminal.Cancellation),
            _hasAmplitudes,
            WantsJson
        );
        return ExitCode.Done;
    }

    protected override string? Advice(Reason reason) =>
        reason.Obstacle is Obstacle.TimeLimit or Obstacle.Size
            ? $"'bosonic {(_hasAmplitudes ? "amplitude" : "probability")}' gives one output at a time"
            : null;
}
