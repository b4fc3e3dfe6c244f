namespace Bosonic.Verify;

/// <summary>Makes the claims of one file from its rows, whatever form they came in.</summary>
internal sealed class ClaimReader
{
    public const int MaxClaims = 1_000_000;

    // Stands for the output of a row until its place in a vector gives it one.
    private static readonly int[] s_noOutput = [-1];

    private readonly Experiment _experiment;
    private readonly ClaimFileOptions _options;
    private readonly Reading _reading;
    private readonly ValueColumns _values;
    private readonly List<Claim> _rows = [];
    private readonly HashSet<int> _commented = [];
    private readonly HashSet<int> _titles = [];
    private (string? Text, int[] Counts) _lastInput;
    private bool _usedGivenInput;

    public ClaimReader(Experiment experiment, ClaimFileOptions options)
    {
        (_experiment, _options) = (experiment, options);
        _reading = new(experiment.InputLength, experiment.OutputLength, options.Input is not null)
        {
            IsBinary = options.AreDoubles,
        };
        (_values, _lastInput) = (new(_reading, options.Values), (null, [.. options.Input ?? []]));
    }

    public ClaimFile Read(List<Content> contents)
    {
        Func<ResultRow, bool> take = row => row.Kind == RowKind.Data ? Add(row) : PassOver(row);
        foreach (ResultRow row in ResultRows.Read(contents, _reading))
        {
            InputFile.AtLine(row.Line, row, take);
        }

        if (_rows.Count == 0)
        {
            throw new InvalidInputException("there are no claims in it");
        }

        _values.Conclude();
        bool ordered = FindOutputs();
        NoteOmissions();
        NumberWithinLines();
        return new(_rows, _reading.Notes) { Order = ordered ? _options.Basis : null, Rivals = [.. Rivals()] };
    }

    private int[] Fitting(int[] counts, int modes, string side) =>
        counts.Length == modes ? counts
        : _experiment is { Heralds.Count: 0, Bins: null }
            ? throw new InvalidInputException($"the network has {modes} modes, but the {side} has {counts.Length}")
        : throw new InvalidInputException(
            $"an {side} of this experiment lists {modes} counts, not {counts.Length}: heralded and unobserved modes are left out"
        );

    private bool Add(ResultRow row)
    {
        if (_rows.Count == MaxClaims)
        {
            throw new InvalidInputException($"there are more claims than the limit of {MaxClaims}; split the file");
        }

        (int[]? output, OutputEvent? pattern) = Output(row);
        ValueColumns.Check(row);
        IReadOnlyList<int> kept = output is null ? s_noOutput : PackedCounts.Of(output);
        _rows.Add(new(row.Line, Input(row[Column.Input]), kept, _values, _values.Add(row)) { Event = pattern });
        return true;
    }

    private bool PassOver(ResultRow row)
    {
        try
        {
            _ = Output(row);
            ValueColumns.Check(row);
        }
        catch (InvalidInputException)
        {
            return row.Kind == RowKind.Title && _titles.Add(row.Line);
        }

        return row.Kind == RowKind.Comment
            ? _commented.Add(row.Line)
            : throw new InvalidInputException("a claim stands above the header");
    }

    private (int[]? Counts, OutputEvent? Event) Output(ResultRow row)
    {
        int modes = _reading.OutputModes;
        return row[Column.Output] switch
        {
            null when row.Layout.Has(Column.Output) => throw new InvalidInputException($"the output is missing; {Layout.Needed}"),
            null => (null, null),
            string text when Occupations.IsEvent(text) => ([], Occupations.ParseEvent(text, modes)),
            string text => (Fitting(Occupations.Parse(text, modes), modes, "output"), null),
        };
    }

    // Rows mostly repeat their input, and can share its array.
    private int[] Input(string? text)
    {
        if (text is null && _options.Input is null)
        {
            throw new InvalidInputException(
                "the input is missing; add a column named input, or give the input of all rows separately (--in)"
            );
        }

        if (text != _lastInput.Text)
        {
            _lastInput = (text, text is null ? [.. _options.Input!] : Occupations.Parse(text, _reading.InputModes));
        }

        _usedGivenInput = _usedGivenInput || _options.Input?.SequenceEqual(_lastInput.Counts) == true;
        return Fitting(_lastInput.Counts, _reading.InputModes, "input");
    }

    // The rows with no states are a vector for each input. Says whether their outputs came from an order.
    private bool FindOutputs()
    {
        bool ordered = false;
        foreach (
            IGrouping<IReadOnlyList<int>, int> group in Enumerable
                .Range(0, _rows.Count)
                .Where(index => _rows[index].Output == s_noOutput)
                .GroupBy(index => _rows[index].Input, CountsComparer.Instance)
        )
        {
            int[] vector = [.. group];
            (int modes, long total) = (_reading.OutputModes, Occupations.Total(group.Key));
            Basis? Fit(int length) =>
                _experiment.Detectors == Detectors.Click
                    ? Basis.Flattened(length, modes, side: 2)
                    : Basis.Of(length, modes, total, _options.Basis);
            Basis? basis = Fit(vector.Length);
            if (
                basis is null
                && vector[0] == 0
                && _rows[0].Values.Text == "0"
                && _rows[0].Line == 1
                && _rows.ElementAtOrDefault(1)?.Line == 2
            )
            {
                // pandas heads a column that has no name with a 0.
                basis = Fit(vector.Length - 1);
                vector = basis is null ? vector : vector[1..];
                _titles.Add(1);
            }

            if (basis is null)
            {
                throw new InvalidInputException(
                    $"the output is missing, and {vector.Length} values are not one for each output: {total} bosons in {modes} "
                        + "modes "
                        + $"have {Basis.Count(modes, total):G15}, or {Basis.Count(modes + 1, total):G15} with all lower totals; "
                        + $"{Layout.Needed}"
                );
            }

            foreach ((int index, int[] output) in vector.Zip(basis.Outputs))
            {
                _rows[index] = _rows[index].Between(_rows[index].Input, output);
            }

            _reading.Note(
                $"the {vector.Length} values have no states, and were read as "
                    + $"{basis.Description}{(basis.IsOrdered ? " (--basis)" : "")}"
            );
            ordered |= basis.IsOrdered;
        }

        _rows.RemoveAll(row => row.Output == s_noOutput);
        return ordered;
    }

    private void NoteOmissions()
    {
        static string Lines(HashSet<int> lines) => lines.Count == 1 ? "1 line" : $"{lines.Count} lines";
        if (_titles.Count > 0)
        {
            _reading.Note($"skipped {Lines(_titles)} of titles");
        }

        if (_commented.Count > 0)
        {
            _reading.Note(
                $"skipped {Lines(_commented)} of comments that would read as claims, the first on line {_commented.Min()}"
            );
        }

        if (_options.Input is not null && !_usedGivenInput)
        {
            _reading.Note("--in was not used, since every row has an input of its own");
        }

        if (Certificate.Describe(_reading.LeftOut) is { } certificate)
        {
            _reading.Note(certificate);
        }
        else if (_reading.LeftOut.Count > 0)
        {
            _reading.Note($"not used: {Text.Listing(_reading.LeftOut.Keys)}");
        }
    }

    private void NumberWithinLines()
    {
        if (Enumerable.Range(0, _rows.Count).All(index => _rows[index].Line > (index == 0 ? 0 : _rows[index - 1].Line)))
        {
            return;
        }

        Dictionary<int, int> onLine = _rows
            .CountBy(row => row.Line)
            .Where(line => line.Value > 1 || line.Key == 0)
            .ToDictionary(line => line.Key, _ => 0);
        _rows.ForEach(row => row.Place = onLine.ContainsKey(row.Line) ? ++onLine[row.Line] : 0);
    }

    private IEnumerable<(Func<Claim, Claim>, string)> Rivals()
    {
        if (_values.GuessedUnit is { } guessed)
        {
            string other = guessed == ClaimedPhase.Degrees ? ClaimedPhase.Radians : ClaimedPhase.Degrees;
            yield return (
                claim =>
                    claim.With(values =>
                        values with
                        {
                            Phase = values.Phase is null ? null : values.Phase with { Unit = other },
                        }
                    ),
                "whether the phases are in radians or degrees; label them phase_rad or phase_deg"
            );
        }

        // Fewer inputs than outputs settle it.
        if (
            _reading.GuessedDirection
            && _reading.InputModes == _reading.OutputModes
            && _rows.DistinctBy(row => row.Input, CountsComparer.Instance).Count()
                >= _rows.DistinctBy(row => row.Output, CountsComparer.Instance).Count()
        )
        {
            yield return (
                claim => claim.Between(claim.Output, claim.Input),
                "which states are the inputs; label their column input, or that of the outputs output, and check --inputs"
            );
        }

        if (_reading.GuessedParts)
        {
            yield return (
                claim =>
                    claim.With(values =>
                        values.Amplitude is ({ Value.Sign: >= 0 } modulus, { Exponent: 0, Log10: < 9 } phase)
                            ? values with
                            {
                                Amplitude = null,
                                Modulus = modulus,
                                Phase = new(phase, ClaimedPhase.Radians),
                            }
                            : values
                    ),
                "whether the two numbers are parts, or a modulus and a phase; label them re and im, or modulus and phase"
            );
        }
    }
}
