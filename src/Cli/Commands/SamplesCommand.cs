using System.Globalization;

namespace Bosonic.Cli;

internal sealed class SamplesCommand : Verb
{
    private const int RowsShown = 3;

    private readonly Argument<string> _file;
    private readonly NetworkOptions _network;
    private readonly Option<string> _input;
    private readonly ExperimentOptions _experiment;
    private readonly Option<bool> _lost;
    private readonly Option<string> _particles;
    private readonly Option<string> _level;
    private readonly Option<string> _form;
    private readonly Option<string> _firstMode;
    private readonly Option<string> _html;

    public SamplesCommand(Terminal terminal)
        : base(
            "samples",
            "Test whether samples or measured counts come from an experiment, with a proved p-value.",
            "bosonic samples examples/counts.csv --network tritter --in 1,1,1 --visibility 0.9",
            terminal
        )
    {
        _file = Positional(
            "FILE",
            "Outputs, or outputs with counts: lines, CSV, JSON, a printout, .npy, .npz or .xlsx; - for standard input."
        );
        _network = new(this);
        _input = TransitionOptions.InputOption(this);
        _experiment = new(this);
        _lost = Flag("--lost", "An output with fewer bosons has lost them, even if the network looks unitary.");
        _particles = TransitionOptions.ParticlesOption(this);
        _level = Value("--level", "ALPHA", "A true sampler is rejected with at most this chance [default: 0.001].");
        _form = Choice<SampleForm>("--outputs", "Whether a sample has the count of each mode, or lists the modes hit");
        _firstMode = Value("--first-mode", "0|1", "The number of the first mode, with --outputs modes [default: 0].");
        _html = Value("--html", "FILE", "Also write a web page with plots.");
        AddExplain();
    }

    protected override ExitCode Run()
    {
        SampleOptions options = new()
        {
            Lost = Get(_lost),
            Threads = Threads,
            Deadline = Deadline,
        };
        options = options with { Level = Read<double?>(_level, text => Level(text)) ?? options.Level };
        (SampleForm form, int? firstMode) = (Chosen<SampleForm>(_form), Whole(_firstMode, 0, 1));
        if (firstMode is not null && form != SampleForm.Modes)
        {
            throw new InvalidInputException("--first-mode numbers the modes in a list of those hit, so it needs --outputs modes");
        }

        string? html = OutputPath(_html, Get(_file));
        LoadedNetwork network = _network.Load();
        Experiment experiment = _experiment.Load(network, Chosen<Particles>(_particles));
        SampleSetting setting = new(experiment, _experiment.Input(_input, experiment), options, Terminal.Cancellation);
        SampleSet samples = InputFile.Read(Get(_file), Terminal.OpenInput, new SampleReader(setting, form, firstMode ?? 0).Read);
        _network.TellAssumptions(network);
        _experiment.Warn(network, setting.AllBosons);
        Tell(samples.Notes);
        if (WantsPlan)
        {
            return Explain(SampleTester.Explain(experiment, setting.Input, samples, options));
        }

        SampleAssessment result = SampleTester.Assess(setting, samples, Terminal);
        Finishing();
        Tell(result.Notes.Except(samples.Notes));
        if (html is not null)
        {
            OutputFile.Write(html, SamplesPage.Html(result, Get(_file), network, CommandLine));
        }

        if (WantsJson)
        {
            Terminal.Print(SampleText.ToJson(result));
            Terminal.Describe(() => Show(result));
        }
        else
        {
            Show(result);
        }

        return result.IsRejected ? ExitCode.CheckFailed : ExitCode.Done;
    }

    protected override string? Advice(Reason reason) =>
        reason.Obstacle is Obstacle.TimeLimit or Obstacle.Size
            ? "Fewer samples, or their counts in a few --modes or --bins, are cheaper to test"
            : null;

    private static double Level(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double level) && level is > 0 and < 1
            ? level
            : throw new InvalidInputException($"it must be a number above 0 and below 1, not '{Text.Shorten(text)}'");

    private void Tell(IEnumerable<string> notes) => notes.ToList().ForEach(note => Terminal.Tell("note", note));

    private void Show(SampleAssessment result)
    {
        SampleText.Sentences(result).ToList().ForEach(sentence => Terminal.Line(sentence));
        foreach ((string title, string[][] rows) in SampleText.Tables(result, RowsShown))
        {
            Terminal.Line();
            Terminal.Line($"{title}:");
            Terminal.Table([.. rows]);
        }
    }
}
