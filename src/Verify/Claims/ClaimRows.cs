namespace Bosonic.Verify;

/// <summary>Collects claims from rows of cells, whatever format they came in. A row is indexed by <see cref="Column"/>.</summary>
internal sealed class ClaimRows(int modes, IReadOnlyList<int>? defaultInput)
{
    public const string Needed = "claims need the columns input, output, and re and im, or amplitude, or probability";

    private (string? Text, int[] Counts) _lastInput = (null, [.. defaultInput ?? []]);

    public List<Claim> Claims { get; } = [];

    public static string?[] EmptyRow() => new string?[(int)Column.Probability + 1];

    public void Add(int line, string?[] row) => Claims.Add(InputFile.AtLine(line, () => Parse(line, row)));

    /// <summary>Whether a row would be read as a claim.</summary>
    public bool IsClaim(string?[] row)
    {
        try
        {
            _ = Parse(0, row);
            return true;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    private static ClaimedValues Values(string? re, string? im, string? amplitude, string? probability)
    {
        (ClaimedNumber, ClaimedNumber)? claimed =
            re is not null ? (ClaimedNumber.Parse(re), ClaimedNumber.Parse(im!))
            : amplitude is not null ? ClaimedNumber.ParseComplex(amplitude)
            : null;
        string text = re is not null
            ? Figures.Sum(Spelling.Unquote(re), Spelling.Unquote(im!))
            : Spelling.Unquote(amplitude ?? probability!);
        return new(
            claimed,
            probability is null ? null : ClaimedNumber.Parse(probability),
            claimed is null || probability is null ? text : $"{text} (probability {Spelling.Unquote(probability)})"
        )
        {
            Cells = [("re", re), ("im", im), ("amplitude", re is null ? amplitude : null), ("probability", probability)],
        };
    }

    private Claim Parse(int line, string?[] row)
    {
        if (Claims.Count == ClaimFiles.MaxClaims)
        {
            throw new InvalidInputException($"there are more claims than the limit of {ClaimFiles.MaxClaims}; split the file");
        }

        string? Cell(Column column) => string.IsNullOrWhiteSpace(row[(int)column]) ? null : row[(int)column];
        (string? re, string? im, string? amplitude, string? probability) = (
            Cell(Column.Real),
            Cell(Column.Imaginary),
            Cell(Column.Amplitude),
            Cell(Column.Probability)
        );
        if (Cell(Column.Output) is not { } outputText)
        {
            throw new InvalidInputException($"the output is missing; {Needed}");
        }

        if (re is null != im is null || (re ?? amplitude ?? probability) is null)
        {
            string missing =
                re is null == im is null ? "the value"
                : re is null ? "the real part"
                : "the imaginary part";
            throw new InvalidInputException($"{missing} is missing (if it stands for NaN, write nan); {Needed}");
        }

        int[] input = Input(Cell(Column.Input)),
            output = Occupations.Parse(outputText, modes);
        Occupations.Check(modes, input, output);
        _ = Values(re, im, amplitude, probability);
        return new(line, input, output, () => Values(re, im, amplitude, probability));
    }

    // Rows mostly repeat their input, and can share its array.
    private int[] Input(string? text)
    {
        if (text is null && defaultInput is null)
        {
            throw new InvalidInputException(
                "the input is missing; add a column named input, or give the input of all rows separately (--in)"
            );
        }

        if (text != _lastInput.Text)
        {
            _lastInput = (text, text is null ? [.. defaultInput!] : Occupations.Parse(text, modes));
        }

        return _lastInput.Counts;
    }
}
