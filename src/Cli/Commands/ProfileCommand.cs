namespace Bosonic.Cli;

internal sealed class ProfileCommand : ReportCommand
{
    private readonly NetworkOptions _network;
    private readonly Option<string> _input;

    public ProfileCommand(Terminal terminal)
        : base(
            "profile",
            "Exact and estimated amplitudes over all the outputs of 2 or 3 modes.",
            "bosonic report profile --network bs --in 10,50 --output profile",
            terminal
        )
    {
        _network = new(this);
        _input = TransitionOptions.InputOption(this);
        AddExplain();
    }

    protected override Plan Forecast()
    {
        (Network network, int[] input) = Load();
        return ProfileStudy.Outputs(network, input, Limits).Explain();
    }

    protected override (Report Report, ExitCode Code) Create()
    {
        (Network network, int[] input) = Load();
        List<ProfilePoint> points = ProfileStudy.AllOutputs(network, input, Limits, Terminal, Terminal.Cancellation);
        return (ProfileReport.Create(points, _network.Source, input, CommandLine), ExitCode.Done);
    }

    private (Network Network, int[] Input) Load()
    {
        LoadedNetwork network = _network.Load();
        int[] input = Read(_input, text => Occupations.Parse(text, network.Network.Modes))!;
        _network.Warn(network, Occupations.Total(input));
        return (network.Network, input);
    }
}
