using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Bosonic.Exact;

/// <summary>A step of a job's plan.</summary>
/// <param name="Problem">The number of its problem.</param>
/// <param name="Step">The step.</param>
/// <param name="IsShared">Whether the parts share its tasks. If not, it is short, and whoever needs it runs it.</param>
internal sealed partial record JobStep(int Problem, Step Step, bool IsShared)
{
    /// <summary>Whether it came from a round of format 1, whose name has no hash of its settings and basis.</summary>
    public bool IsOfFormatOne { get; init; }

    public (int Problem, int Attempt) Place => (Problem, Step.Attempt);

    /// <summary>Equal for steps that do the same work, whatever they were predicted to cost.</summary>
    public string Key =>
        $"{Place} {Step.Working} {Step.Route} {Step.Variant} {string.Join(' ', Step.Settings)} {IsShared} {IsOfFormatOne}";

    public static JobStep Read(JsonElement json)
    {
        double[] cost = [.. json.GetProperty("cost").EnumerateArray().Select(part => part.GetDouble())];
        Step step = new(
            StoredRequest.Named<Method>(json.GetProperty("method")),
            json.GetProperty("variant").GetString()!,
            [.. json.GetProperty("settings").EnumerateArray().Select(setting => setting.GetInt64())],
            json.GetProperty("tasks").GetDouble(),
            new(cost[0], cost[1], cost[2], cost[3], cost[4], cost[5])
        )
        {
            Route = json.GetProperty("route").GetString()!,
            Working = json.GetProperty("bits").GetInt32(),
            Attempt = json.GetProperty("attempt").GetInt32(),
        };
        return new(json.GetProperty("block").GetInt32(), step, json.GetProperty("shared").GetBoolean())
        {
            IsOfFormatOne = json.GetProperty("format").GetInt32() == 1,
        };
    }

    public static List<JobStep> ReadPlan(JsonElement json) => [.. json.GetProperty("plan").EnumerateArray().Select(Read)];

    public static void WritePlan(Utf8JsonWriter json, IEnumerable<JobStep> plan)
    {
        json.WriteStartArray("plan");
        foreach (JobStep step in plan)
        {
            step.Write(json);
        }

        json.WriteEndArray();
    }

    /// <summary>
    /// The step that a round of format 1 ran, from its name alone. It had no stored cost, so its route is asked for one.
    /// </summary>
    public static JobStep FromName(string name, Computation computation)
    {
        Match match = FormatOneName().Match(name);
        int Number(string group) => int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);
        if (!match.Success || Number("block") >= computation.Solvers.Length)
        {
            throw new FormatException();
        }

        Solver solver = computation.Solvers[Number("block")];
        (string route, string sum) = (match.Groups["route"].Value, match.Groups["sum"].Value);
        Method method = Enum.Parse<Method>(match.Groups["method"].Value, ignoreCase: true);
        long[] settings =
            route == "balls" ? [Number("precision"), Number("tasks")]
            : route == "residues" ? []
            : [Number("tasks")];
        Step step = new(method, sum, settings, Number("tasks"), default)
        {
            Route = route,
            Working = Number("bits"),
            Attempt = Number("attempt"),
        };

        // The walk's residues were of the entries themselves or of rounded ones, and only their number tells which.
        if (
            (route, sum) == ("residues", "walk")
            && solver.Problem is BlockProblem block
            && !block.IsExactRound(step, match.Groups["round"].Value, solver.FirstGoal.Options)
        )
        {
            step = step with
            {
                Route = RoundedWalkRoute.RouteName,
                Settings = [RoundedWalkRoute.Places(step.Working, block.Margins)],
            };
        }

        Goal goal = solver.FirstGoal with { Working = step.Working, Options = solver.FirstGoal.Options with { Method = method } };
        Cost cost = solver.Problem.RouteOf(step).Plan(goal)?.Cost is { Reference: < double.PositiveInfinity } known
            ? known
            : default;
        return new(Number("block"), step with { Cost = cost with { Tasks = step.Tasks } }, IsShared: true)
        {
            IsOfFormatOne = true,
        };
    }

    /// <summary>The name under which parts keep the results of this step's round.</summary>
    public string NameOf(Round<Coefficient?[]> round)
    {
        long[] numbers = [.. Step.Settings, .. round.Basis()];
        string hash = IsOfFormatOne ? "" : $", on {Sha256.Of(MemoryMarshal.AsBytes(numbers.AsSpan()))[..16]}";
        return $"block {Problem}, attempt {Step.Attempt}, {Step.Working} bits: {round.Name}{hash}";
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteNumber("block", Problem);
        json.WriteNumber("attempt", Step.Attempt);
        json.WriteNumber("bits", Step.Working);
        json.WriteString("route", Step.Route);
        json.WriteString("method", StoredRequest.Name(Step.Method));
        json.WriteString("variant", Step.Variant);
        json.WriteStartArray("settings");
        Array.ForEach(Step.Settings, json.WriteNumberValue);
        json.WriteEndArray();
        json.WriteBoolean("shared", IsShared);
        json.WriteNumber("format", IsOfFormatOne ? 1 : 2);
        json.WriteNumber("tasks", Step.Tasks);
        json.WriteStartArray("cost");
        Cost cost = Step.Cost;
        Array.ForEach([cost.Serial, cost.Scalar, cost.Residues, cost.Floating, cost.Tasks, cost.Bytes], json.WriteNumberValue);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    [GeneratedRegex(
        "^block (?<block>[0-9]{1,9}), attempt (?<attempt>[0-9]{1,9}), (?<bits>[0-9]{1,9}) bits: (?<round>("
            + "(?<sum>(?<method>roots)) in (?<route>doubles|double-doubles)"
            + "|(?<route>balls|residues) of (?<sum>(transposed |interpolated )?(?<method>table|ryser|roots|walk)[ x0-9]*)"
            + ")(, (?<precision>[0-9]{1,9}) bits)?(, .*)?, (?<tasks>[0-9]{1,9}) tasks)$"
    )]
    private static partial Regex FormatOneName();
}
