namespace Bosonic.Cli;

internal sealed class AmplitudeCommand : ValueCommand
{
    private readonly TransitionOptions _transition;
    private readonly Option<string> _particles;

    public AmplitudeCommand(Terminal terminal)
        : base(
            "amplitude",
            "The true amplitude of one transition: exact, or enclosed with a proved radius.",
            "bosonic amplitude --network tritter --in 1,1,1 --out 1,1,1",
            terminal
        )
    {
        _transition = new(this);
        _particles = TransitionOptions.ParticlesOption(this);
        AddEvaluationOptions();
    }

    protected override Job Describe(EvaluationOptions options)
    {
        Quantity quantity = Chosen<Particles>(_particles) == Particles.Classical ? Quantity.Probability : Quantity.Amplitude;
        (LoadedNetwork loaded, int[] input, int[] output) = _transition.Load();
        return new(quantity, loaded.Network.Entries, input, output, options) { Network = loaded.Network };
    }
}
