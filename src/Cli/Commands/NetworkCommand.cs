namespace Bosonic.Cli;

internal sealed class NetworkCommand : Verb
{
    private const int LongestEntryShown = 48;
    private const int DigitsShown = 20;

    private readonly Argument<string> _source;
    private readonly Option<string> _inputs;
    private readonly MatrixOptions _parts;

    public NetworkCommand(Terminal terminal)
        : base(
            "network",
            "Show a matrix as it was read, its convention, and its distance from unitary.",
            "bosonic network examples/claims/haar3.npy --inputs columns",
            terminal
        )
    {
        _source = Positional("NET", NetworkOptions.Sources);
        _inputs = NetworkOptions.InputsOption(this);
        _parts = new(this);
    }

    protected override ExitCode Run()
    {
        LoadedNetwork loaded = LoadedNetwork.Read(Get(_source), Chosen<InputsAre>(_inputs), Terminal.OpenInput, _parts.Chosen);
        Network asWritten = loaded.AsWritten;
        Unitarity unitarity = loaded.IsBuiltIn ? Unitarity.Of(loaded.Matrix) : loaded.Unitarity;
        (IEnumerable<int> rows, IEnumerable<int> columns) = (
            Enumerable.Range(0, asWritten.Inputs),
            Enumerable.Range(0, asWritten.Outputs)
        );
        bool exact = rows.All(k => columns.All(l => asWritten[k, l].IsExact));
        if (loaded.Amplification is { } fault)
        {
            Terminal.Tell("warning", $"{fault}; the other commands refuse it");
        }

        if (WantsJson)
        {
            Json.Stream(
                Terminal.Output,
                new()
                {
                    ["modes"] = loaded.Network.Inputs,
                    ["outputModes"] = loaded.Network.Outputs,
                    ["inputs"] = Json.Name(loaded.Inputs),
                    ["isExact"] = exact,
                    ["isUnitary"] = unitarity.IsUnitary,
                    ["deviation"] = Json.Number(unitarity.Deviation),
                    ["norm"] = Json.Number(unitarity.Greatest),
                    ["notes"] = Json.Array(loaded.Notes, note => note),
                },
                "matrix",
                rows.Select(k => Json.Array(columns, l => ScalarText.Exactly(asWritten[k, l])))
            );
            return ExitCode.Done;
        }

        Terminal.Table([.. rows.Select(k => columns.Select(l => Brief(asWritten[k, l])).ToArray())]);
        Terminal.Line();
        Terminal.Table([
            [
                "modes",
                loaded.IsSquare ? $"{asWritten.Modes}" : $"{loaded.Network.Inputs} inputs, {loaded.Network.Outputs} outputs",
            ],
            ["inputs", $"{Json.Name(loaded.Inputs)}{(Get(_inputs) is null ? " (the default; see --inputs)" : "")}"],
            ["entries", exact ? "exact" : "not all recognised as exact, so results are enclosed"],
            [
                "unitary",
                $"{(unitarity.IsUnitary ? "yes" : "no")}: the deviation is {Figures.Brief(unitarity.Deviation, 2)} "
                    + $"and the norm {Figures.Brief(unitarity.Greatest, 10)} (in double precision)",
            ],
            .. loaded.Notes.Select(note => new[] { "note", note }),
        ]);
        return ExitCode.Done;
    }

    private static string Brief(Scalar entry) =>
        ScalarText.Exactly(entry) is { Length: <= LongestEntryShown } text
            ? text
            : entry.Enclose(DigitsShown).ToDecimal(DigitsShown).Centre.Replace(" ", "", StringComparison.Ordinal);
}
