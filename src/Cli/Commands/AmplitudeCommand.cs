namespace Bosonic.Cli;

internal sealed class AmplitudeCommand : ValueCommand
{
    private readonly TransitionOptions _transition;
    private readonly Option<string> _particles;

    public AmplitudeCommand(Terminal terminal)
        : base("amplitude", "The true amplitude of one transition: exact, or enclosed with a proved radius.", "bosonic amplitude --network tritter --in 1,1,1 --out 1,1,1", terminal)
    {
        _transition = new(this);
        _particles = TransitionOptions.ParticlesOption(this);
        AddEvaluationOptions();
    }

    protected override ExitCode Run()
    {
        (EvaluationOptions options, Particles particles) = (Evaluation, Chosen<Particles>(_particles));
        (LoadedNetwork loaded, int[] input, int[] output) = _transition.Load();
        return particles == Particles.Classical
            ? Print(Quantity.Probability, Amplitudes.ClassicalProbability(loaded.Network, input, output, options, Terminal, Terminal.Cancellation), options)
            : Print(Quantity.Amplitude, Amplitudes.Compute(loaded.Network, input, output, options, Terminal, Terminal.Cancellation), options);
    }
}
