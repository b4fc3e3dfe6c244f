using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>Finds real and imaginary parts by their labels, such as <c>Col1_Real</c>, <c>Im(U2)</c> or <c>re.1</c>.</summary>
internal static partial class PartLabels
{
    /// <summary><see cref="Column.Real"/>, <see cref="Column.Imaginary"/>, or null if the label names neither or both.</summary>
    public static Column? PartOf(string label) =>
        Part().Matches(label) is not [Match only] || Amount().IsMatch(label) ? null
        : only.Value[0] is 'r' or 'R' ? Column.Real
        : Column.Imaginary;

    public static bool NamesBoth(IEnumerable<string> labels) => labels.Select(PartOf).OfType<Column>().Distinct().Count() == 2;

    /// <summary>Pairs the labels by what else they say, or else in their order. Every label must be in a pair.</summary>
    public static (int Real, int Imaginary)[] Pair(IReadOnlyList<string> labels)
    {
        int[] Of(Column? part) => [.. Enumerable.Range(0, labels.Count).Where(index => PartOf(labels[index]) == part)];
        string Rest(int index) => Columns.Word(Part().Replace(labels[index], ""));
        (int[] real, int[] imaginary, int[] others) = (Of(Column.Real), Of(Column.Imaginary), Of(null));
        if (others.Length > 0 || real.Length != imaginary.Length)
        {
            throw new InvalidInputException(
                $"the header names {real.Length} real and {imaginary.Length} imaginary parts"
                    + (others.Length > 0 ? $", but also {Text.Listing(others.Select(index => labels[index]))}" : "")
                    + "; each column of the matrix needs one of each, and no other numbers may stand beside them"
            );
        }

        ILookup<string, int> partners = imaginary.ToLookup(Rest);
        return real.All(index => partners[Rest(index)].Count() == 1) && real.DistinctBy(Rest).Count() == real.Length
            ? Array.ConvertAll(real, index => (index, partners[Rest(index)].Single()))
            : [.. real.Zip(imaginary)];
    }

    [GeneratedRegex(
        "(?:(?<![A-Za-z])(?:re(?:al)?|im(?:ag(?:inary)?)?)|(?<![A-Z])(?:Re(?:al)?|Im(?:ag(?:inary)?)?))(?![a-z])"
            + "|(?<![A-Za-z])(?:RE(?:AL)?|IM(?:AG(?:INARY)?)?)(?![A-Za-z])"
    )]
    private static partial Regex Part();

    // Julia's 0.5im is a number.
    [GeneratedRegex(@"[0-9.)]\s*\*?\s*im\b")]
    private static partial Regex Amount();
}
