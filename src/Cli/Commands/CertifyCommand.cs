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
    private readonly Option<string>[] _files;

    public CertifyCommand(Terminal terminal)
        : base(
            "certify",
            "Prove which of a program's amplitudes or probabilities are right.",
            "bosonic certify examples/claims/haar3-33-bosons.csv --network examples/claims/haar3.npy --inputs columns",
            terminal
        )
    {
        _claims = Positional(
            "CLAIMS",
            "CSV, TSV, JSON or JSON Lines with input, output, and re and im, or amplitude, or probability; - for standard input."
        );
        _network = new(this);
        _input = Value("--in", "N1,N2,...", "The input of every row that has none.");
        _particles = TransitionOptions.ParticlesOption(this);
        _relative = Value("--rtol", "R", "An amplitude passes within atol + rtol*|A| of the truth A [default: 1e-9].");
        _absolute = Value("--atol", "A", "The absolute tolerance [default: 1e-12].");
        _asPrinted = Flag("--as-printed", "Also allow half a unit in the last printed place.");
        _all = Flag("--all", "List every row, not only the worst ten.");
        _files =
        [
            Value("--junit", "FILE", "Also write JUnit XML."),
            Value("--html", "FILE", "Also write a web page."),
            Value("--certificate", "FILE", "Also write a JSON record from which anyone can repeat this."),
        ];
    }

    protected override ExitCode Run()
    {
        CertifyOptions defaults = new();
        CertifyOptions options = new()
        {
            RelativeTolerance = Tolerance(_relative) ?? defaults.RelativeTolerance,
            AbsoluteTolerance = Tolerance(_absolute) ?? defaults.AbsoluteTolerance,
            AsPrinted = Get(_asPrinted),
            Particles = Chosen<Particles>(_particles),
            Threads = Threads,
            MaxTime = MaxTime,
        };
        string?[] paths = Array.ConvertAll(_files, file => OutputPath(file, Get(_claims), _network.Source));
        LoadedNetwork network = _network.Load();
        List<Claim> claims = ReadClaims(network.Network.Modes);
        _network.Warn(network, claims.Max(claim => Occupations.Total(claim.Input)));
        Certification result = Certifier.Certify(network.Network, claims, options, Terminal, Terminal.Cancellation);
        WriteFiles(result, network, junit: paths[0], html: paths[1], certificate: paths[2]);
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
            Terminal.Tell(
                "note",
                "an undecided claim lies on the edge of its tolerance; a slightly different --atol or --rtol decides it"
            );
        }

        return result.Failed > 0 ? ExitCode.CheckFailed
            : result.Undecided > 0 ? ExitCode.NoAnswer
            : ExitCode.Done;
    }

    private List<Claim> ReadClaims(int modes)
    {
        int[]? input = Read(_input, text => Occupations.Parse(text, modes));
        List<Claim> Parse(byte[] bytes) => ClaimFiles.Parse(Text.Decode(bytes), modes, input);
        return Get(_claims) == MatrixSource.StandardInput
            ? InputFile.Read("standard input", Terminal.OpenInput, Parse)
            : InputFile.Read(Get(_claims), Parse);
    }

    private void WriteFiles(Certification result, LoadedNetwork network, string? junit, string? html, string? certificate)
    {
        if (junit is not null)
        {
            JUnit.Write(junit, "bosonic.certify", [.. result.Rows.Select(row => row.Verdict)], index =>
                result.Rows[index] is var row && row.Verdict == Verdict.Pass
                    ? ($"line {row.Claim.Line}", "")
                    : ($"line {row.Claim.Line}", CertificationTable.Sentence(row))
            );
        }

        if (html is not null)
        {
            OutputFile.Write(html, CertificationPage.Html(result, Get(_claims), network, CommandLine));
        }

        if (certificate is not null)
        {
            Certificate.Write(certificate, result, network);
        }
    }

    private void Show(Certification result)
    {
        Terminal.Line(result.Summary);
        foreach (Diagnosis diagnosis in result.Diagnoses)
        {
            Terminal.Line(
                $"Likely cause, {Json.Name(diagnosis.Mistake)}: "
                    + $"{diagnosis.Explanation}{(diagnosis.Mistake == Mistake.Transposed ? " (--inputs)" : "")}."
            );
        }

        int count = Get(_all)
            ? result.Rows.Count
            : Math.Min(RowsShown, result.Passed == result.Rows.Count ? 3 : result.Rows.Count - result.Passed);
        Terminal.Line();
        Terminal.Line(
            count < result.Rows.Count
                ? $"The worst {Math.Min(count, result.Rows.Count)} (--all lists every row):"
                : "Worst first:"
        );
        Terminal.Table([
            CertificationTable.Header,
            .. result.WorstFirst.Take(count).Select(row => CertificationTable.Row(row, DigitsShown)),
        ]);
    }
}
