namespace Bosonic.Verify;

/// <summary>What a number that has no label is.</summary>
public enum ClaimedQuantity
{
    /// <summary>An amplitude.</summary>
    Amplitude,

    /// <summary>A probability.</summary>
    Probability,
}

/// <summary>
/// Settles what a file's numbers mean where that depends on all of them: whether bare values are amplitudes, whether an amplitude
/// beside a phase is a modulus, and the unit of the phases.
/// </summary>
internal sealed class ValueColumns(Reading reading, ClaimedQuantity? stated) : ClaimSource
{
    private const string Counts = "it holds counts, which are samples and not claims; test them with 'bosonic samples'";

    private readonly CellStore _cells = new();
    private int? _complexValue;
    private int? _negativeModulus;
    private bool _hasValue;
    private bool _hasOtherThanCounts;
    private bool _hasCountAboveOne;
    private bool _hasWrittenComplex;
    private bool _hasImaginaryAmplitude;
    private bool _hasPhaseBesideAmplitude;
    private bool _hasPhaseBesideModulus;
    private int _phases;
    private bool _phasesDiffer;
    private string? _firstPhase;
    private Rational? _largestBarePhase;

    /// <summary>The unit that was guessed for the phases, if any was.</summary>
    public string? GuessedUnit =>
        _largestBarePhase is not Rational largest || !UsesPhase ? null
        : largest.ToDouble() > (2 * Math.PI) + 0.02 ? ClaimedPhase.Degrees
        : ClaimedPhase.Radians;

    private bool ValuesAreAmplitudes => stated is null ? _hasWrittenComplex : stated == ClaimedQuantity.Amplitude;

    // Beside a complex amplitude a phase says nothing new. Beside probabilities, one that never changes is a setting.
    private bool UsesPhase =>
        _hasPhaseBesideAmplitude ? !_hasImaginaryAmplitude : _hasPhaseBesideModulus || _phasesDiffer || _phases < 3;

    /// <summary>Checks that a row has a value that can be read, and that nothing of it is missing.</summary>
    public static void Check(ResultRow row)
    {
        string? missing = (row[Column.Real], row[Column.Imaginary]) switch
        {
            (null, not null) => "the real part",
            (not null, null) => "the imaginary part",
            (null, null)
                when (row[Column.Amplitude] ?? row[Column.Probability] ?? row[Column.Modulus] ?? row[Column.Value]) is null =>
                "the value",
            _ => row[Column.Phase] is null
            && row.Layout.Has(Column.Phase)
            && (row[Column.Amplitude] ?? row[Column.Modulus]) is not null
                ? "the phase"
                : null,
        };
        if (missing is not null)
        {
            throw new InvalidInputException(
                row.Layout.Has(Column.Count)
                    ? Counts
                    : $"{missing} is missing (if it stands for NaN, write nan); {Layout.Needed}"
            );
        }

        static bool IsPlain(string? cell) => cell is null || PlainNumber.TryParse(cell.AsSpan(), out PlainNumber _);
        static bool IsPlainComplex(string? cell) => cell is null || PlainNumber.TryParse(cell.AsSpan(), out _, out _);
        if (
            IsPlain(row[Column.Real])
            && IsPlain(row[Column.Imaginary])
            && IsPlain(row[Column.Probability])
            && (row[Column.Modulus] ?? row[Column.Phase]) is null
            && IsPlainComplex(row[Column.Amplitude] ?? row[Column.Value])
        )
        {
            return;
        }

        _ = ClaimedValues.Parse(
            new(
                row[Column.Real],
                row[Column.Imaginary],
                row[Column.Amplitude] ?? row[Column.Value],
                row[Column.Probability],
                row[Column.Modulus],
                row[Column.Phase]
            ),
            binary: false
        );
    }

    /// <summary>Takes in a checked row, and returns its handle. Its values can be asked for once all rows are in.</summary>
    public long Add(ResultRow row)
    {
        if (row[Column.Value] is { } value)
        {
            int? whole = _hasOtherThanCounts || row[Column.Output] is null ? null : CellShapes.Whole(value);
            (_hasValue, _hasOtherThanCounts) = (true, whole is null);
            _hasCountAboveOne |= whole > 1;
            bool isPlainReal = _complexValue is null && PlainNumber.TryParse(value.AsSpan(), out PlainNumber _);
            if (_complexValue is null && !isPlainReal && ClaimedNumber.IsWrittenAsComplex(value))
            {
                _hasWrittenComplex = true;
                _complexValue = HasImaginaryPart(value) ? row.Line : null;
            }
        }

        if (row[Column.Phase] is { } phase)
        {
            AddPhase(phase, row);
        }

        _negativeModulus ??= row[Column.Modulus] is { } modulus && IsNegative(modulus) ? row.Line : null;
        Column kind =
            row[Column.Real] is not null ? Column.Real
            : row[Column.Amplitude] is not null ? Column.Amplitude
            : row[Column.Modulus] is not null ? Column.Modulus
            : row[Column.Value] is not null ? Column.Value
            : Column.Probability;
        return _cells.Add(
            kind,
            kind == Column.Probability ? null : row[kind],
            row[Column.Imaginary] ?? row[Column.Phase],
            row[Column.Probability]
        );
    }

    public override ClaimedValues Values(long handle) => ClaimedValues.Parse(Cells(handle), reading.IsBinary);

    public override string Text(long handle) => ClaimedValues.Shown(Cells(handle));

    public override PlainValues? Plain(long handle)
    {
        StoredCells cells = _cells[handle];
        bool isProbability = cells.Kind == Column.Value && !ValuesAreAmplitudes;
        ReadOnlySpan<byte> stated = isProbability ? cells.First : cells.Probability;
        PlainNumber? probability = stated.IsEmpty ? null : Real(stated);
        (PlainNumber, PlainNumber)? amplitude =
            cells.Kind == Column.Real ? Both(Real(cells.First), Real(cells.Second))
            : cells.Kind is Column.Amplitude or Column.Value && !isProbability ? Complex(cells.First)
            : null;
        bool isWhole =
            (probability is not null || stated.IsEmpty)
            && (amplitude is not null || isProbability || cells.Kind == Column.Probability)
            && (cells.Kind == Column.Real || cells.Second.IsEmpty);
        return isWhole ? PlainValues.Of(amplitude, probability) : null;
    }

    /// <summary>Notes what was guessed, and refuses what cannot be meant.</summary>
    public void Conclude()
    {
        if (_hasCountAboveOne && !_hasOtherThanCounts && stated is null && !reading.Notes.Contains(Reshaping.TensorNote))
        {
            throw new InvalidInputException($"{Counts}. If these whole numbers are claims, pass --values");
        }

        if (_complexValue is int line && !ValuesAreAmplitudes)
        {
            throw InputFile.Error(line, "a value is complex, so the values cannot be probabilities");
        }

        if (_negativeModulus is int negative && (UsesPhase || !_hasPhaseBesideAmplitude))
        {
            throw InputFile.Error(
                negative,
                "a modulus cannot be negative; if these are whole amplitudes, drop or rename the column of phases"
            );
        }

        if (_hasValue && stated is null)
        {
            reading.Note(
                _hasWrittenComplex
                    ? "read the values as amplitudes, since some are complex"
                    : "read the values as probabilities, since none is complex; --values amplitude says otherwise"
            );
        }
        else if (!_hasValue && stated is not null)
        {
            reading.Note("--values was not used, since the file's labels say what its numbers are");
        }

        if (_phases > 0 && !UsesPhase)
        {
            reading.Note(
                "the phases were not used, since "
                    + $"{(_hasImaginaryAmplitude ? "the amplitudes are complex" : "they are all the same")}"
            );
        }
        else if (GuessedUnit is { } unit)
        {
            reading.Note(
                $"read the phases in {(unit == ClaimedPhase.Degrees ? "degrees, since some are above 2 pi" : "radians")}; "
                    + "the label phase_deg or phase_rad says which"
            );
        }
    }

    private static bool HasImaginaryPart(string text) => ClaimedNumber.ParseComplex(text).Im.Value is { IsZero: false };

    private static bool IsNegative(string text) => ClaimedNumber.ParseComplex(text).Re.Value?.Sign < 0;

    private static (PlainNumber, PlainNumber)? Both(PlainNumber? re, PlainNumber? im) =>
        re is null || im is null ? null : (re.Value, im.Value);

    private PlainNumber? Meant(PlainNumber number) => reading.IsBinary ? number.AsDouble() : number;

    private PlainNumber? Real(ReadOnlySpan<byte> cell) =>
        PlainNumber.TryParse(cell, out PlainNumber number) ? Meant(number) : null;

    private (PlainNumber, PlainNumber)? Complex(ReadOnlySpan<byte> cell) =>
        PlainNumber.TryParse(cell, out PlainNumber re, out PlainNumber im) ? Both(Meant(re), Meant(im)) : null;

    private void AddPhase(string text, ResultRow row)
    {
        _phases++;
        _phasesDiffer |= (_firstPhase ??= text) != text;
        _hasPhaseBesideModulus |= row[Column.Modulus] is not null;
        if (ClaimedPhase.Parse(text, binary: false) is { Unit: "", Number.Value: Rational value })
        {
            _largestBarePhase = _largestBarePhase > value.Abs() ? _largestBarePhase : value.Abs();
        }

        if (row[Column.Amplitude] is { } amplitude)
        {
            _hasPhaseBesideAmplitude = true;
            _hasImaginaryAmplitude |= HasImaginaryPart(amplitude);
            _negativeModulus ??= IsNegative(amplitude) ? row.Line : null;
        }
    }

    private ClaimedCells Cells(long handle)
    {
        StoredCells stored = _cells[handle];
        (Column kind, string? first, string? second) = (stored.Kind, CellStore.Text(stored.First), CellStore.Text(stored.Second));
        string? probability = CellStore.Text(stored.Probability);
        string? phase =
            kind == Column.Real || second is null || !UsesPhase ? null
            : ClaimedPhase.Parse(second, binary: false).Unit.Length == 0 ? second + GuessedUnit
            : second;
        return kind switch
        {
            Column.Real => new(first, second, null, probability, null, null),
            Column.Value when !ValuesAreAmplitudes => new(null, null, null, first, null, null),
            Column.Value or Column.Amplitude when phase is null => new(null, null, first, probability, null, null),
            _ => new(null, null, null, probability, first, phase),
        };
    }
}
