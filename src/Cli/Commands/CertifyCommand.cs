namespace Bosonic.Cli;

internal sealed class CertifyCommand : Verb
{
    private const int RowsShown = 10;
    private const int DigitsShown = 12;

    private readonly Argument<string> _claims;
    private readonly NetworkOptions _network;
    private readonly Option<string> _input;
    private readonly Option<string> _particles;
    private readonly Option<string> _relative;
    private readonly Option<string> _absolute;
    private readonly Option<bool> _asPrinted;
    private readonly Option<bool> _all;

    public CertifyCommand(Terminal terminal)
        : base(
            "certify",
            "Prove which of a program's amplitudes or probabilities are right.",
            "bosonic certify examples/claims/haar3-33-bosons.csv --network examples/claims/haar3.npy --inputs columns",
            terminal)
    {
        _claims = Positional("CLAIMS", "CSV, TSV, JSON or JSON Lines with input, output, and re and im, or amplitude, or probability; - for standard input.");
        _network = new(this);
        _input = Value("--in", "N1,N2,...", "The input of every row that has none.");
        _particles = TransitionOptions.ParticlesOption(this);
        _relative = Value("--rtol", "R", "An amplitude passes within atol + rtol*|A| of the truth A [default: 1e-9].");
        _absolute = Value("--atol", "A", "The absolute tolerance [default: 1e-12].");
        _asPrinted = Flag("--as-printed", "Also allow half a unit in the last printed place.");
        _all = Flag("--all", "List every row, not only the worst ten.");
    }

    protected override ExitCode Run()
    {
        CertifyOptions defaults = new();
        CertifyOptions options = new()
        {
            RelativeTolerance = Read(_relative, Tolerance) ?? defaults.RelativeTolerance,
            AbsoluteTolerance = Read(_absolute, Tolerance) ?? defaults.AbsoluteTolerance,
            AsPrinted = Get(_asPrinted),
            Particles = Chosen<Particles>(_particles),
            Threads = Threads,
            MaxTime = MaxTime,
        };
        LoadedNetwork network = _network.Load();
        List<Claim> claims = ReadClaims(network.Network.Modes);
        _network.Warn(network, claims.Max(claim => Occupations.Total(claim.Input)));
        Certification result = Certifier.Certify(network.Network, claims, options, Terminal, Terminal.Cancellation);
        if (WantsJson)
        {
            Json.Stream(Terminal.Output, CertificationJson.Counts(result), "rows", result.Rows.Select(CertificationJson.Row));
        }
        else
        {
            Show(result);
        }

        if (result.Undecided > 0)
        {
            Terminal.Tell("note", "an undecided claim lies on the edge of its tolerance; a slightly different --atol or --rtol decides it");
        }

        return result.Failed > 0 ? ExitCode.CheckFailed : result.Undecided > 0 ? ExitCode.NoAnswer : ExitCode.Done;
    }

    private static Rational? Tolerance(string text) =>
        Rational.ParseDecimal(text) is { Sign: >= 0 } value ? value : throw new InvalidInputException("a tolerance cannot be negative");

    private List<Claim> ReadClaims(int modes)
    {
        int[]? input = Read(_input, text => Occupations.Parse(text, modes));
        List<Claim> Parse(byte[] bytes) => ClaimFiles.Parse(Text.Decode(bytes), modes, input);
        return Get(_claims) == MatrixSource.StandardInput ? InputFile.Read("standard input", Terminal.OpenInput, Parse) : InputFile.Read(Get(_claims), Parse);
    }

    private void Show(Certification result)
    {
        Terminal.Line(result.Summary);
        foreach (Diagnosis diagnosis in result.Diagnoses)
        {
            Terminal.Line($"Likely cause, {Json.Name(diagnosis.Mistake)}: {diagnosis.Explanation}{(diagnosis.Mistake == Mistake.Transposed ? " (--inputs)" : "")}.");
        }

        int count = Get(_all) ? result.Rows.Count : Math.Min(RowsShown, result.Passed == result.Rows.Count ? 3 : result.Rows.Count - result.Passed);
        Terminal.Line();
        Terminal.Line(count < result.Rows.Count ? $"The worst {Math.Min(count, result.Rows.Count)} (--all lists every row):" : "Worst first:");
        Terminal.Table([CertificationTable.Header, .. result.WorstFirst.Take(count).Select(row => CertificationTable.Row(row, DigitsShown))]);
    }
}
