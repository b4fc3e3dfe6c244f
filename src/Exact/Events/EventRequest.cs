using System.Text.Json;

namespace Bosonic.Exact;

/// <summary>A request for the probability of one event.</summary>
internal sealed class EventRequest : ValueRequest
{
    private const string ByCounts = "byCounts";

    private readonly IReadOnlyList<int> _input;
    private readonly OutputEvent _output;
    private readonly Optics _optics;
    private readonly Demand? _demand;

    // Which formula the condition and the event take, if a job has fixed that. It is part of the plan.
    private bool[]? _stored;

    public EventRequest(Experiment experiment, IReadOnlyList<int> input, OutputEvent output, EvaluationOptions? options)
        : base(Quantity.Event, options)
    {
        _optics = new(experiment, input);
        (_input, _output, _demand) = ([.. input], output, _optics.DemandOf(output));
    }

    /// <summary>Reads what <see cref="WriteFields"/> wrote.</summary>
    public static EventRequest Read(JsonElement json, EvaluationOptions options) =>
        new(
            ExperimentJson.Read(json),
            [.. json.GetProperty("in").EnumerateArray().Select(count => count.GetInt32())],
            OutputEvent.Parse(json.GetProperty("out").GetString()!),
            options
        )
        {
            _stored = [.. json.GetProperty(ByCounts).EnumerateArray().Select(choice => choice.GetBoolean())],
        };

    internal override Computation Build(EvaluationOptions options)
    {
        EventPlanner planner = new(_optics, options);
        bool[] byCounts = Choices(planner);
        var (divisors, division) = planner.Divisor(byCounts[0]);
        EventPart main = planner.Part(_demand, byCounts[1]);
        return new([.. divisors, .. main.Problems], options, solutions =>
            division([.. solutions.Take(divisors.Count)])(main.Combine([.. solutions.Skip(divisors.Count)]))
        );
    }

    internal override void WriteFields(Utf8JsonWriter json, bool whole)
    {
        ExperimentJson.Write(json, _optics.Experiment, mode => whole || _optics.Source.Modes.Contains(mode));
        ExperimentJson.WriteList(json, "in", _input, json.WriteNumberValue);
        json.WriteString("out", _output.ToString());
        if (!whole)
        {
            ExperimentJson.WriteList(json, ByCounts, Choices(new(_optics, Options)), json.WriteBooleanValue);
        }
    }

    private bool[] Choices(EventPlanner planner) =>
        _stored ?? [planner.PrefersCounts(planner.Condition), planner.PrefersCounts(_demand)];
}
