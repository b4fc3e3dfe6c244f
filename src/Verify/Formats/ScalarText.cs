namespace Bosonic.Verify;

/// <summary>Writes an entry so that it reads back as the same number.</summary>
internal static class ScalarText
{
    // A double has at most 767 significant digits, but one of moderate size has far fewer.
    private const int MaxDecimalDigits = 120;

    /// <summary>As decimals where they are exact, and otherwise as a formula.</summary>
    public static string Exactly(Scalar entry) =>
        entry.IsExact
        && entry.Enclose(1) is { Radius.IsZero: true } value
        && value.ToDecimal(MaxDecimalDigits) is { Radius: "0" } text
            ? text.Centre.Replace(" ", "", StringComparison.Ordinal)
            : entry.ToString();
}
