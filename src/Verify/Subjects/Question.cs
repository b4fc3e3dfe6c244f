using System.Text.Json.Nodes;

namespace Bosonic.Verify;

/// <summary>One transition to put to a subject, or with a <see cref="Setting"/> one event.</summary>
internal sealed record Question(Network Network, int[] Input, int[] Output)
{
    public Setting? Setting { get; init; }

    public OutputEvent? Event => Setting?.EventOf(Output);

    public int Modes => Input.Length;

    public int Total => Input.Sum();

    /// <summary>The output or the event, as <c>--out</c> takes it.</summary>
    public string Outcome => Event?.ToString() ?? Occupations.Format(Output);

    /// <summary>The options that describe its experiment, each name before its value.</summary>
    public IEnumerable<string> Options => Parts.SelectMany(part => new[] { $"--{part.Name}", part.Option });

    private IEnumerable<(string Name, JsonNode Field, string Option)> Parts => Setting?.Parts(Total) ?? [];

    public static JsonArray ToJson(Complex[,] matrix) =>
        Json.Array(Enumerable.Range(0, matrix.GetLength(0)), row =>
            Json.Array(matrix.Row(row), entry => new JsonArray(entry.Real, entry.Imaginary))
        );

    /// <summary>The line of JSON that a program reads. An event has no "out", lest it be taken for a transition.</summary>
    public JsonObject ToRequest(InputsAre inputs)
    {
        JsonObject request = new() { ["matrix"] = ToJson(Network.ToComplex(inputs)), ["in"] = Json.Array(Input) };
        request[Setting is null ? "out" : "event"] = Setting is null ? Json.Array(Output) : Outcome;
        foreach ((string name, JsonNode field, _) in Parts)
        {
            request[name] = field;
        }

        return request;
    }

    /// <summary>The same question on the network that a subject really gets, with its other numbers in doubles.</summary>
    public Question SeenAs(Network network) => this with { Network = network, Setting = Setting?.InDoubles };

    /// <summary>The amplitude of the transition, or the probability of the event.</summary>
    public CertifiedValue Truth(EvaluationOptions options, CancellationToken cancellation) =>
        Request(options).Compute(cancellation: cancellation);

    public ValueRequest Request(EvaluationOptions options) =>
        Setting is null
            ? ValueRequest.Amplitude(Network, Input, Output, options)
            : Probabilities.Request(Setting.Around(Network, Total), Input, Event!, options);

    /// <summary>What a reply means as an answer to this question.</summary>
    public Answer Interpret(Answer reply) =>
        Setting is null || reply.Kind != AnswerKind.Number ? reply
        : reply.Amplitude is null ? reply with { IsOfEvent = true }
        : new(AnswerKind.Error, "it gave an amplitude, but an event has only a probability");

    public override string ToString() => string.Join(' ', Options.Prepend($"{Occupations.Format(Input)} -> {Outcome}"));
}
