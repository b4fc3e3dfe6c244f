using System.Text.Json.Nodes;

namespace Bosonic.Cli;

internal sealed class VectorsCommand : Verb
{
    private readonly Option<string> _seed;
    private readonly Option<string> _count;
    private readonly Option<string> _maxTotal;
    private readonly Option<string> _inputs;
    private readonly Option<bool> _events;

    public VectorsCommand(Terminal terminal)
        : base(
            "vectors",
            "Test vectors as JSON Lines, with correctly rounded amplitudes.",
            "bosonic vectors --seed 1 --count 3 --max-n 30",
            terminal
        )
    {
        _seed = SeedOption();
        _count = Value("--count", "C", "How many [default: 100].");
        _maxTotal = Value("--max-n", "N", "The most bosons in a vector [default: 30, or 14 for events].");
        _inputs = NetworkOptions.InputsOption(this);
        _events = ProgramOptions.EventsOption(this);
        AddExplain();
    }

    protected override ExitCode Run()
    {
        (long seed, int count, InputsAre inputs, bool events) = (
            Seed(_seed),
            Whole(_count, 1) ?? 100,
            Chosen<InputsAre>(_inputs),
            Get(_events)
        );
        int maxTotal = Whole(_maxTotal, 0, LawChecker.MaxBosons) ?? (events ? 14 : 30);
        if (WantsPlan)
        {
            return Explain(TestVectors.Explain(seed, count, maxTotal, inputs, Limits, events));
        }

        IEnumerable<JsonObject> vectors = TestVectors
            .Generate(seed, count, maxTotal, inputs, Limits, Terminal.Cancellation, events)
            .TakeWhile(_ => !Terminal.OutputIsClosed());
        if (WantsJson)
        {
            Json.Stream(Terminal.Output, new() { ["seed"] = seed }, "vectors", vectors);
            return ExitCode.Done;
        }

        foreach (JsonObject vector in vectors)
        {
            // A run that is stopped must leave whole lines.
            Terminal.Output.Write(Json.Format(vector, indented: false));
            Terminal.Output.Flush();
        }

        return ExitCode.Done;
    }
}
