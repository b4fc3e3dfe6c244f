using System.Globalization;
using System.Text.Json;

namespace Bosonic.Exact;

/// <summary>The results of some tasks of one round, by their numbers, and the step that they belong to.</summary>
internal sealed record PartRound(JobStep Step, SortedDictionary<int, string> Results);

/// <summary>The finished tasks of one part of a job, for each round by its name.</summary>
internal sealed record Part(string Job, int Index, int Count)
{
    public Dictionary<string, PartRound> Rounds { get; } = [];

    /// <param name="json">The part.</param>
    /// <param name="stepOf">Gives the step of a round from its name.</param>
    public static Part Read(JsonElement json, Func<string, JobStep> stepOf)
    {
        Part part = new(
            json.GetProperty("job").GetString()!,
            json.GetProperty("index").GetInt32(),
            json.GetProperty("count").GetInt32()
        );
        foreach (JsonProperty round in json.GetProperty("rounds").EnumerateObject())
        {
            SortedDictionary<int, string> results = part.Results(round.Name, stepOf(round.Name));
            foreach (JsonProperty task in round.Value.EnumerateObject())
            {
                results[int.Parse(task.Name, CultureInfo.InvariantCulture)] = task.Value.GetString()!;
            }
        }

        return part;
    }

    public SortedDictionary<int, string> Results(string round, JobStep step) =>
        (Rounds.TryGetValue(round, out PartRound? known) ? known : Rounds[round] = new(step, [])).Results;

    /// <summary>Its tasks that are still to do. They are dealt out in turn, so that the parts are even.</summary>
    public List<int> Unfinished(string round, int tasks)
    {
        SortedDictionary<int, string>? results = Rounds.GetValueOrDefault(round)?.Results;
        return
        [
            .. Enumerable
                .Range(0, (tasks - Index + Count - 1) / Count)
                .Select(turn => Index + (turn * Count))
                .Where(task => results?.ContainsKey(task) != true),
        ];
    }

    /// <summary>Adds what another copy of this part has finished.</summary>
    public void Absorb(Part other)
    {
        foreach ((string round, (JobStep step, SortedDictionary<int, string> results)) in other.Rounds)
        {
            SortedDictionary<int, string> own = Results(round, step);
            foreach ((int task, string result) in results)
            {
                if (!own.TryAdd(task, result) && own[task] != result)
                {
                    throw new NoAnswerException(
                        $"two runs of part {Index} disagree on a result, so one of their machines is faulty; delete "
                            + "the part and run it again"
                    );
                }
            }
        }
    }

    public void WriteFields(Utf8JsonWriter json)
    {
        json.WriteString("job", Job);
        json.WriteNumber("index", Index);
        json.WriteNumber("count", Count);
        json.WriteStartObject("steps");
        foreach ((string name, PartRound round) in Rounds)
        {
            json.WritePropertyName(name);
            round.Step.Write(json);
        }

        json.WriteEndObject();
        json.WriteStartObject("rounds");
        foreach ((string name, PartRound round) in Rounds)
        {
            json.WriteStartObject(name);
            foreach ((int task, string result) in round.Results)
            {
                json.WriteString(task.ToString(CultureInfo.InvariantCulture), result);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
