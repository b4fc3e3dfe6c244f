using System.Text.Json.Nodes;

namespace Bosonic.Cli;

/// <summary>The outcome of <c>check</c> as text, JSON and JUnit XML.</summary>
internal sealed class CheckPrinter(CheckResult result, InputsAre inputs, Func<LawResult?, string> repeat)
{
    private const int ReasonsShown = 3;

    public void WriteJUnit(string path) =>
        JUnit.Write(
            path,
            "bosonic.check",
            [.. result.Laws.Select(law => law.Verdict)],
            index => (result.Laws[index].Name, string.Join('\n', Details(result.Laws[index]))),
            isSkipped: index => result.Laws[index].IsExcused
        );

    public JsonObject ToJson() =>
        new()
        {
            ["seed"] = result.Seed,
            ["passed"] = result.Passed,
            ["failed"] = result.Failed,
            ["undecided"] = result.Undecided,
            ["unsupported"] = result.Unsupported,
            ["holdsUpTo"] = result.Bosons,
            ["summary"] = $"{result}",
            ["hints"] = Json.Array(result.Hints, hint => hint),
            ["laws"] = Json.Array(result.Laws, law => new JsonObject
            {
                ["name"] = law.Name,
                ["statement"] = law.Statement,
                ["cases"] = law.Cases,
                ["skipped"] = law.Skipped,
                ["unsupported"] = law.Declined.Values.Sum(),
                ["reasons"] = Json.Array(Commonest(law.Declined), reason => reason.Key),
                ["verdict"] = law.VerdictName,
                ["counterexample"] = ToJson(law.Counterexample, repeat(law)),
            }),
            ["reach"] = result.Reach is not { } reach ? null : new JsonObject
            {
                ["rightUpTo"] = reach.RightUpTo,
                ["wrongAt"] = reach.WrongAt,
                ["stoppedBy"] = Json.Name(reach.StoppedBy),
                ["reason"] = reach.Reason,
                ["allKindsUpTo"] = reach.AllKindsUpTo,
                ["counterexample"] = ToJson(reach.Counterexample, repeat(null)),
            },
        };

    public void Show(Terminal terminal)
    {
        void Block(string heading, IEnumerable<string> lines)
        {
            terminal.Line();
            terminal.Line(heading);
            lines.ToList().ForEach(line => terminal.Line("  " + line));
        }

        terminal.Table([
            ["law", "verdict", "cases", "skipped"],
            .. result.Laws.Select(law => new[] { law.Name, law.VerdictName, $"{law.Cases}", $"{law.Skipped}" }),
        ]);
        Dictionary<string, int> declined = new(
            result.Laws.SelectMany(law => law.Declined).AggregateBy(reason => reason.Key, 0, (sum, reason) => sum + reason.Value)
        );
        if (declined.Count > 0)
        {
            Block(
                $"Cases skipped as unsupported: {declined.Values.Sum()}",
                Commonest(declined).Select(reason => $"{reason.Value}: {reason.Key}")
            );
        }

        foreach (LawResult law in result.Laws.Where(law => law.Verdict == Verdict.Fail))
        {
            Block($"{law.Name} fails for", Details(law));
        }

        if (result.Reach?.Counterexample is { } least && !result.Laws.Any(law => law.Counterexample == least))
        {
            Block("The first wrong answer of the climb:", Evidence(least));
        }

        terminal.Line();
        result.Hints.Prepend($"The cases are those of seed {result.Seed}.").Append($"{result}").ToList().ForEach(terminal.Line);
    }

    private static IEnumerable<KeyValuePair<string, int>> Commonest(Dictionary<string, int> reasons) =>
        reasons.OrderByDescending(reason => reason.Value).Take(ReasonsShown);

    private static string TruthCommand(Counterexample example) =>
        Shell.Join([
            "bosonic", example.Event is null ? "amplitude" : "probability", "--network", example.Source, "--inputs", "rows",
            "--in", string.Join(',', example.Input), "--out", example.Question.Outcome, .. example.Question.Options,
        ]);

    private string[] Details(LawResult law) =>
        law.Counterexample is not { } example
            ? [law.Shortfall]
            : [$"{example}", $"law:     {law.Statement}", .. Evidence(example), $"repeat:  {repeat(law)}"];

    private string[] Evidence(Counterexample example) =>
        [
            $"request: {Json.Format(example.Question.ToRequest(inputs), indented: false).TrimEnd()}",
            $"truth:   {TruthCommand(example)}",
        ];

    private JsonObject? ToJson(Counterexample? example, string command)
    {
        if (example is null)
        {
            return null;
        }

        JsonObject json = example.Question.ToRequest(inputs);
        (json["network"], json["finding"], json["repeat"]) = (example.Source, example.Finding, command);
        json["certified"] =
            example.Certified?.Enclosure.ToDecimal(example.Digits) is not { } truth ? null
            : example.Event is not null ? new JsonObject { ["probability"] = truth.Real, ["radius"] = truth.Radius }
            : new JsonObject
            {
                ["re"] = truth.Real,
                ["im"] = truth.Imaginary,
                ["radius"] = truth.Radius,
                ["probability"] = example.Certified.SquaredModulus.ToDecimal(example.Digits).Real,
            };
        return json;
    }
}
