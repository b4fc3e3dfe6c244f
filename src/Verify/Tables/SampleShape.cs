namespace Bosonic.Verify;

/// <summary>What the readers know of a file of samples, whose rows need no value.</summary>
/// <param name="Bosons">The most that a sample should show.</param>
/// <param name="ListsModes">Whether a sample is the list of the modes hit, and so of any length.</param>
/// <param name="CanLose">Whether it may show fewer.</param>
/// <param name="CanShowNothing">Whether it may show none.</param>
internal sealed record SampleShape(long Bosons, bool ListsModes, bool CanLose, bool CanShowNothing)
{
    public const string Unclear = "it is unclear whether the last column is a count or a mode";

    /// <summary>Whether a label is one that samples go by.</summary>
    public static bool NamesSamples(string label) =>
        Columns.Named(label) == Column.Output
        || Columns.Word(label)
            is "sample"
                or "samples"
                or "states"
                or "outcomes"
                or "patterns"
                or "clicks"
                or "modes"
                or "bitstring"
                or "bitstrings";

    public static bool IsPadding(string cell) => cell is "" or "nan" or "NaN";

    public static bool IsEmptyList(string cell) => cell.AsSpan().Trim() is "" or "[]" or "()" or "{}";

    /// <summary>Whether these cells are the counts of a sample that could occur.</summary>
    public bool Fits(IEnumerable<string> cells) =>
        cells.Sum(cell => CellShapes.Whole(cell) ?? 1e18) is double total && (CanLose ? total <= Bosons : total == Bosons);

    /// <summary>Whether a cell has a digit for each mode, and is too large to be the count of one.</summary>
    public bool IsDigits(string cell, int modes) =>
        !ListsModes && Occupations.IsCompact(cell, modes) && Bosons < Math.Pow(10, modes - 1);
}
