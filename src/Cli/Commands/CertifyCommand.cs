namespace Bosonic.Cli;

internal sealed class CertifyCommand : Verb
{
    private const int RowsShown = 10;
    private const int DigitsShown = 12;
    private const double SecondsToWriteRow = 25e-6;

    private readonly Argument<string> _claims;
    private readonly NetworkOptions _network;
    private readonly Option<string> _input;
    private readonly ExperimentOptions _experiment;
    private readonly Option<bool> _lost;
    private readonly Option<string> _particles;
    private readonly Option<string> _values;
    private readonly Option<string> _basis;
    private readonly Option<bool> _postSelected;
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
            "Amplitudes or probabilities as CSV, JSON, a printout, .npy, .npz or .xlsx; - for standard input."
        );
        _network = new(this);
        _input = Value("--in", "N1,N2,...", "The input of every row that has none.");
        _experiment = new(this);
        _lost = Flag("--lost", "An output with fewer bosons has lost them, even if the network looks unitary.");
        _particles = TransitionOptions.ParticlesOption(this);
        _values = Value(
            "--values",
            "amplitude|probability",
            "What a number with no label is [default: an amplitude if any is written as complex]."
        );
        _basis = Choice<BasisOrder>("--basis", "The order of a vector that has no states; descending starts at N,0,...");
        _postSelected = Flag("--post-selected", "The claims are conditional on the outputs that are listed for their input.");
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
        AddExplain();
    }

    protected override ExitCode Run()
    {
        CertifyOptions defaults = new();
        CertifyOptions options = new()
        {
            RelativeTolerance = Tolerance(_relative) ?? defaults.RelativeTolerance,
            AbsoluteTolerance = Tolerance(_absolute) ?? defaults.AbsoluteTolerance,
            AsPrinted = Get(_asPrinted),
            PostSelected = Get(_postSelected),
            Lost = Get(_lost),
            Particles = Chosen<Particles>(_particles),
            Threads = Threads,
            Deadline = Deadline,
        };
        string?[] paths = Array.ConvertAll(_files, file => OutputPath(file, Get(_claims)));
        LoadedNetwork network = _network.Load();
        Experiment experiment = _experiment.Load(network);
        ClaimFile claims = ReadClaims(experiment);
        Warn(network, experiment, claims);
        Tell(claims.Notes);
        if (WantsPlan)
        {
            return Explain(Certifier.Explain(experiment, claims, options));
        }

        // Writing is not stopped half way, so its time is allowed for now.
        double writing =
            claims.Count * SecondsToWriteRow * new[] { WantsJson || Get(_all), paths[2] is not null }.Count(wanted => wanted);
        if (writing > 1)
        {
            Deadline.Require(Certifier.Explain(experiment, claims, options).PredictedSeconds + writing);
        }

        Certification result = Certifier.CertifyExperiment(experiment, claims, options, Terminal, Terminal.Cancellation);
        Finishing();
        Tell(result.Notes.Except(claims.Notes));
        WriteFiles(result, network, junit: paths[0], html: paths[1], certificate: paths[2]);
        if (WantsJson)
        {
            Json.Stream(Terminal.Output, CertificationJson.Counts(result), "rows", result.Rows, CertificationJson.WriteRow);
            Terminal.Describe(() => Show(result));
        }
        else
        {
            Show(result);
        }

        return result.Failed > 0 ? ExitCode.CheckFailed
            : result.Undecided > 0 ? ExitCode.NoAnswer
            : ExitCode.Done;
    }

    private void Tell(IEnumerable<string> notes) => notes.ToList().ForEach(note => Terminal.Tell("note", note));

    private void Warn(LoadedNetwork network, Experiment experiment, ClaimFile claims)
    {
        long total = claims.Max(claim => Occupations.Total(claim.Input)) + experiment.Heralds.Values.Sum();
        bool loses = network.Unitarity.LosesBosons && claims.Any(claim => claim.Missing > 0);
        if (loses || Get(_lost) || experiment.HasLoss || !experiment.SeesEveryBoson)
        {
            _network.TellAssumptions(network);
            _experiment.Warn(network, total);
        }
        else
        {
            _network.Warn(network, total);
        }
    }

    private ClaimFile ReadClaims(Experiment experiment)
    {
        ClaimFileOptions options = new()
        {
            Input = Read(_input, text => Occupations.Parse(text, experiment.InputLength)),
            Values = Get(_values) is null ? null : Chosen<ClaimedQuantity>(_values),
            Basis = Chosen<BasisOrder>(_basis),
            AreDoubles = Attachment.Named(Get(_claims))?.HoldsDoubles == true,
        };
        ClaimFile claims = InputFile.Read(
            Get(_claims),
            Terminal.OpenInput,
            new ClaimReader(experiment, options).Read
        );
        if (Get(_basis) is not null && claims.Order is null)
        {
            Terminal.Tell("note", "--basis was not used, since the file gives the outputs");
        }

        return claims;
    }

    private void WriteFiles(Certification result, LoadedNetwork network, string? junit, string? html, string? certificate)
    {
        if (junit is not null)
        {
            CertificationJUnit.Write(junit, result);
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
            Terminal.Line($"Likely cause, {Json.Name(diagnosis.Mistake)}: {diagnosis.Explanation}.");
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
            .. result.Worst(count).Select(row => CertificationTable.Row(row, DigitsShown)),
        ]);
    }
}
