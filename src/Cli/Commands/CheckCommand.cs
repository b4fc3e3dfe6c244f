using System.Text.Json.Nodes;

namespace Bosonic.Cli;

internal sealed class CheckCommand : Verb
{
    private readonly Option<string> _seed;
    private readonly Option<string> _cases;
    private readonly Option<string> _law;
    private readonly Option<string> _maxTotal;
    private readonly ProgramOptions _program;
    private readonly Option<string> _relative;
    private readonly Option<string> _absolute;
    private readonly Option<string> _junit;
    private readonly Option<bool> _list;

    public CheckCommand(Terminal terminal)
        : base(
            "check",
            "Try Bosonic, or any program, on generated cases against the laws, and shrink what fails.",
            "bosonic check --program \"python3 examples/ryser.py\"",
            terminal
        )
    {
        _seed = SeedOption();
        _cases = Value("--cases", "C", "Cases for each law [default: 100].");
        _law = Value("--law", "NAME", "Check only this law.");
        _maxTotal = Value("--max-n", "N", "The most bosons in a case [default: 14].");
        _program = new(this, required: false);
        _relative = Value("--rtol", "R", "A program's amplitude may be off by atol + rtol*|A| [default: 1e-9].");
        _absolute = Value("--atol", "A", "The absolute tolerance [default: 1e-8].");
        _junit = Value("--junit", "FILE", "Also write JUnit XML.");
        _list = Flag("--list", "List the laws, and check nothing.");
    }

    protected override ExitCode Run()
    {
        IReadOnlyList<Law> laws = _program.Command is null ? Law.All : AmplitudeLaws.All;
        if (Get(_list))
        {
            List(laws);
            return ExitCode.Done;
        }

        CheckOptions defaults = new();
        CheckOptions options = new()
        {
            Seed = Seed(_seed),
            Cases = Whole(_cases, 1) ?? defaults.Cases,
            Law = Get(_law),
            MaxBosons = Whole(_maxTotal, 0, LawChecker.MaxBosons) ?? defaults.MaxBosons,
            RelativeTolerance = Tolerance(_relative)?.ToDouble() ?? defaults.RelativeTolerance,
            AbsoluteTolerance = Tolerance(_absolute)?.ToDouble() ?? defaults.AbsoluteTolerance,
        };
        string? junit = OutputPath(_junit);
        InputsAre inputs = _program.Inputs;
        CheckResult result = WithinMaxTime(cancellation =>
        {
            using ExternalProgram? program = _program.Open(cancellation);
            Kit kit = program is null ? new() : Kit.Of(program.Amplitude, inputs, options);
            return LawChecker.Check(kit, laws, options, program is null ? Batch.Threads(Threads) : 1, Terminal, cancellation);
        });
        if (junit is not null)
        {
            JUnit.Write(junit, "bosonic.check", [.. result.Laws.Select(law => law.Verdict)], index =>
                (result.Laws[index].Name, string.Join('\n', Details(result.Laws[index], result.Seed)))
            );
        }

        if (WantsJson)
        {
            Terminal.Print(ToJson(result));
        }
        else
        {
            Show(result);
        }

        return result.Failed > 0 ? ExitCode.CheckFailed
            : result.Undecided > 0 ? ExitCode.NoAnswer
            : ExitCode.Done;
    }

    private void List(IReadOnlyList<Law> laws)
    {
        if (WantsJson)
        {
            Terminal.Print(
                new()
                {
                    ["laws"] = Json.Array(laws, law => new JsonObject { ["name"] = law.Name, ["statement"] = law.Statement }),
                }
            );
        }
        else
        {
            Terminal.Table([.. laws.Select(law => new[] { law.Name, law.Statement })]);
        }
    }

    private string Repeat(LawResult law, long seed) =>
        $"{CommandLineWithout(_seed, _law, _junit)} --seed {seed} --law {law.Name}";

    private Request RequestOf(Counterexample example) =>
        Request.Of(example.Network, _program.Inputs, example.Case.Input, example.Case.Output);

    private string[] Details(LawResult law, long seed) =>
        law.Counterexample is not { } example
            ? ["it ran no case"]
            :
            [
                $"{example}",
                $"law:     {law.Statement}",
                $"request: {Json.Format(RequestOf(example).ToJson(), indented: false).TrimEnd()}",
                $"repeat:  {Repeat(law, seed)}",
            ];

    private JsonObject ToJson(CheckResult result) =>
        new()
        {
            ["seed"] = result.Seed,
            ["passed"] = result.Passed,
            ["failed"] = result.Failed,
            ["undecided"] = result.Undecided,
            ["laws"] = Json.Array(result.Laws, law =>
            {
                JsonObject? counterexample = null;
                if (law.Counterexample is { } example)
                {
                    counterexample = RequestOf(example).ToJson();
                    (counterexample["network"], counterexample["finding"], counterexample["repeat"]) = (
                        $"{example.Case.Recipe}",
                        example.Finding,
                        Repeat(law, result.Seed)
                    );
                }

                return new JsonObject
                {
                    ["name"] = law.Name,
                    ["statement"] = law.Statement,
                    ["cases"] = law.Cases,
                    ["skipped"] = law.Skipped,
                    ["verdict"] = Json.Name(law.Verdict),
                    ["counterexample"] = counterexample,
                };
            }),
        };

    private void Show(CheckResult result)
    {
        Terminal.Table([
            ["law", "verdict", "cases", "skipped"],
            .. result.Laws.Select(law => new[] { law.Name, Json.Name(law.Verdict), $"{law.Cases}", $"{law.Skipped}" }),
        ]);
        foreach (LawResult law in result.Laws.Where(law => law.Verdict == Verdict.Fail))
        {
            Terminal.Line();
            Terminal.Line($"{law.Name} fails for");
            Array.ForEach(Details(law, result.Seed), line => Terminal.Line("  " + line));
        }

        Terminal.Line();
        Terminal.Line(
            $"{result.Passed} of {result.Laws.Count} laws hold and {result.Failed} fail, with seed {result.Seed}."
                + (
                    result.Undecided > 0
                        ? $" {result.Undecided} ran no case{(result.Failed > 0 ? "" : "; raise --cases or --max-n")}."
                        : ""
                )
        );
    }
}
