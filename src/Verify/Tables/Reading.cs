namespace Bosonic.Verify;

/// <summary>What the readers know beforehand, and where they record each guess and all that they leave out.</summary>
/// <param name="inputModes">The length of an input state.</param>
/// <param name="outputModes">The length of an output state.</param>
/// <param name="hasInput">Whether the user has given an input for rows that have none.</param>
internal sealed class Reading(int inputModes, int outputModes, bool hasInput)
{
    private const int MaxRemembered = 1000;

    private readonly List<string> _notes = [];
    private readonly OrderedDictionary<string, string?> _unused = [];

    public int InputModes => inputModes;

    public int OutputModes => outputModes;

    public bool HasInput => hasInput;

    /// <summary>Null unless the file is one of samples.</summary>
    public SampleShape? Samples { get; init; }

    /// <summary>Whether each number stands for the exact value of a double, and not for a decimal.</summary>
    public bool IsBinary { get; set; }

    /// <summary>Whether it was a guess which states are the inputs and which the outputs.</summary>
    public bool GuessedDirection { get; set; }

    /// <summary>Whether it was a guess that two numbers are a real and an imaginary part.</summary>
    public bool GuessedParts { get; set; }

    public IReadOnlyList<string> Notes => _notes;

    /// <summary>The columns and fields that were left out; a field of a whole file with its value.</summary>
    public IReadOnlyDictionary<string, string?> LeftOut => _unused;

    public void Note(string note)
    {
        if (_notes.Count < MaxRemembered && !_notes.Contains(note))
        {
            _notes.Add(note);
        }
    }

    public void Unused(string name, string? value = null)
    {
        if (_unused.Count < MaxRemembered)
        {
            _unused.TryAdd(name, value);
        }
    }

    /// <summary>Whether a cell is written as a state, or as one digit for each output mode.</summary>
    public bool IsState(string cell) =>
        Occupations.Resembles(cell) || CellShapes.IsCondition(cell) || Occupations.IsCompact(cell, outputModes);
}
