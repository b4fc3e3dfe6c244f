namespace Bosonic.Cli;

internal sealed class ScalingCommand : ReportCommand
{
    private readonly TransitionOptions _transition;
    private readonly Option<string> _maxTotal;

    public ScalingCommand(Terminal terminal)
        : base(
            "scaling",
            "Follow the ray k*in -> k*out, and test the 1/N law of the saddle-point estimate's error.",
            "bosonic report scaling --network tritter --in 2,1,1 --out 1,2,1 --max-n 2000 --output scaling",
            terminal
        )
    {
        _transition = new(this, square: true);
        _maxTotal = Value("--max-n", "N", "The largest number of bosons, up to 2147483647 [default: 1000].");
        AddExplain();
    }

    private int MaxTotal => Whole(_maxTotal, least: 1) ?? 1000;

    protected override Plan Forecast()
    {
        (LoadedNetwork network, int[] input, int[] output) = _transition.Load(MaxTotal);
        return ScalingStudy.Sampler(network.Network, input, output, MaxTotal, Limits).Explain();
    }

    protected override (Report Report, ExitCode Code) Create()
    {
        (LoadedNetwork network, int[] input, int[] output) = _transition.Load(MaxTotal);
        ScalingStudy study = ScalingStudy.Run(network.Network, input, output, MaxTotal, Limits, Terminal, Terminal.Cancellation);
        return (
            ScalingReport.Create(study, _transition.Source, input, output, CommandLine),
            study.Verdict switch
            {
                LawVerdict.Holds => ExitCode.Done,
                LawVerdict.Fails => ExitCode.CheckFailed,
                _ => ExitCode.NoAnswer,
            }
        );
    }
}
