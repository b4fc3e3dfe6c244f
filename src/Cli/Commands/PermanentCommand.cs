namespace Bosonic.Cli;

internal sealed class PermanentCommand : ValueCommand
{
    private readonly Option<string> _matrix;
    private readonly MatrixOptions _parts;
    private readonly Option<string> _rows;
    private readonly Option<string> _columns;
    private readonly Option<string> _inputs;

    public PermanentCommand(Terminal terminal)
        : base(
            "permanent",
            "The permanent of any matrix, with repeated rows and columns.",
            "bosonic permanent --matrix \"[[1,1/2,1/3],[1,1,1]]\" --rows 4,5 --columns 2,4,3",
            terminal
        )
    {
        _matrix = Value("--matrix", "NET", NetworkOptions.Sources, required: true);
        _parts = new(this);
        _rows = Value("--rows", "R1,R2,...", "How often each row is taken [default: once].");
        _columns = Value("--columns", "C1,C2,...", "How often each column is taken [default: once].");
        AddEvaluationOptions();

        // Scripts pass it to every command. A permanent has no inputs, so --rows always means the rows as written.
        _inputs = NetworkOptions.InputsOption(this);
        _inputs.Hidden = true;
    }

    protected override ValueRequest Describe(EvaluationOptions options)
    {
        _ = Chosen<InputsAre>(_inputs);
        int[]? rows = Read(_rows, text => Occupations.Parse(text)),
            columns = Read(_columns, text => Occupations.Parse(text));
        MatrixReading reading = MatrixSource.Read(
            Get(_matrix)!,
            MatrixShape.Repeated(rows, columns),
            _parts.Chosen,
            Terminal.OpenInput
        );
        foreach (string note in reading.Notes)
        {
            Terminal.Tell("note", note);
        }

        return ValueRequest.Permanent(reading.Matrix, rows, columns, options);
    }
}
