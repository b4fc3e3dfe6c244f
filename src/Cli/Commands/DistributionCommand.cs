namespace Bosonic.Cli;

internal sealed class DistributionCommand : Verb
{
    private readonly NetworkOptions _network;
    private readonly Option<string> _input;
    private readonly Option<string> _particles;
    private readonly Option<string> _digits;

    public DistributionCommand(Terminal terminal)
        : base(
            "distribution",
            "The true amplitude of every output, as CSV that certify reads.",
            "bosonic distribution --network tritter --in 1,1,1",
            terminal
        )
    {
        _network = new(this);
        _input = TransitionOptions.InputOption(this);
        _particles = TransitionOptions.ParticlesOption(this);
        _digits = ValueCommand.DigitsOption(this);
        AddExplain();
    }

    protected override ExitCode Run()
    {
        EvaluationOptions options = Limits with { Digits = ValueCommand.Digits(this, _digits) };
        bool classical = Chosen<Particles>(_particles) == Particles.Classical;
        LoadedNetwork network = _network.Load();
        int[] input = Read(_input, text => Occupations.Parse(text, network.Network.Modes))!;
        Distribution distribution = classical
            ? Distribution.OfClassicalParticles(network.Network, input, options)
            : Distribution.OfBosons(network.Network, input, options);
        _network.Warn(network, Occupations.Total(input));
        if (WantsPlan)
        {
            return Explain(distribution.Explain());
        }

        // A bar would be drawn among the rows if both went to the screen.
        new DistributionPrinter(Terminal, options.Digits).Print(
            input,
            distribution.Rows(Terminal.OutputIsScreen ? null : Terminal, Terminal.Cancellation),
            hasAmplitudes: !classical,
            WantsJson
        );
        return ExitCode.Done;
    }

    protected override string? Advice(Reason reason) =>
        reason.Obstacle is Obstacle.TimeLimit or Obstacle.Size ? "'bosonic amplitude' gives one output at a time" : null;
}
