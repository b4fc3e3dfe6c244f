using System.Text.Json.Nodes;

namespace Bosonic.Cli;

internal sealed class DistributionCommand : Verb
{
    private const int RowsBetweenPipeChecks = 256;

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

        // A bar would be drawn among the rows if both went to the screen.
        IEnumerable<DistributionRow> rows = distribution
            .Rows(Terminal.OutputIsScreen ? null : Terminal, Terminal.Cancellation)
            .TakeWhile((_, index) => index % RowsBetweenPipeChecks != 0 || !Terminal.OutputIsClosed());
        TextWriter output = Terminal.Output;
        if (WantsJson)
        {
            Json.Stream(output, new() { ["in"] = Json.Array(input) }, "rows", rows.Select(row => ToJson(row, options.Digits)));
            return ExitCode.Done;
        }

        string inputText = $"({Occupations.Format(input)})";
        output.Write(classical ? "input,output,probability\n" : "input,output,re,im,probability\n");
        foreach (DistributionRow row in rows)
        {
            (string outputText, string probability) = (
                $"({Occupations.Format(row.Output)})",
                row.Probability.ToDecimal(options.Digits).Real
            );
            output.Write(
                row.Amplitude?.ToDecimal(options.Digits) is { } amplitude
                    ? Csv.Line(inputText, outputText, amplitude.Real, amplitude.Imaginary, probability)
                    : Csv.Line(inputText, outputText, probability)
            );
        }

        return ExitCode.Done;
    }

    private static JsonObject ToJson(DistributionRow row, int digits)
    {
        DecimalEnclosure probability = row.Probability.ToDecimal(digits);
        DecimalEnclosure? amplitude = row.Amplitude?.ToDecimal(digits);
        JsonObject json = new() { ["out"] = Json.Array(row.Output) };
        if (amplitude is not null)
        {
            (json["re"], json["im"]) = (amplitude.Real, amplitude.Imaginary);
        }

        (json["radius"], json["probability"], json["isZero"]) = ((amplitude ?? probability).Radius, probability.Real, row.IsZero);
        return json;
    }
}
