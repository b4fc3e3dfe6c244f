using System.Globalization;

namespace Bosonic.Verify;

/// <summary>Makes the samples of one file from its rows, whatever form they came in.</summary>
internal sealed class SampleReader(SampleSetting setting, SampleForm form, int firstMode)
{
    // Most samples repeat an earlier one's text, and need no parsing.
    private const int MaxRemembered = 1 << 18;

    private readonly Reading _reading = new(setting.Experiment.InputLength, setting.Places.Count, hasInput: true)
    {
        Samples = new(setting.Bosons, form == SampleForm.Modes, setting.CanLose, setting.CanShowNothing),
    };

    private readonly Dictionary<int, int> _placeOfMode = setting
        .Places.SelectMany((modes, place) => modes.Select(mode => (mode, place)))
        .ToDictionary();

    private readonly SampleSet _samples = new();
    private readonly Dictionary<string, int> _known = [];
    private readonly List<int> _titles = [];
    private string? _lastInput;
    private int _firstLine;
    private long _blanks;

    public SampleSet Read(List<Content> contents)
    {
        foreach ((int index, ResultRow row) in ResultRows.Read(contents, _reading).Index())
        {
            _ = row.Line > 0 ? InputFile.AtLine(row.Line, () => Take(row)) : InputFile.Within($"index {index}", () => Take(row));
        }

        if (_samples.Count == 0)
        {
            throw new InvalidInputException("there are no samples in it");
        }

        RefuseCountsAsMode();
        NoteOmissions();
        _samples.Notes = _reading.Notes;
        return _samples;
    }

    private static long Count(string? cell)
    {
        string text = Spelling.Unwrap(cell ?? throw new InvalidInputException("the count is missing"));
        if (long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long plain))
        {
            return plain;
        }

        return !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double near) || !double.IsFinite(near)
                ? throw new InvalidInputException($"'{Text.Shorten(text)}' is not a count")
            : Math.Abs(near) > SampleSet.MaxCount ? Math.Sign(near) * long.MaxValue
            : Rational.ParseDecimal(text) == (long)near ? (long)near
            : throw new InvalidInputException(
                $"the count {Text.Shorten(text)} is not a whole number. The test needs the raw counts, with nothing divided or "
                    + "subtracted; 'bosonic certify' checks probabilities"
            );
    }

    private bool Take(ResultRow row)
    {
        bool isCounted = row.Layout.Has(Column.Count);
        if (row.Kind == RowKind.Title)
        {
            _titles.Add(row.Line);
        }
        else if (row.Kind == RowKind.Data || (row.Kind == RowKind.Blank && !isCounted))
        {
            CheckInput(row[Column.Input]);
            _firstLine = _samples.Outputs.Count == 0 ? row.Line : _firstLine;
            _blanks += row.Kind == RowKind.Blank ? 1 : 0;
            _samples.Add(PlaceOf(row[Column.Output] ?? ""), isCounted ? Count(row[Column.Count]) : null);
        }

        return true;
    }

    private void CheckInput(string? text)
    {
        if (text is not null && text != _lastInput && !Occupations.Parse(text, setting.Input.Length).SequenceEqual(setting.Input))
        {
            throw new InvalidInputException(
                $"the input is {Text.Shorten(text)}, not {Occupations.Format(setting.Input)}; test each input's samples apart"
            );
        }

        _lastInput = text;
    }

    private int PlaceOf(string text)
    {
        if (!_known.TryGetValue(text, out int place))
        {
            int[] output = form == SampleForm.Modes ? FromModes(text) : FromCounts(text);
            place = _samples.PlaceOf(output);
            if (_known.Count < MaxRemembered)
            {
                _known[text] = place;
            }
        }

        return place;
    }

    private int[] FromCounts(string text)
    {
        int modes = setting.Places.Count;
        int[] output =
            text.Length > 0 ? Occupations.Parse(text, modes) : throw new InvalidInputException("the output is missing");
        if (output.Length != modes)
        {
            int length = output.Length == 1 && LiteralShapes.IsIndex(text) ? text.Length : output.Length;
            throw new InvalidInputException(
                $"an output has {modes} modes, but '{Text.Shorten(text)}' has {length}"
                    + (output.Length == setting.Bosons ? "; if it lists the modes hit, pass --outputs modes" : "")
            );
        }

        if (setting.HasClicks)
        {
            setting.Experiment.Check(OutputEvent.Of(output));
        }

        return output;
    }

    private int[] FromModes(string text)
    {
        // A table pads its shorter lists with empty cells or NaN.
        string[] cells = text.Split(',', StringSplitOptions.TrimEntries);
        string list = string.Join(',', cells.Reverse().SkipWhile(SampleShape.IsPadding).Reverse());
        int[] hit = SampleShape.IsEmptyList(list) ? [] : Occupations.Parse(list);
        if (setting.HasClicks && hit.Distinct().Count() < hit.Length)
        {
            throw new InvalidInputException($"'{Text.Shorten(text)}' lists a mode twice, but a detector clicks only once");
        }

        int[] output = new int[setting.Places.Count];
        foreach (int number in hit)
        {
            output[_placeOfMode.TryGetValue(number - firstMode, out int place) ? place : throw Unobserved(number)]++;
        }

        return output;
    }

    private InvalidInputException Unobserved(int number)
    {
        (int mode, int modes) = (number - firstMode, setting.Experiment.Network.Outputs);
        return new(
            setting.Experiment.Heralds.ContainsKey(mode) ? $"mode {number} is heralded, so samples must leave it out"
            : mode >= 0 && mode < modes ? $"mode {number} is not among those observed"
            : $"there is no mode {number}: they are numbered {firstMode} to {modes - 1 + firstMode}"
                + (firstMode == 0 && mode == modes ? "; pass --first-mode 1 if they count from 1" : "")
        );
    }

    // Shorter states with their counts would be rejected as impossible, which is no verdict on the sampler.
    private void RefuseCountsAsMode()
    {
        List<int[]> rows = _samples.Outputs;
        if (
            form == SampleForm.Counts
            && _samples.Order?.Count == rows.Count
            && rows.Count > 1
            && 2 * rows.Count(row => Occupations.Total(row) > setting.Bosons + 1) > rows.Count
            && rows.TrueForAll(row => Occupations.Total(row) - row[^1] <= setting.Bosons)
            && rows.Select(row => row[..^1]).Distinct(CountsComparer.Instance).Count() == rows.Count
        )
        {
            throw InputFile.Error(
                _firstLine,
                $"{SampleShape.Unclear}: as the last of {setting.Places.Count} modes it gives most rows too many "
                    + "bosons, and as a count it leaves the states a mode short"
            );
        }
    }

    private void NoteOmissions()
    {
        if (_titles.Count > 0)
        {
            _reading.Note(
                $"skipped the {(_titles.Count == 1 ? "title on line" : "titles on lines")} {string.Join(", ", _titles)}"
            );
        }

        if (_blanks > 0)
        {
            _reading.Note($"read {Wording.Counted(_blanks, "empty line")} as samples in which no mode was hit");
        }

        if (_reading.LeftOut.Count > 0)
        {
            _reading.Note($"did not use {Text.Listing(_reading.LeftOut.Keys)}");
        }
    }
}
