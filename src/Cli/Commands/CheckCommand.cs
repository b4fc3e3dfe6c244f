using System.Text.Json.Nodes;

namespace Bosonic.Cli;

internal sealed class CheckCommand : Verb
{
    private const int DefaultReach = 200;

    private readonly Option<string> _seed;
    private readonly Option<string> _cases;
    private readonly Option<string> _law;
    private readonly Option<string> _maxTotal;
    private readonly ProgramOptions _program;
    private readonly Option<string> _reach;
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
        _reach = Value(
            "--reach",
            "N",
            "After the laws, look for a program's first wrong answer up to so many bosons; 0 does not [default: 200]."
        );
        _relative = Value("--rtol", "R", "A program's amplitude may be off by atol + rtol*|A| [default: 1e-9].");
        _absolute = Value("--atol", "A", "The absolute tolerance [default: 1e-8].");
        _junit = Value("--junit", "FILE", "Also write JUnit XML.");
        _list = Flag("--list", "List the laws, and check nothing.");
    }

    protected override ExitCode Run()
    {
        if (Get(_list))
        {
            List(_program.Command is null && !_program.Events ? Law.All : Law.ForSubject(_program.Events));
            return ExitCode.Done;
        }

        CheckOptions options = ReadOptions();
        string? junit = OutputPath(_junit);
        InputsAre inputs = _program.Inputs;
        CheckResult result = Check(options);
        Finishing();
        CheckPrinter printer = new(result, inputs, law =>
            Terminal.Caller is { } caller ? (law is null || options.Law is not null ? caller.Call : caller.CallFor(law.Name))
            : law is null ? CommandLineWithout(_junit)
            : $"{CommandLineWithout(_seed, _law, _junit)} --seed {result.Seed} --law {law.Name}"
        );
        if (junit is not null)
        {
            printer.WriteJUnit(junit);
        }

        if (WantsJson)
        {
            Terminal.Print(printer.ToJson());
        }
        else
        {
            printer.Show(Terminal);
        }

        if (result.Laws.Any(law => law.IsCutShort))
        {
            Terminal.Tell(
                "no answer",
                $"the run passed its --max-time of {Figures.Brief(MaxTime.TotalSeconds)} s; raise that, or lower --cases"
            );
        }
        else if (result.Verdict == Verdict.Undecided)
        {
            Terminal.Tell(
                "no answer",
                result.Undecided > 0
                    ? "a law ran no case; raise --cases or --max-n"
                    : "the program gave no value to certify; --min-modes and --max-modes choose the cases"
            );
        }

        return result.Verdict switch
        {
            Verdict.Pass => ExitCode.Done,
            Verdict.Fail => ExitCode.CheckFailed,
            _ => ExitCode.NoAnswer,
        };
    }

    private CheckOptions ReadOptions()
    {
        CheckOptions defaults = new();
        return new()
        {
            Seed = Seed(_seed),
            Cases = Whole(_cases, 1) ?? defaults.Cases,
            Law = Get(_law),
            MaxBosons = Whole(_maxTotal, 0, LawChecker.MaxBosons) ?? defaults.MaxBosons,
            Events = _program.Events,
            MinModes = _program.MinModes,
            MaxModes = _program.MaxModes,
            Reach = Whole(_reach, 0, Climb.MaxReach) ?? DefaultReach,
            RelativeTolerance = Tolerance(_relative)?.ToDouble() ?? defaults.RelativeTolerance,
            AbsoluteTolerance = Tolerance(_absolute)?.ToDouble() ?? defaults.AbsoluteTolerance,
            MaxTime = MaxTime,
        };
    }

    private CheckResult Check(CheckOptions options)
    {
        Subject? program = _program.Open();
        using IDisposable? process = program as IDisposable;
        return program is null
            ? LawChecker.CheckBosonic(options, Batch.Threads(Threads), Terminal, Terminal.Cancellation)
            : LawChecker.CheckSubject(program, options, Terminal, Terminal.Cancellation);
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
}
