namespace Bosonic.Cli;

internal sealed class AmplitudeCommand : ValueCommand
{
    // The estimate's error falls with the bosons a mode, and its cost rises steeply with the modes.
    private const int EstimateLeastPerMode = 3;
    private const int EstimateMostModes = 8;

    private readonly TransitionOptions _transition;
    private readonly Option<string> _particles;
    private bool _suitsEstimate;

    public AmplitudeCommand(Terminal terminal)
        : base(
            "amplitude",
            "The true amplitude of one transition: exact, or enclosed with a proved radius.",
            "bosonic amplitude --network tritter --in 1,1,1 --out 1,1,1",
            terminal
        )
    {
        _transition = new(this);
        _transition.AddHeralds();
        _particles = TransitionOptions.ParticlesOption(this);
        AddEvaluationOptions();
    }

    protected override ValueRequest Describe(EvaluationOptions options)
    {
        bool classical = Chosen<Particles>(_particles) == Particles.Classical;
        (LoadedNetwork loaded, int[] input, int[] output) = _transition.Load();
        int modes = Math.Max(input.Count(count => count > 0), output.Count(count => count > 0));
        _suitsEstimate = modes <= EstimateMostModes && Occupations.Total(input) >= EstimateLeastPerMode * modes;
        return classical
            ? ValueRequest.ClassicalProbability(loaded.Network, input, output, options)
            : ValueRequest.Amplitude(loaded.Network, input, output, options);
    }

    protected override string? Advice(Reason reason) =>
        _suitsEstimate && reason.Obstacle is Obstacle.TimeLimit or Obstacle.Size
            ? $"{base.Advice(reason)}. 'bosonic estimate' gives the saddle-point value, which is not proved".TrimStart('.', ' ')
            : base.Advice(reason);
}
