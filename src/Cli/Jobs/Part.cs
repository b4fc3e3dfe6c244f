using System.Globalization;
using System.Text.Json.Nodes;

namespace Bosonic.Cli;

/// <summary>The finished tasks of one part of a job: for each round, by its name, each task's result.</summary>
internal sealed record Part(string Job, int Index, int Count)
{
    public Dictionary<string, SortedDictionary<int, string>> Rounds { get; } = [];

    public static Part FromJson(JsonNode json)
    {
        Part part = new(json["job"]!.GetValue<string>(), json["index"]!.GetValue<int>(), json["count"]!.GetValue<int>());
        foreach ((string round, JsonNode? tasks) in json["rounds"]!.AsObject())
        {
            part.Rounds[round] = new(
                tasks!
                    .AsObject()
                    .ToDictionary(
                        task => int.Parse(task.Key, CultureInfo.InvariantCulture),
                        task => task.Value!.GetValue<string>()
                    )
            );
        }

        return part;
    }

    public SortedDictionary<int, string> Results(string round) =>
        Rounds.TryGetValue(round, out SortedDictionary<int, string>? results) ? results : Rounds[round] = [];

    /// <summary>Its tasks that are still to do. They are dealt out in turn, so that the parts are even.</summary>
    public List<int> Unfinished(Round round)
    {
        SortedDictionary<int, string>? results = Rounds.GetValueOrDefault(round.Name);
        return
        [
            .. Enumerable
                .Range(0, (round.Tasks - Index + Count - 1) / Count)
                .Select(turn => Index + (turn * Count))
                .Where(task => results?.ContainsKey(task) != true),
        ];
    }

    /// <summary>Adds what another copy of this part has finished.</summary>
    public void Absorb(Part other)
    {
        foreach ((string round, SortedDictionary<int, string> results) in other.Rounds)
        {
            SortedDictionary<int, string> own = Results(round);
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

    public JsonObject ToJson() =>
        new()
        {
            ["job"] = Job,
            ["index"] = Index,
            ["count"] = Count,
            ["rounds"] = new JsonObject(
                Rounds.Select(round =>
                    KeyValuePair.Create<string, JsonNode?>(
                        round.Key,
                        new JsonObject(
                            round.Value.Select(task =>
                                KeyValuePair.Create<string, JsonNode?>(
                                    task.Key.ToString(CultureInfo.InvariantCulture),
                                    task.Value
                                )
                            )
                        )
                    )
                )
            ),
        };
}
