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
    }

    protected override ExitCode Run()
    {
        IEnumerable<JsonObject> vectors = TestVectors
            .Generate(
                Seed(_seed),
                Whole(_count, 1) ?? 100,
                Whole(_maxTotal, 0, LawChecker.MaxBosons) ?? (Get(_events) ? 14 : 30),
                Chosen<InputsAre>(_inputs),
                Limits,
                Terminal.Cancellation,
                Get(_events)
            )
            .TakeWhile(_ => !Terminal.OutputIsClosed());
        if (WantsJson)
        {
            Json.Stream(Terminal.Output, new() { ["seed"] = Seed(_seed) }, "vectors", vectors);
            return ExitCode.Done;
        }

        foreach (JsonObject vector in vectors)
        {
            Terminal.Output.Write(Json.Format(vector, indented: false));
        }

        return ExitCode.Done;
    }
}
